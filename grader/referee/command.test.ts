import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { writeDimacsFile } from "../../shared/file-output.ts";
import { packagePath } from "../../shared/installation.ts";
import { needProgram, satladder, scratchFolder } from "../../test/support.ts";
import { generate } from "../instances/generators/generate.ts";

const TRACE =
  "satladder-trace 1\nstage dpll\ndecide 1\npropagate 2 1\nconflict 2\nbacktrack 0\nflip -1\npropagate 2 3\nanswer SAT\n";

function referee(trace: string | Buffer, ...flags: string[]) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "f.cnf"), "p cnf 2 3\n-1 2 0\n-1 -2 0\n1 2 0\n");
  writeFileSync(join(cwd, "f.trace"), trace);
  return satladder(["referee", "f.cnf", "f.trace", ...flags], { cwd });
}

test("a solver in Python is refereed, and its mistake is named", (context) => {
  const python = needProgram(context, "python3");
  const cnf = join(scratchFolder(), "f.cnf");
  const run = (...flags: string[]) => {
    const input = execFileSync(python, [packagePath("grader/referee/fixtures/dpll.py"), cnf, ...flags]);
    return satladder(["referee", cnf, "-"], { input });
  };
  writeDimacsFile(generate({ family: "planted", parameters: { variables: 20 } }).formula, cnf);
  expect(run()).toMatchObject({ status: 0, stdout: expect.stringContaining("The answer is SAT.") });
  writeDimacsFile(generate({ family: "pigeonhole", parameters: { holes: 3 } }).formula, cnf);
  expect(run()).toMatchObject({ status: 0, stdout: expect.stringContaining("The answer is UNSAT.") });
  expect(run("--hasty")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("Rule: nothing-pending"),
  });
});

test("a broken rule is shown with its line, its steps and the assignment", () => {
  const { status, stdout } = referee(TRACE.replace("conflict 2", "conflict 3"));
  expect(status).toBe(2);
  expect(stdout).toContain("What went wrong, at f.trace:5");
  expect(stdout).toMatch(/> 5 +conflict 3 +clause 3 is \(1 2\)/);
  expect(stdout).toContain("level 1: 1 (decided), 2 (by clause 1)");
});

test("a trace that PowerShell saved and gzip packed is read", () => {
  const saved = Buffer.from(`\uFEFF${TRACE.replaceAll("\n", "\r\n")}`, "utf16le");
  expect(referee(gzipSync(saved)).stdout).toContain("All 7 steps keep the rules of stage dpll");
});

test("a step may give its clause by its literals", () => {
  const named = TRACE.replace("2 1\n", "2 (2 -1)\n").replace("conflict 2", "conflict [-1, -2]");
  expect(referee(named).stdout).toContain("All 7 steps keep the rules");
  expect(referee(named.replace("[-1, -2]", "(-1)")).stdout).toContain("No clause has the literals (-1)");
  expect(referee(named.replace("decide 1", "decide (1)")).stdout).toContain(
    "has brackets where no clause belongs",
  );
});

test("a trace that fails only for not being the ladder's design is pointed to the open rules", () => {
  const own =
    "satladder-trace 1\nstage cdcl\ndecide 1\npropagate 2 1\nconflict 2\nbacktrack 0\nlearn (-1)\npropagate -1 (-1)\npropagate 2 3\nanswer SAT\n";
  expect(referee(own)).toMatchObject({ status: 2, stdout: expect.stringContaining("--rules open") });
  expect(referee(own, "--rules", "open")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("keep the open rules"),
  });
  expect(referee(TRACE.replace("conflict 2", "conflict 3")).stdout).not.toContain("--rules open");
  const withOptions = own.replace("decide", "option restart geometric\ndecide");
  expect(referee(withOptions)).toMatchObject({ status: 1, stderr: expect.stringContaining("--rules open") });
  expect(referee(withOptions, "--rules", "open").status).toBe(0);
});

test("a newer trace is refused", () => {
  const { status, stderr } = referee(TRACE.replace("trace 1", "trace 2"));
  expect(status).toBe(1);
  expect(stderr).toContain("f.trace:1: trace version 2 needs a newer satladder");
});
