// The portfolio beside native cadical and our own cdcl, in wall time, with CPU time beside it.
// Usage: npm run bench:part -- bench/portfolio.ts [course] [shuffled] [fresh] [bench] [--seeds N] [--timeout S]
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { Command } from "commander";
import { seconds, wholeNumber } from "../cli/arguments.ts";
import { reportFailure } from "../cli/failure.ts";
import { shuffleFormula } from "../grader/generators/shuffle.ts";
import { textTable } from "../grader/report/terminal.ts";
import { loadSuite } from "../grader/suites/load.ts";
import { readFormula } from "../shared/dimacs/read.ts";
import { writeDimacsFile } from "../shared/dimacs/write.ts";
import { UserError } from "../shared/errors.ts";
import { packagePath } from "../shared/installation.ts";
import { generatedSuite, isSolved, measure, type NamedRun, par2, totalOf } from "./measure.ts";

interface Flags {
  seeds: number;
  timeout?: number;
  instanceSeed: number;
}

const CADICAL = "cmd:cadical -q {}";
const HEADINGS = ["", "Solved", "Wall s", "CPU s", "Peer solved", "Peer wall s", "Peer CPU s", "Wall ratio"];

function realSuite(name: string): string {
  const folder = packagePath("..", "shared", "instances", name);
  if (!existsSync(folder))
    throw new UserError(`there is no ${folder}; only the part "fresh" needs no instances`);
  return folder;
}

function courseFiles(): string[] {
  return loadSuite(realSuite("course")).flatMap(({ name, path }) => (name.startsWith("toy") ? [] : [path]));
}

/** Our times are means over the seeds. The peer ran once. */
function row(label: string, ours: NamedRun[], peer: NamedRun[]): string[] {
  const cells = (runs: NamedRun[]): string[] => [
    `${runs.filter(isSolved).length}/${runs.length}`,
    ...(["wallSeconds", "cpuSeconds"] as const).map((field) =>
      ((totalOf(runs, field) * peer.length) / runs.length).toFixed(2),
    ),
  ];
  const ratio = totalOf(ours, "wallSeconds") / ours.length / (totalOf(peer, "wallSeconds") / peer.length);
  return [label, ...cells(ours), ...cells(peer), ratio.toFixed(3)];
}

function rowsByInstance(ours: NamedRun[], peer: NamedRun[]): string[][] {
  return peer.map((run) =>
    row(
      run.instance,
      ours.filter(({ instance }) => instance === run.instance),
      [run],
    ),
  );
}

/** `groups` says which instances get a total of their own. */
async function besideCadical(
  suites: string[],
  flags: Flags,
  groups: Record<string, (run: NamedRun) => boolean>,
): Promise<string> {
  const timeout = flags.timeout ?? 60;
  const [peer] = await measure([CADICAL], { suites, timeout });
  const [ours] = await measure(["portfolio"], { suites, timeout, seeds: flags.seeds });
  const grouped = Object.entries(groups).map(([label, belongs]) =>
    row(label, ours.filter(belongs), peer.filter(belongs)),
  );
  const bySeed = [...new Set(ours.map(({ seed }) => seed))].map((seed) =>
    row(
      `All, seed ${seed}`,
      ours.filter((run) => run.seed === seed),
      peer,
    ),
  );
  return textTable([HEADINGS, ...rowsByInstance(ours, peer), ...bySeed, ...grouped, row("All", ours, peer)]);
}

const COURSE_GROUPS = {
  "50 variables, UNSAT": ({ instance }: NamedRun): boolean => instance.includes("1065"),
};

async function shuffledCourse(seed: number): Promise<string> {
  const folder = generatedSuite([]);
  for (const path of courseFiles()) {
    writeDimacsFile(shuffleFormula(await readFormula(path), seed).formula, join(folder, basename(path)));
  }
  return folder;
}

/** At the threshold: sizes at which either answer is within reach, and one at which only a model is. */
function freshRandom(flags: Flags): Promise<string> {
  const kinds = [
    { width: 3, variables: 230 },
    { width: 5, variables: 50 },
    { width: 7, variables: 33 },
    { width: 5, variables: 90, ratio: 20 },
    { width: 7, variables: 50, ratio: 83 },
  ];
  const recipes = kinds.flatMap((parameters) =>
    [0, 1, 2].map((offset) => ({ family: "random", parameters, seed: flags.instanceSeed + offset })),
  );
  const groups = [3, 5, 7].map((width) => [
    `${width}-SAT`,
    ({ instance }: NamedRun): boolean => instance.startsWith(`random-${width}-`),
  ]);
  return besideCadical([generatedSuite(recipes)], flags, Object.fromEntries(groups));
}

async function besideCdcl({ timeout = 30 }: Flags): Promise<string> {
  const [ours, peer] = await measure(["portfolio", "cdcl"], { suites: [realSuite("bench")], timeout });
  const [own, other] = [par2(ours, timeout), par2(peer, timeout)];
  const table = textTable([HEADINGS, ...rowsByInstance(ours, peer), row("All", ours, peer)]);
  return `${table}\nPAR-2: ${own.toFixed(1)} s against ${other.toFixed(1)} s, a ratio of ${(own / other).toFixed(3)}`;
}

const PARTS: Record<string, { title: string; run(flags: Flags): Promise<string> }> = {
  course: {
    title: "The course's files beside cadical. Targets: all ≤ 0.15 (aim 0.08); 50 variables ≤ 1 (aim 0.5)",
    run: (flags) => besideCadical(courseFiles(), flags, COURSE_GROUPS),
  },
  shuffled: {
    title: "Shuffled copies of them beside cadical, with the same targets",
    run: async (flags) => besideCadical([await shuffledCourse(flags.instanceSeed)], flags, COURSE_GROUPS),
  },
  fresh: { title: "Fresh random formulas beside cadical, with the same targets", run: freshRandom },
  bench: { title: "The bench suite beside our cdcl. Target: PAR-2 ≤ 1.1 (aim 0.75)", run: besideCdcl },
};

async function main(asked: string[], flags: Flags): Promise<void> {
  const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined)
    throw new UserError(`there is no part "${unknown}"; choose from ${Object.keys(PARTS).join(", ")}`);
  for (const name of asked.length > 0 ? asked : ["course"]) {
    process.stdout.write(`${PARTS[name].title}\n${await PARTS[name].run(flags)}\n\n`);
  }
}

await new Command("npm run bench:part -- bench/portfolio.ts")
  .argument("[part...]", `${Object.keys(PARTS).join(", ")} (default: course)`)
  .option("--seeds <n>", "the portfolio's runs on each instance, beside cadical's one", wholeNumber(1), 5)
  .option("--timeout <seconds>", "for one run (default: 60, and 30 for bench)", seconds)
  .option("--instance-seed <n>", "the seed of the shuffle and of the fresh formulas", wholeNumber(0), 1)
  .action(main)
  .parseAsync()
  .catch(reportFailure);
