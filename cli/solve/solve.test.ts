import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { CLI, needProgram, pigeonhole, satladder, scratchFolder } from "../../test/support.ts";

const FORCED = "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n";
const HARD = dimacsText(formulaFromClauses(pigeonhole(30)));

function fileWith(text, name = "f.cnf") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

test("prints each format with its exit code", () => {
  expect(satladder(["solve"], { input: FORCED })).toMatchObject({
    stdout: "s SATISFIABLE\nv 1 -2 3 0\n",
    stderr: "",
    status: 10,
  });
  expect(satladder(["solve", "-", "--format=minisat"], { input: FORCED })).toMatchObject({
    stdout: "SAT\n1 -2 3 0\n",
    status: 10,
  });
  expect(satladder(["solve"], { input: "p cnf 1 2\n1 0\n-1 0\n" })).toMatchObject({
    stdout: "s UNSATISFIABLE\n",
    status: 20,
  });
  const course = satladder(["solve", fileWith(FORCED, "é 'x'.cnf"), "--format", "course", "--stats"]);
  expect(JSON.parse(course.stdout)).toMatchObject({
    Instance: "é 'x'.cnf",
    Result: "SAT",
    Solution: "1 true 2 false 3 true",
  });
  expect(course).toMatchObject({ status: 0, stderr: expect.stringMatching(/^c ticks: \d+$/m) });
});

test.each(["dpll", "heuristics", "watched", "cdcl", "portfolio"])(
  "%s writes a proof that verify accepts",
  (stage) => {
    const file = fileWith(dimacsText(formulaFromClauses(pigeonhole(5))));
    expect(satladder(["solve", file, "--stage", stage, "--proof", `${file}.drat`]).status).toBe(20);
    expect(satladder(["verify", file, "--proof", `${file}.drat`]).status).toBe(0);
  },
);

test("a limit ends the search with UNKNOWN and the statistics", () => {
  for (const [flags, reason] of [
    [["--ticks", "10000"], "ticks"],
    [["--timeout", "0.2"], "timeout"],
  ]) {
    const { stdout, status } = satladder(["solve", ...flags], { input: HARD });
    expect(stdout).toMatch(new RegExp(`^c stopped: ${reason}\n.*c ticks: \\d+\n.*s UNKNOWN\n$`, "s"));
    expect(status).toBe(0);
  }
});

test("Ctrl-C ends the search with UNKNOWN and the statistics", async () => {
  const file = fileWith(HARD);
  const child = spawn(process.execPath, [CLI, "solve", file, "--timeout", "100", "--proof", `${file}.drat`]);
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  await vi.waitUntil(() => existsSync(`${file}.drat`) && statSync(`${file}.drat`).size > 0, {
    timeout: 60_000,
  });
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(output).toMatch(/c stopped: interrupted\n.*c conflicts: [1-9].*s UNKNOWN\n$/s);
});

test("Ctrl-C is not lost while lzma is unpacked", async (context) => {
  // The first line's warning says that reading has begun, and the comments make it last.
  const input = `x1 2\nx3 4 0\n${"c padding\n".repeat(3e6)}${HARD.replace(/^p.*\n/, "")}`;
  const file = fileWith(execFileSync(needProgram(context, "lzma"), ["-0"], { input }));
  const child = spawn(process.execPath, [CLI, "solve", file, "--timeout", "60"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stderr.once("data", () => child.kill("SIGINT"));
  expect(String(await once(child.stdout, "data"))).toContain("c stopped: interrupted");
});

test("--profile gives each part its target and its shares", () => {
  const { stdout } = satladder(["solve", "--profile", "--ticks", "5000000"], { input: HARD });
  expect(stdout).toMatch(/^c profile stable +50\.0% +[\d.]+% +[\d.]+% +[\d.]+$/m);
  expect(stdout).toMatch(/^c profile vivify +\d+\.0% /m);
});

test.each([
  [["missing.cnf"], /missing\.cnf.*no such file/],
  [["--stage", "best"], /no stage "best"/],
  [["--seed", "-1"], /--seed.*whole number/],
  [["--heuristic", "vsids"], /must be one of moms/],
  [["--stage", "dpll", "--heuristic", "moms"], /does not apply to stage dpll/],
  [["--stage", "5", "--trace", "t"], /no trace/],
  [["--option", "vivfy=off"], /unknown option "vivfy"/],
  [["--fast"], /unknown option '--fast'/],
])("solve %j is refused in a line or two", (flags, message) => {
  const { status, stdout, stderr } = satladder(["solve", ...flags], { input: FORCED, cwd: scratchFolder() });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr.trim().split("\n").length).toBeLessThanOrEqual(2);
});

// A writer that is waiting for room when a socket closes is told ECONNRESET, and one that comes later EPIPE.
test.each([0, 500])(
  "a reader that stops reading, and leaves %i ms later, gets no stack trace",
  async (wait) => {
    const child = spawn(process.execPath, [CLI, "solve", fileWith("p cnf 300000 0\n")]);
    let errors = "";
    child.stderr.on("data", (chunk) => (errors += chunk));
    await once(child.stdout, "readable");
    await setTimeout(wait);
    child.stdout.destroy();
    expect(await once(child, "close")).toEqual([1, null]);
    expect(errors).toBe("");
  },
);

test("a proof never overwrites the formula", () => {
  const file = fileWith(FORCED);
  expect(satladder(["solve", file, "--proof", file]).stderr).toMatch(/is the formula itself/);
  expect(readFileSync(file, "utf8")).toBe(FORCED);
});

test("--all prints each model or projection once, and says whether the list is whole", () => {
  const all = (input, ...flags) => {
    const { stdout, status } = satladder(["solve", "--all", ...flags], { input });
    return [status, ...stdout.trimEnd().split("\n").sort()];
  };
  const input = "p cnf 3 2\n1 2 0\n-1 -2 0\n";
  const head = (count) => [10, `c models: ${count}`, "s SATISFIABLE"];
  expect(all(input)).toEqual([...head(4), "v -1 2 -3 0", "v -1 2 3 0", "v 1 -2 -3 0", "v 1 -2 3 0"]);
  expect(all(input, "--over", "2", "--over", "1-2,1")).toEqual([...head(2), "v -2 1 0", "v 2 -1 0"]);
  expect(all("p cnf 90 0\n", "--limit", "3").slice(0, 3)).toEqual(head("3 or more"));
  expect(all("p cnf 1 2\n1 0\n-1 0\n")).toEqual([20, "c models: 0", "s UNSATISFIABLE"]);
  expect(all(HARD, "--ticks", "1000")).toEqual(
    expect.arrayContaining([0, "c models: 0 or more", "s UNKNOWN"]),
  );
});

test.each([
  ["--over 1", "--over needs --all"],
  ["--all --over 4", "variable 4, but the formula has 3"],
  ["--all --over 1,,2", "such as 1,2,3"],
  ["--all --stage dpll", "need stage cdcl"],
  ["--all --proof -", "cannot go with --all"],
])("refuses %s", (flags, message) => {
  const run = satladder(["solve", ...flags.split(" ")], { input: FORCED });
  expect(run).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
});

test("a cube is solved with the clauses before it, up to the first that has a model", () => {
  const input = "p inccnf\n1 2 0\na -1 -2 0\na -1 0\n-2 0\na -1 0\n";
  const cube = (number, status) => `c cube ${number} of 3: ${status}\n`;
  const [sat, unsat] = ["s SATISFIABLE\nv -1 2 0\n", "s UNSATISFIABLE\n"];
  expect(satladder(["solve"], { input })).toMatchObject({
    status: 10,
    stdout: cube(1, "UNSAT") + cube(2, "SAT") + sat,
  });
  expect(satladder(["solve", "--all"], { input }).stdout).toBe(
    cube(1, "UNSAT") + unsat + cube(2, "SAT") + sat + cube(3, "UNSAT") + unsat,
  );
  expect(satladder(["solve"], { input: "p inccnf\n1 0\na -1 0\n" }).status).toBe(20);
  expect(satladder(["solve"], { input: "p inccnf\n1 0\n" }).status).toBe(10);
});

test.each([
  ["portfolio:strategy=cubes,factor=3", "option factor has no effect with strategy=cubes"],
  ["portfolio:threads=true,head-start=1", "option headStart has no effect with strategy=rounds"],
  [
    "portfolio:preset=plain,strategy=cubes",
    "option members of preset=plain has no effect with strategy=cubes",
  ],
  ["portfolio:strategy=cubes,voteInterval=9", "option voteInterval has no effect without threads"],
  ["portfolio:picker=trail", "option picker has no effect with strategy=race"],
  ["portfolio:preset=default,strategy=rounds,picker=trail", ""],
])("%s warns of another strategy's options", (spec, warning) => {
  const { stderr, status } = satladder(["solve", "--stage", spec], { input: FORCED });
  expect([status, stderr.split(";")[0]]).toEqual([10, warning && `warning: ${warning}`]);
});

test("a toy formula loads none of the modules of Node.js that slow the start", () => {
  const spy = fileWith(
    'process.on("exit", () => require("node:fs").writeSync(2, process.moduleLoadList.join("\\n")));',
    "spy.cjs",
  );
  const loadedBy = (...given) =>
    spawnSync(process.execPath, ["--require", spy, ...given], { encoding: "utf8" }).stderr.split("\n");
  const bare = loadedBy(fileWith("", "empty.cjs"));
  const added = loadedBy(CLI, "solve", fileWith(FORCED)).filter((name) => !bare.includes(name));
  expect(added).not.toEqual([]);
  expect(added.filter((name) => /NativeModule (crypto|stream|v8|child_process)$/.test(name))).toEqual([]);
});
