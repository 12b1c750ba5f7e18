import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { needProgram, satladder } from "../../test/support.ts";
import { course, EXPECTED, HONEST, programs, SUITE } from "./fixtures/course.ts";

// Runs are in the order of the files' names: no.cnf, then yes.cnf.

test("each way to answer gets its verdict, and a wrong answer costs more than none", (context) => {
  needProgram(context, "bash");
  const onlyUnsat = 'grep -q "p cnf 2" "$1" && echo s UNSATISFIABLE';
  const { grade, folder } = course({
    ...SUITE,
    ...EXPECTED,
    ...programs({
      honest: HONEST,
      "always-sat": "echo s SATISFIABLE; echo v 0",
      "always-unsat": `echo '{"Instance": "x", "Time": -5, "Result": "UNSAT"}'`,
      "gives-up": `${onlyUnsat} || echo s UNKNOWN`,
      silent: "true",
      crashes: "echo s UNSATISFIABLE; kill -SEGV $$",
      unbuilt: HONEST,
    }),
    "class/unbuilt/compile.sh": "echo main.c:3: error >&2; exit 1",
    "class/damaged.zip": "PK\x03\x04 and then nothing",
  });
  const { verdicts, of, stdout } = grade("class", "--suite", "suite");
  expect(verdicts).toEqual({
    honest: ["solved", "solved"],
    "always-sat": ["wrong-answer", "bad-model"],
    "always-unsat": ["solved", "wrong-answer"],
    "gives-up": ["solved", "unknown"],
    silent: ["bad-output", "bad-output"],
    crashes: ["crash", "crash"],
    unbuilt: ["build-failed", "build-failed"],
    damaged: ["build-failed", "build-failed"],
  });
  expect(of.honest).toMatchObject({ score: 2, maxScore: 2, rank: 1 });
  expect([of["gives-up"].score, of["always-unsat"].score]).toEqual([1, 0]);
  expect(of["always-sat"].rank).toBeGreaterThan(of.silent.rank);
  expect(of.silent.par2).toBe(240);
  expect(of["always-unsat"].runs[0].cpuSeconds).toBeGreaterThan(0);
  expect(of.unbuilt.buildLog).toContain("main.c:3: error");
  expect(stdout).toMatch(/^honest +2\/2 +1 +2\/2/m);
  for (const name of ["grades.csv", "index.html"]) expect(existsSync(join(folder, "out", name))).toBe(true);
});

test("a regrade runs only what changed, and a wrong expected.tsv is the suite's error", (context) => {
  needProgram(context, "bash");
  const contest = "version: 1\nkind: contest\nsuites: [suite]\n";
  const { grade, write, folder } = course({
    ...SUITE,
    ...EXPECTED,
    ...programs({ first: HONEST }),
    "contest.yaml": contest,
  });
  const before = grade("class", "--assignment", "contest.yaml");
  write({
    ...programs({ late: `${HONEST} # late` }),
    "contest.yaml": `${contest}points: 50\n`,
    "suite/expected.tsv": "file\tstatus\nyes.cnf\tUNSAT\nno.cnf\tUNSAT\n",
  });
  const after = grade("class", "--assignment", "contest.yaml");
  expect(after.stderr).toContain("Ran 3 jobs, and took 3 from the journal");
  expect(after.of.first.runs).toEqual(before.of.first.runs);
  expect([after.of.first.score, after.of.late.score]).toEqual([50, 50]);
  expect(after.results.suiteErrors).toMatchObject([{ instance: "yes.cnf" }]);
  expect(after.stderr).toContain("SUITE ERROR: yes.cnf");
  const secret = readFileSync(join(folder, "out/private/secret"), "utf8").trim();
  expect(secret).toMatch(/^\w{32}$/);
  expect(readFileSync(join(folder, "out/results.json"), "utf8")).not.toContain(secret);
});

test("mistakes in the command are named before anything runs", () => {
  const { folder } = course({ ...SUITE, "odd.yaml": "title: x\n", "empty.txt": "\n" });
  const complaint = (...args) => {
    const { status, stderr } = satladder(["grade", ...args, "--out", "out"], { cwd: folder });
    return `${status} ${stderr}`;
  };
  expect(complaint("nowhere")).toBe("1 satladder: nowhere: no such file or folder\n");
  expect(complaint("--assignment", "odd.yaml")).toMatch(
    /^1 satladder: odd.yaml:1: kind: write "kind: contest"/,
  );
  expect(complaint("--secret-file", "empty.txt")).toMatch(/^1 satladder: empty.txt: this file is empty/);
  expect(existsSync(join(folder, "out"))).toBe(false);
});
