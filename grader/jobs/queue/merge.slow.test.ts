import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rowsIn } from "../../../lab/compare/fixtures/folders.ts";
import { packagePath } from "../../../shared/installation.ts";
import { CLI } from "../../../test/support.ts";
import { course, EXPECTED, HONEST, programs, SUITE } from "../../marks/fixtures/course.ts";
import { journalKeys, marksIn, start } from "./fixtures/cluster.ts";
import { ladderClass } from "./fixtures/workspaces.ts";

function sliced(command, files) {
  const { folder, write } = course(files);
  const run = (flags) => start(folder, `${command} ${flags}`.split(" "));
  async function refusal(flags) {
    const refused = run(flags);
    expect(await refused.ended).toBe(1);
    return refused.printed();
  }
  return { at: (name) => join(folder, name), write, refusal, run: (flags) => run(flags).succeeds() };
}

test("slices in one folder merge into the marks of a single run, once none is missing", async () => {
  const { at, run, refusal } = sliced("grade class --suite suite", {
    ...SUITE,
    ...programs({ a: HONEST, b: "echo s UNSATISFIABLE", c: HONEST, d: `# built\n${HONEST}` }),
    "class/c/compile.sh": "#!/bin/sh\nexit 1\n",
    "class/d/compile.sh": "#!/bin/sh\necho done\n",
  });
  await Promise.all([1, 3].map((index) => run(`--shard ${index}/3 --out out`)));
  expect(await refusal("--out out --merge")).toContain("cannot merge slice 2/3: missing");
  expect(existsSync(at("out/results.json"))).toBe(false);
  expect(await run("--shard 2/3 --out out")).toContain("All slices have finished");
  // Only the reference's proof is left.
  expect(await run("--out out --merge")).toContain("Ran 1 job,");
  await run("--secret-file out/private/secret --out single");
  expect(marksIn(at("out")).marks.map(({ score }) => score)).toEqual([2, 0, 0, 2]);
  expect(marksIn(at("out"))).toEqual(marksIn(at("single")));
  expect([...new Set(journalKeys(at("out")))]).toEqual(journalKeys(at("single")));
});

test("slices in folders of their own must agree on the secret and the submissions", async () => {
  const files = { ...SUITE, ...EXPECTED, ...programs({ a: HONEST }) };
  const { at, write, run, refusal } = sliced("grade class --suite suite", files);
  for (const index of [1, 2])
    expect(await run(`--shard ${index}/2 --out s${index}`)).toContain("a new secret seed");
  expect(await refusal("--out out --merge s1 s2")).toContain(
    "slice 2/2: this command differs in the secret seed",
  );

  await run("--shard 2/2 --secret-file s1/private/secret --out elsewhere");
  for (const name of readdirSync(at("elsewhere/private/journal"))) {
    const path = at(`elsewhere/private/journal/${name}`);
    writeFileSync(path, readFileSync(path, "utf8").replace(`"name":"${hostname()}"`, '"name":"node-2"'));
  }
  const merged = await run("--out out --merge s1 elsewhere");
  expect(merged).toContain("Ran 0 jobs");
  expect(merged).toMatch(/these times mix machines.*node-2/);
  expect(readFileSync(at("out/index.html"), "utf8")).toContain("mix 2 machines");

  write(programs({ late: "exit 1" }));
  expect(await refusal("--out out --merge s1 elsewhere")).toContain("differs in the submissions");
});

test("a contest's slices take workspaces too", async () => {
  const files = { ...SUITE, ...EXPECTED, ...ladderClass(), "contest.yaml": "version: 1\nkind: contest\n" };
  const { run } = sliced("grade class/untouched --assignment contest.yaml --suite suite --out out", files);
  expect(await run("--shard 1/1")).toContain("ran 2 jobs");
  expect(await run("--merge")).toContain("Ran 0 jobs");
});

test("compare's slices, by instance or by seed, merge into the runs of a single one", async () => {
  const { at, run, refusal } = sliced("compare suite --solver dpll --seeds 2", SUITE);
  const runsIn = (out) => rowsIn(at(out)).map((row) => [row.instance, row.seed, row.verdict, row.ticks]);
  await run("--out single");
  expect(runsIn("single").map(([, , verdict]) => verdict)).toEqual(Array(4).fill("solved"));
  for (const [count, leftToMerge] of [
    [2, "0 jobs"],
    [3, "1 job"],
  ]) {
    const out = `--out by-${count}`;
    for (let index = 2; index <= count; index++) await run(`--shard ${index}/${count} ${out}`);
    expect(await refusal(`${out} --merge`)).toContain(`slice 1/${count}: missing`);
    await run(`--shard 1/${count} ${out}`);
    expect(await run(`${out} --merge`)).toContain(`Ran ${leftToMerge},`);
    expect(runsIn(`by-${count}`)).toEqual(runsIn("single"));
  }
});

test("the manual's Slurm script grades a class", async () => {
  const manual = readFileSync(packagePath("docs", "many-machines.md"), "utf8");
  const [script] = /^#!\/bin\/bash\n#SBATCH[\s\S]*?(?=^```)/m.exec(manual);
  const { folder } = course({
    "instances/yes.cnf": SUITE["suite/yes.cnf"],
    "submissions/a/run.sh": `#!/bin/bash\n${HONEST}\n`,
    "grade.sbatch": `satladder() { "${process.execPath}" "${CLI}" "$@"; }\n${script.replace("/50", "/2")}`,
  });
  for (const task of ["1", "2", undefined]) {
    const env = { ...process.env, SLURM_ARRAY_TASK_ID: task, SLURM_CPUS_PER_TASK: "1" };
    execFileSync("bash", ["grade.sbatch"], { cwd: folder, env, stdio: "pipe" });
  }
  expect(marksIn(join(folder, "out/contest")).marks).toMatchObject([{ id: "a", score: 1 }]);
});
