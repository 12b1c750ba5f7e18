// A workspace of release 0.1.0 keeps its marks, and still runs as a solver.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../grader/marks/results.ts";
import { collectSubmissions } from "../grader/submissions/collect.ts";
import { readComparison } from "../lab/compare/comparison.ts";
import { RELEASE, satladder, scratchFolder } from "./support.ts";

const ZIP = join(RELEASE, "submission.zip");
const unpacked = async () => (await collectSubmissions([ZIP], scratchFolder()))[0].folder;

function markOf(submission) {
  const out = scratchFolder();
  satladder(["grade", submission, "--out", out]);
  const [{ score, maxScore }] = readResults(out).submissions;
  return [score, maxScore];
}

test("its zip gets full marks", () => {
  expect(markOf(ZIP)).toEqual([500, 500]);
});

test("so does one whose exercises use given files that have moved, and that it does not hand in", async () => {
  const folder = await unpacked();
  for (const [exercise, name, path] of [
    ["3-watched/attach.ts", "StaticScheme", "static/scheme.ts"],
    ["4-cdcl/analyze.ts", "shrink", "shrink.ts"],
    ["4-cdcl/reduce.ts", "OccurrenceLists", "inprocessing/occurrence-lists.ts"],
    ["5-portfolio/watcher.ts", "Spool", "workers/spool.ts"],
  ]) {
    const file = join(folder, "stages", exercise);
    const use = `import { ${name} } from "./${path}";\nexport const used = () => ${name};\n`;
    writeFileSync(file, readFileSync(file, "utf8") + use);
    rmSync(join(file, "..", path));
  }
  expect(markOf(folder)).toEqual([500, 500]);
});

const SOME_GIVEN = /probe|state|race|pool|schemes|satladder/;

test.each([
  ["whole", () => false],
  ["without some given files or its satladder.json", (path) => SOME_GIVEN.test(basename(path))],
  ["with nothing but its exercise files", (path) => !readFileSync(path, "utf8").includes("#region")],
])("compare runs its own solvers, stretch work and worker processes: %s", async (_, isLeftOut) => {
  const [out, folder] = [scratchFolder(), await unpacked()];
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.(ts|json)$/.test(path));
  for (const path of paths.map((each) => join(folder, each)).filter(isLeftOut)) rmSync(path);
  const specs = [
    "cdcl:scheme=static,reduce=activity,preprocessDelay=0",
    "portfolio:strategy=cubes,openingTicks=0,jobs=2",
  ];
  const solvers = specs.flatMap((spec) => ["--solver", `${folder}:${spec}`]);
  const { stderr } = satladder(["compare", join(RELEASE, "suite"), ...solvers, "--seeds", "1", "--out", out]);
  const verdicts = readComparison(out)
    .runs.flat(2)
    .map(({ verdict }) => verdict);
  expect(verdicts, stderr).toEqual(Array(4).fill("solved"));
});

test("a contest takes its exercise files, stretch work included, when they come loose", async () => {
  const [out, loose, folder] = [scratchFolder(), scratchFolder(), await unpacked()];
  const paths = [
    "1-dpll/trail",
    "1-dpll/propagate",
    "3-watched/attach",
    "3-watched/replacement",
    "5-portfolio/cooperation/cubes",
  ];
  paths.push(
    ...[
      "analyze",
      "minimize",
      "decide",
      "backjump",
      "heap",
      "vsids",
      "vmtf",
      "restarts",
      "modes",
      "reduce",
      "search",
    ].map((name) => `4-cdcl/${name}`),
  );
  const copy = (path, name) =>
    writeFileSync(join(loose, name), readFileSync(join(folder, "stages", `${path}.ts`)));
  for (const path of paths) copy(path, `${path.split("/").at(-1)}.ts`);
  copy("3-watched/propagate", "propagate (1).ts");
  satladder(["grade", loose, "--assignment", join(RELEASE, "contest.yaml"), "--out", out]);
  expect(readResults(out).submissions).toMatchObject([{ score: 40, maxScore: 40 }]);
});
