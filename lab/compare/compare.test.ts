import { existsSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { satladder } from "../../test/support.ts";
import { folderOf, rowsIn, SATISFIABLE, UNSATISFIABLE } from "./fixtures/folders.ts";

test("flags a disagreement first, checks both answers, and goes on from its journal", () => {
  const cwd = folderOf({
    "suite/=yes.cnf.gz": gzipSync(SATISFIABLE),
    "suite/no.cnf": UNSATISFIABLE,
    "denier.js": 'console.log("s UNSATISFIABLE")',
  });
  const denier = `denier=cmd:"${process.execPath}" denier.js {}`;
  const args = ["compare", "suite", "--solver", "dpll", "--solver", denier, "--seeds", "1", "--out", "out"];
  const { status, stdout } = satladder(args, { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^ERROR: The solvers disagree.\n {2}=yes.cnf.gz: SAT from dpll, but UNSAT from denier. It is SAT./,
  );
  expect(stdout).toContain("denier is not compared with dpll");
  expect(stdout).not.toContain("unconfirmed");
  expect(
    rowsIn(join(cwd, "out")).map(({ instance, solver, verdict }) => `${instance} ${solver} ${verdict}`),
  ).toEqual([
    "'=yes.cnf.gz dpll solved",
    "'=yes.cnf.gz denier wrong-answer",
    "no.cnf dpll solved",
    "no.cnf denier solved",
  ]);
  expect(existsSync(join(cwd, "out", "tables", "standings.tex"))).toBe(true);

  const again = satladder(args, { cwd });
  expect(again.stderr).toContain("Ran 0 jobs");
  expect(again.stdout).toBe(stdout);
});

test.for([
  [[], "name a folder of formulas"],
  [["suite", "--baseline", "best"], '--baseline best: give one of "first", "random"'],
  [["ladder", "--seeds", "10000"], "the limit is 200,000"],
  [["suite", "--out", "graded"], "holds the results of `grade`"],
])("refuses %j before it runs anything", ([args, message]) => {
  const cwd = folderOf({ "suite/a.cnf": SATISFIABLE, "graded/results.json": "{}" });
  const { status, stderr } = satladder(["compare", "--out", "out", ...args], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(existsSync(join(cwd, "out"))).toBe(false);
});
