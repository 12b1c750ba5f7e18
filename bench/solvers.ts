// Our cdcl beside the native minisat and cadical, in one run of `compare`: whole processes, one at a time.
import { mkdirSync, mkdtempSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { collect, seconds, wholeNumber } from "../cli/arguments.ts";
import { reportFailure } from "../cli/failure.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { findProgram } from "../grader/sandbox/visible-files.ts";
import { commandLine, runCompare } from "../lab/compare/command.ts";
import type { Comparison } from "../lab/compare/comparison.ts";
import { formatRatio } from "../lab/compare/report/figures.ts";
import { instancesTable } from "../lab/compare/report/instance-tables.ts";
import { plainTextOf } from "../lab/compare/report/summary-text.ts";
import { geometricMean, sum } from "../lab/compare/statistics/averages.ts";
import { isSolved, spent, wrongAnswers } from "../lab/compare/statistics/measures.ts";
import { standing } from "../lab/compare/statistics/standings.ts";

interface Flags {
  timeout: number;
  jobs: number;
  seeds: number;
  out?: string;
  solver?: string[];
  wall?: boolean;
  shuffle?: boolean;
}

const PEERS = ["minisat", "cadical"];
/** The step of the system's count of CPU time. */
const LEAST_SECONDS = 0.01;

/** Over the runs that both report, timeouts among them. */
function propagationRatio({ runs }: Comparison, solver: number, peer: number): number {
  const [own, other] = [solver, peer].map((each) => runs[each].flat());
  const both = [...own.keys()].filter((index) => own[index].propagations && other[index].propagations);
  const [ownRate, otherRate] = [own, other].map(
    (each) =>
      sum(both.map((index) => Number(each[index].propagations))) /
      sum(both.map((index) => each[index].cpuSeconds)),
  );
  return ownRate / otherRate;
}

/** Over every file and seed, with an unsolved run at the limit. Unlike PAR-2, it weighs an easy file as a hard one. */
function meanSeconds(comparison: Comparison, solver: number): number {
  const seconds = comparison.runs[solver].flatMap((runs, instance) =>
    runs.map((run) =>
      isSolved(run) ? Number(spent(comparison, run, "time")) : comparison.instances[instance].limitSeconds,
    ),
  );
  return geometricMean(seconds.map((each) => Math.max(each, LEAST_SECONDS)));
}

function ratiosText(comparison: Comparison): string {
  const solvers = [...comparison.solvers.keys()];
  const label = (solver: number): string => comparison.solvers[solver].label;
  const peers = solvers.filter((solver) => PEERS.some((name) => label(solver).startsWith(name)));
  const shown = (ratio: number): string => (Number.isFinite(ratio) ? formatRatio(ratio) : "-");
  const rows = solvers
    .filter((solver) => !peers.includes(solver))
    .flatMap((solver) =>
      peers.map((peer) => [
        `${label(solver)} / ${label(peer)}`,
        shown(standing(comparison, solver).par2 / standing(comparison, peer).par2),
        shown(meanSeconds(comparison, solver) / meanSeconds(comparison, peer)),
        shown(propagationRatio(comparison, solver, peer)),
      ]),
    );
  return textTable([["Ratio", "PAR-2", "Geometric mean of the time", "Propagations a second"], ...rows]);
}

function report(comparison: Comparison): string {
  if (comparison.solvers.some((_, solver) => wrongAnswers(comparison, solver) > 0)) process.exitCode = 2;
  return `\n${plainTextOf(instancesTable(comparison))}\n${ratiosText(comparison)}`;
}

/** A new folder each time, because a ratio to a peer's time from an earlier run would not be honest. */
function freshFolder(): string {
  mkdirSync("out", { recursive: true });
  return mkdtempSync(join(resolve("out"), "bench-"));
}

async function main(suites: string[], { solver = [], out = freshFolder(), ...flags }: Flags): Promise<void> {
  const peers = PEERS.filter((name) => findProgram(name) !== undefined);
  for (const name of PEERS.filter((each) => !peers.includes(each))) {
    process.stderr.write(`warning: ${name} is not installed, so it is left out (apt-get install ${name})\n`);
  }
  const command = commandLine(["npm", "run", "bench", "--", ...process.argv.slice(2)]);
  const solvers = [...peers, "cdcl", ...solver];
  await runCompare(
    { ...flags, suites: suites.length > 0 ? suites : ["bench"], solvers, measure: "time", out, command },
    report,
  );
}

await new Command("npm run bench --")
  .argument("[suite...]", "folders of formulas (default: the built-in bench suite)")
  .option("--timeout <seconds>", "for one run", seconds, 30)
  .option("--jobs <n>", "runs at once", wholeNumber(1, 1024), 1)
  .option("--seeds <n>", "runs of each solver on each instance", wholeNumber(1, 10_000), 1)
  .option("--solver <spec>", "a further solver, as compare takes it; may be repeated", collect)
  .option("--wall", "time and limit by the wall clock")
  .option("--shuffle", "give each seed its own shuffle of the formula")
  .option("--out <dir>", "a folder to go on in, keeping its finished runs (default: a new one under out/)")
  .action(main)
  .parseAsync()
  .catch(reportFailure);
