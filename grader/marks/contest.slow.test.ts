import { chmodSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { packagePath } from "../../shared/installation.ts";
import { needProgram, satladder } from "../../test/support.ts";
import { exerciseFiles, starterSources } from "../exercises/cut.ts";
import { burn } from "../sandbox/fixtures/sandboxes.ts";
import { course, EXPECTED, HONEST, programs, SUITE } from "./fixtures/course.ts";

// Runs are in the order of the files' names: no.cnf, then yes.cnf.

beforeEach((context) => void needProgram(context, "bwrap"));

test("with no path the five stages are graded, each with proofs and counts", () => {
  const { results, stdout } = course({}).grade();
  expect(results.submissions.map(({ id }) => id)).toEqual([
    "dpll",
    "heuristics",
    "watched",
    "cdcl",
    "portfolio",
  ]);
  for (const { runs, score, maxScore } of results.submissions) {
    expect(score).toBe(maxScore);
    expect(runs.every(({ statistics }) => statistics.ticks > 0)).toBe(true);
  }
  expect(stdout).toMatch(
    /stage +solved +decisions +conflicts +ticks +CPU time\n1 dpll .*Report: out.index.html/s,
  );
});

test("without expected.tsv the reference certifies each status, once", () => {
  const { grade } = course({ ...SUITE, ...programs({ unsat: "echo s UNSATISFIABLE" }) });
  const { verdicts, results } = grade("class", "--suite", "suite");
  expect(verdicts.unsat).toEqual(["solved", "wrong-answer"]);
  expect(results.instances.map(({ status }) => status)).toEqual(["UNSAT", "SAT"]);
  expect(grade("class", "--suite", "suite").stderr).toContain("Ran 0 jobs");
});

test("where a proof is required, only a right one passes", () => {
  const proving = (write) => `${write}\n${HONEST}`;
  const { grade, folder, write } = course({
    ...SUITE,
    "contest.yaml": "version: 1\nkind: contest\nsuites: [suite]\nconvention: competition\nproof: true\n",
    "outside.drat": "1 0\n0\n",
    ...programs({
      right: proving(`printf '1 0\\n0\\n' > "$2/proof.out"`),
      wrong: proving('echo 0 > "$2/proof.out"'),
      none: HONEST,
      pipe: proving('mkfifo "$2/proof.out"'),
      damaged: proving(`printf '\\037\\213\\010 not gzip' > "$2/proof.out"`),
    }),
  });
  write(programs({ link: proving(`ln -s ${join(folder, "outside.drat")} "$2/proof.out"`) }));
  const { right, ...others } = grade("class", "--assignment", "contest.yaml").verdicts;
  expect(right).toEqual(["solved", "solved"]);
  expect(Object.values(others)).toEqual(Array(5).fill(["bad-proof", "solved"]));
});

test("everyone gets the same shuffle of the secret, under a neutral name and with no comments", () => {
  const formula = `c SAT\np cnf 9 9\n${[1, 2, 3, 4, 5, 6, 7, 8, 9].map((variable) => `${variable} 0\n`).join("")}`;
  const show = 'echo $# "$(basename "$1")"; cat "$1"';
  const remembers = "echo s SATISFIABLE; echo v 1 2 3 4 5 6 7 8 9 0";
  const { grade, write } = course({
    "suite/units-sat.cnf": formula,
    secret: "one",
    ...programs({ a: show, b: `${show} # b`, remembers }),
  });
  const args = ["class", "--suite", "suite", "--secret-file", "secret"];
  const { of, verdicts } = grade(...args);
  expect(of.a.runs[0].output).toMatch(/^1 instance.cnf\np cnf 9 9\n/);
  expect(of.b.runs[0].output).toBe(of.a.runs[0].output);
  expect(verdicts.remembers).toEqual(["bad-model"]);
  write({ secret: "two", "plain.yaml": "version: 1\nkind: contest\nshuffle: false\n" });
  expect(grade(...args).of.a.runs[0].output).not.toBe(of.a.runs[0].output);
  expect(grade(...args, "--assignment", "plain.yaml").verdicts.remembers).toEqual(["solved"]);
});

test("a program is built once, may remember where, and starts each run afresh", () => {
  const { grade } = course({
    ...SUITE,
    ...EXPECTED,
    "class/built/compile.sh": 'echo $RANDOM$RANDOM > stamp; echo "cat $PWD/stamp" > absolute.sh',
    "class/built/run.sh": "bash absolute.sh; ls mark 2>/dev/null; touch mark",
  });
  const [first, second] = grade("class", "--suite", "suite").of.built.runs;
  expect(first.output).toMatch(/^\d+$/);
  expect(second.output).toBe(first.output);
});

test("a run that ends near its limit is repeated, and builds are held to limits too", () => {
  const { grade } = course({
    ...EXPECTED,
    "suite/no.cnf": SUITE["suite/no.cnf"],
    "contest.yaml":
      "version: 1\nkind: contest\nsuites: [suite]\nlimits: {cpuSeconds: 2, wallSeconds: 100}\nbuild: {cpuSeconds: 0.5, wallSeconds: 100}\n",
    ...programs({ quick: HONEST, near: `${burn(1.8)}; echo s UNSATISFIABLE`, far: burn(20), slow: HONEST }),
    "class/slow/compile.sh": burn(20),
  });
  const { of } = grade("class", "--assignment", "contest.yaml");
  expect(of.near.runs[0]).toMatchObject({ verdict: "solved", attempts: 3 });
  expect(of.far.runs[0]).toMatchObject({ verdict: "timeout", limit: "cpuSeconds" });
  expect([of.quick.runs[0].attempts, of.far.runs[0].attempts]).toEqual([undefined, undefined]);
  expect(of.slow.buildLog).toContain("more than 0.5 s of CPU time");
});

test("a missing compiler is named, and the build is tried again once it is there", () => {
  const { grade, write, folder } = course({
    ...SUITE,
    ...EXPECTED,
    ...programs({ exotic: HONEST }),
    "class/exotic/compile.sh": "exoticc main.exotic",
  });
  const before = grade("class", "--suite", "suite");
  expect(before.verdicts.exotic).toEqual(["build-failed", "build-failed"]);
  expect(before.stderr).toContain('1 submission failed for want of "exoticc"');
  write({ "tools/bin/exoticc": "#!/bin/sh\n" });
  chmodSync(join(folder, "tools/bin/exoticc"), 0o755);
  expect(grade("class", "--suite", "suite", "--toolchain", "tools").of.exotic.score).toBe(2);
});

test("weak containment is said before the run and in the results, or refused", () => {
  const { grade, folder } = course({ ...SUITE, ...EXPECTED, ...programs({ honest: HONEST }) });
  const args = ["class", "--suite", "suite"];
  const weak = grade(...args, "--containment", "node");
  expect(weak.stderr).toMatch(/containment is only at the level "node".*can use the network/s);
  expect(weak.results.containment.notEnforced.length).toBeGreaterThan(0);
  const refused = satladder(
    ["grade", ...args, "--out", "out", "--containment", "node", "--require-containment"],
    { cwd: folder },
  );
  expect([refused.status, refused.stdout]).toEqual([1, ""]);
  // Outcomes that were found under weak containment are reported as such, and redone on demand.
  expect(grade(...args).results.containment.level).toBe("node");
  expect(grade(...args, "--require-containment").results.containment).toEqual({
    level: "bubblewrap",
    notEnforced: [],
  });
});

test("in a contest a workspace runs its own stage 4, and in a ladder assignment a program gets 0", () => {
  const workspace = (id, solved) => {
    const sources = starterSources(solved);
    return Object.fromEntries(
      [...exerciseFiles().values()].flat().map((path) => [`class/${id}/${path}`, sources.get(path)]),
    );
  };
  const { grade, folder } = course({
    ...SUITE,
    ...EXPECTED,
    ...workspace("finished", 4),
    ...workspace("untouched", 0),
    ...programs({ program: HONEST }),
    "contest.yaml": "version: 1\nkind: contest\nsuites: [suite]\n",
  });
  const { verdicts } = grade("class", "--assignment", "contest.yaml");
  expect(verdicts).toEqual({
    finished: ["solved", "solved"],
    untouched: ["crash", "crash"],
    program: ["solved", "solved"],
  });
  const { of } = grade(
    join(folder, "class/program"),
    "--assignment",
    packagePath("assignments/1-dpll/assignment.yaml"),
  );
  expect(of.program).toMatchObject({
    score: 0,
    maxScore: 100,
    problem: expect.stringContaining("takes a ladder workspace"),
  });
});
