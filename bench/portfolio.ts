// The portfolio beside native cadical and our own cdcl, in wall time, with CPU time beside it.
// Usage: npm run bench:part -- bench/portfolio.ts [course] [shuffled] [fresh] [bench] [--seeds N] [--timeout S]
import { existsSync } from "node:fs";
import { Command } from "commander";
import { seconds, wholeNumber } from "../cli/arguments.ts";
import { reportFailure } from "../cli/failure.ts";
import { loadSuite } from "../grader/instances/suites/load.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { isSolved } from "../lab/compare/statistics/measures.ts";
import { UserError } from "../shared/errors.ts";
import { packagePath } from "../shared/installation.ts";
import { distinct, generatedSuite, measure, type NamedRun, par2, totalOf } from "./measure.ts";

interface Flags {
  seeds: number;
  timeout: number;
  instanceSeed: number;
}

/** Which runs get a total of their own, by its label. */
type Groups = Record<string, (run: NamedRun) => boolean>;

const CADICAL = "cmd:cadical -q {}";
const COLUMNS = ["solved", "wall s", "CPU s", "PAR-2 s"];
const HEADINGS = [
  "",
  ...COLUMNS,
  ...COLUMNS.map((name) => `peer ${name}`),
  "wall ratio",
  "CPU ratio",
  "PAR-2 ratio",
];

function realSuite(name: string): string {
  const folder = packagePath("..", "shared", "instances", name);
  if (!existsSync(folder))
    throw new UserError(`there is no ${folder}; only the part "fresh" needs no instances`);
  return folder;
}

function courseFiles(): string[] {
  return loadSuite(realSuite("course")).flatMap(({ name, path }) => (name.startsWith("toy") ? [] : [path]));
}

/** Wall time, CPU time and PAR-2, each summed over the instances and averaged over the seeds. */
function timesOf(runs: NamedRun[], timeout: number): number[] {
  const totals = [totalOf(runs, "wallSeconds"), totalOf(runs, "cpuSeconds"), par2(runs, timeout)];
  return totals.map((total) => total / distinct(runs, "seed").length);
}

function row(label: string, sides: NamedRun[][], timeout: number): string[] {
  const [ours, peer] = sides.map((runs) => timesOf(runs, timeout));
  const cells = sides.flatMap((runs) => [
    `${runs.filter(isSolved).length}/${runs.length}`,
    ...timesOf(runs, timeout).map((time) => time.toFixed(2)),
  ]);
  return [label, ...cells, ...ours.map((time, index) => (time / peer[index]).toFixed(3))];
}

/** A row for each instance, seed and group, and one for all. A peer that ran once is set against every seed. */
function table(ours: NamedRun[], peer: NamedRun[], groups: Groups, timeout: number): string {
  const rowOf = (label: string, belongs: Groups[string]): string[] =>
    row(label, [ours.filter(belongs), peer.some(belongs) ? peer.filter(belongs) : peer], timeout);
  return textTable([
    HEADINGS,
    ...distinct(ours, "instance").map((name) => rowOf(name, ({ instance }) => instance === name)),
    ...distinct(ours, "seed").map((each) => rowOf(`All, seed ${each}`, ({ seed }) => seed === each)),
    ...Object.entries(groups).map(([label, belongs]) => rowOf(label, belongs)),
    rowOf("All", () => true),
  ]);
}

/** Given one file, cadical always searches the same way, so it runs once. */
async function besideCadical(suites: string[], { seeds, timeout }: Flags, groups: Groups): Promise<string> {
  const [peer] = await measure([CADICAL], { suites, timeout });
  const [ours] = await measure(["portfolio"], { suites, timeout, seeds });
  return table(ours, peer, groups, timeout);
}

const COURSE_GROUPS: Groups = { "50 variables, UNSAT": ({ instance }) => instance.includes("1065") };

/** Each seed has its own shuffle, for both solvers. */
async function shuffledCourse({ seeds, timeout }: Flags): Promise<string> {
  const settings = { suites: courseFiles(), timeout, seeds, shuffle: true };
  const [ours, peer] = await measure(["portfolio", CADICAL], settings);
  return table(ours, peer, COURSE_GROUPS, timeout);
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

async function besideCdcl({ seeds, timeout }: Flags): Promise<string> {
  const [ours, peer] = await measure(["portfolio", "cdcl"], { suites: [realSuite("bench")], timeout, seeds });
  return table(ours, peer, {}, timeout);
}

const PARTS: Record<string, { title: string; run(flags: Flags): Promise<string> }> = {
  course: {
    title:
      "The course's files beside cadical. Targets, in wall time: all ≤ 0.15 (aim 0.08); 50 variables ≤ 1 (aim 0.5)",
    run: (flags) => besideCadical(courseFiles(), flags, COURSE_GROUPS),
  },
  shuffled: { title: "Shuffled copies of them beside cadical, with the same targets", run: shuffledCourse },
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
  .option("--seeds <n>", "runs on each instance", wholeNumber(1), 5)
  .option("--timeout <seconds>", "for one run", seconds, 60)
  .option("--instance-seed <n>", "the first seed of the fresh formulas", wholeNumber(0), 1)
  .action(main)
  .parseAsync()
  .catch(reportFailure);
