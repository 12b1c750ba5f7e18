// The built product on real files, where ../shared/instances exists.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { INSTANCES, needInstances, satladder, scratchFolder } from "./support.ts";

const EXIT_CODES = { SAT: 10, UNSAT: 20, ERROR: 1 };

test.for(["oddities", "satlib"])("cdcl gives every file of %s its expected result", (suite, context) => {
  needInstances(context);
  const rows = parse(readFileSync(join(INSTANCES, suite, "expected.tsv")), {
    delimiter: "\t",
    columns: true,
    relaxColumnCount: true,
  });
  expect(rows.length).toBeGreaterThan(10);
  const proof = join(scratchFolder(), "proof");
  for (const { file, status, forced, note } of rows) {
    const path = join(INSTANCES, suite, file);
    const run = satladder(["solve", path, "--proof", proof]);
    expect(run.status, file).toBe(EXIT_CODES[status]);
    if (suite === "oddities") expect(run.stderr !== "", file).toBe(status === "ERROR" || note === "warning");
    if (forced) expect(run.stdout.split(/\s+/), file).toEqual(expect.arrayContaining(forced.split(" ")));
    if (status === "UNSAT") expect(satladder(["verify", path, "--proof", proof]).status, file).toBe(0);
  }
});

test("the five stages give no wrong answer on the course's instances", (context) => {
  needInstances(context);
  const out = scratchFolder();
  const run = satladder(["grade", "--suite", join(INSTANCES, "course"), "--timeout", "1", "--out", out]);
  expect(run.status, run.stderr).toBe(0);
  const { submissions } = JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
  expect(submissions.map(({ id }) => id)).toEqual(["dpll", "heuristics", "watched", "cdcl", "portfolio"]);
  for (const { id, runs } of submissions) {
    expect(runs).toHaveLength(20);
    const faults = runs.filter(({ verdict }) => !["solved", "timeout", "unknown"].includes(verdict));
    expect(faults, id).toEqual([]);
    expect(runs.find(({ instance }) => instance === "toy_infeasible.cnf").verdict, id).toBe("solved");
  }
});
