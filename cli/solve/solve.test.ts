import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { CLI, pigeonhole, satladder, scratchFolder } from "../../test/support.ts";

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

test("a reader that stops reading gets no stack trace", async () => {
  const child = spawn(process.execPath, [CLI, "solve", fileWith("p cnf 300000 0\n")]);
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "close")).toEqual([1, null]);
  expect(errors).toBe("");
});

test("a proof never overwrites the formula", () => {
  const file = fileWith(FORCED);
  expect(satladder(["solve", file, "--proof", file]).stderr).toMatch(/is the formula itself/);
  expect(readFileSync(file, "utf8")).toBe(FORCED);
});
