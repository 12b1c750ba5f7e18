import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { starterSources } from "../../grader/exercises/cut.ts";
import { generate } from "../../grader/instances/generators/generate.ts";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { packagePath } from "../../shared/installation.ts";
import { INSTANCES, needInstances, needProgram, satladder, scratchFolder } from "../../test/support.ts";
import { compare } from "./compare.ts";
import { folderOf, rowsIn, SATISFIABLE, UNSATISFIABLE } from "./fixtures/folders.ts";
import { alarmsOf } from "./report/alarms.ts";

const made = (family, parameters, seed = 1) => dimacsText(generate({ family, parameters, seed }).formula);
const pigeons = (holes) => made("pigeonhole", { holes });
const run = (suite, solvers, more) =>
  compare({ suites: [suite], solvers, seeds: 1, timeout: 60, out: scratchFolder(), ...more });
const column = ({ runs }, field) => runs.map((own) => own.flat().map((each) => each[field]));
const workspace = (solved, more) =>
  folderOf({ ...Object.fromEntries(starterSources(solved)), "satladder.json": '{"version":1}', ...more });

test("with no solver it compares the heuristics, and a limit on ticks is a timeout", async () => {
  const found = await run(folderOf({ "hard.cnf": pigeons(9), "easy.cnf": SATISFIABLE }), [], {
    ticks: 20_000,
  });
  expect(found.solvers.map(({ label }) => label)).toEqual([
    "first",
    "random",
    "dlis",
    "dlcs",
    "moms",
    "jw",
    "jw2",
  ]);
  expect(column(found, "verdict")).toEqual(Array(7).fill(["solved", "timeout"]));
  expect(found.measure).toBe("ticks");
  expect(alarmsOf(found)).toEqual([]);
});

test("a solver named twice really runs twice, and shows no difference", () => {
  const files = [1, 2, 3, 4, 5, 6].map((seed) => [
    `suite/${seed}.cnf`,
    made("planted", { variables: 40 }, seed),
  ]);
  const cwd = folderOf(Object.fromEntries(files));
  const args = "compare suite --solver watched --solver watched --seeds 1 --measure ticks --out out".split(
    " ",
  );
  expect(satladder(args, { cwd }).stdout).toMatch(
    /^No measurable difference in ticks between watched \(2\) and watched/,
  );
  expect(satladder(args, { cwd }).stderr).toContain(`took ${2 * (6 + 3)} from the journal`);

  const beside = satladder("compare --beside out --beside out/comparison.json --out both".split(" "), {
    cwd,
  });
  expect(beside.stdout).toMatch(/^No measurable difference/);
  expect(rowsIn(join(cwd, "both"))).toHaveLength(4 * 6);
});

test("shuffling gives a solver with no chance in it a spread", async () => {
  const suite = folderOf({ "a.cnf": made("planted", { variables: 50 }) });
  const spread = async (shuffle) =>
    new Set(column(await run(suite, ["dpll"], { seeds: 3, shuffle }), "ticks")[0]).size;
  expect([await spread(false), await spread(true)]).toEqual([1, 3]);
});

test("runs minisat and cadical on packed and odd files, checks them and reads their counts", async (context) => {
  for (const name of ["minisat", "cadical"]) needProgram(context, name);
  const suite = folderOf({
    [`${"0a".repeat(16)}-holes.cnf.gz`]: gzipSync(pigeons(6)),
    "no-clauses.cnf": "p cnf 2 0\n",
    "unused variables.cnf": Buffer.from("\ufeffp cnf 9 1\r\n1 2 0\r\n%\r\n0\r\n", "utf16le"),
  });
  const found = await run(suite, [
    "minisat",
    "cmd:cadical --seed={seed} {}",
    "proving=cmd:cadical {} {proof}",
  ]);
  expect(column(found, "answer")).toEqual(Array(3).fill(["UNSAT", "SAT", "SAT"]));
  expect(alarmsOf(found)).toEqual([]);
  for (const [conflicts] of column(found, "conflicts")) expect(conflicts).toBeGreaterThan(100);
  expect(found.solvers[1].version).toMatch(/^\S+, SHA-256/);

  const stopped = await run(folderOf({ "hard.cnf": pigeons(13) }), ["minisat", "cadical"], { timeout: 0.3 });
  expect(column(stopped, "verdict")).toEqual([["timeout"], ["timeout"]]);
  expect(column(stopped, "conflicts").flat()).toEqual([expect.any(Number), expect.any(Number)]);
});

test("both solve every readable oddity", async (context) => {
  needInstances(context);
  for (const name of ["minisat", "cadical"]) needProgram(context, name);
  const found = await run(join(INSTANCES, "oddities"), ["minisat", "cadical"]);
  expect(new Set(column(found, "verdict").flat())).toEqual(new Set(["solved"]));
});

test("a workspace runs its own code, workers included, and never the reference's", async () => {
  const suite = folderOf({ "a.cnf": pigeons(4) });
  const [early, whole] = [workspace(1), workspace(5)];
  const found = await run(suite, [
    "dpll",
    `${early}:dpll`,
    `${early}:cdcl`,
    `${whole}:portfolio:preset=plain`,
  ]);
  expect(column(found, "verdict").flat()).toEqual(["solved", "solved", "crash", "solved"]);
  expect(column(found, "ticks")[1]).toEqual(column(found, "ticks")[0]);
  expect(alarmsOf(found)).toMatchObject([{ heading: expect.stringContaining("cdcl failed") }]);
});

test("a workspace that imports from outside itself does not compile", async () => {
  const outside = join(folderOf({ "other.ts": "export const other = 1;" }), "other.ts");
  const folder = workspace(1, {
    "stages/1-dpll/pure.ts": `import ${JSON.stringify(outside)};\nexport class PureLiterals {}`,
  });
  await expect(run(folderOf({ "a.cnf": SATISFIABLE }), [folder])).rejects.toThrow(
    /pure.ts, line 1: .* is not a file of stages/,
  );
});

test("a submission is built once and run, and one that fails to build says why", async () => {
  const suite = folderOf({ "a.cnf": UNSATISFIABLE });
  const folder = folderOf({ "compile.sh": "echo 's UNSATISFIABLE' > answer\n", "run.sh": "cat answer\n" });
  const found = await run(suite, [folder]);
  expect(found.runs.flat(2)).toMatchObject([{ verdict: "solved", answer: "UNSAT" }]);
  expect(alarmsOf(found)).toEqual([]);
  writeFileSync(join(folder, "compile.sh"), "echo 'missing brace' >&2; exit 1\n");
  await expect(run(suite, [folder])).rejects.toThrow(/its build failed.\nmissing brace/);
});

test("inside a workspace it runs the student's code, and an edit is a new solver", () => {
  const cwd = join(scratchFolder(), "workspace");
  expect(satladder(["handout", cwd, "--solved", "2"]).status).toBe(0);
  symlinkSync(packagePath("node_modules"), join(cwd, "node_modules"), "junction");
  writeFileSync(join(cwd, "holes.cnf"), pigeons(4));
  const compared = (...solvers) => {
    const args = ["satladder", "compare", "holes.cnf", "--seeds", "1", "--out", "out"];
    const named = solvers.flatMap((solver) => ["--solver", solver]);
    const { status, stdout, stderr } = spawnSync(process.execPath, [...args, ...named], {
      cwd,
      encoding: "utf8",
    });
    expect(status, stderr).toBe(0);
    return { stdout, rows: rowsIn(join(cwd, "out")) };
  };
  const before = compared("dpll", "watched", ".:dpll");
  expect(before.rows.map(({ verdict }) => verdict)).toEqual(["solved", "crash", "solved"]);
  expect(before.stdout).toContain("which is not written yet");

  const meter = join(cwd, "stages", "1-dpll", "meter.ts");
  writeFileSync(meter, readFileSync(meter, "utf8").replace("ticks++", "ticks += 2"));
  expect(Number(compared("dpll").rows[0].ticks)).toBeGreaterThan(Number(before.rows[0].ticks));
});
