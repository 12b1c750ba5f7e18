import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rowsIn } from "../../../lab/compare/fixtures/folders.ts";
import { packagePath } from "../../../shared/installation.ts";
import { needProgram, satladder, scratchFolder } from "../../../test/support.ts";
import { course, EXPECTED, HONEST, programs, SUITE } from "../../marks/fixtures/course.ts";
import { marksIn, ownRedis, start, startWorker } from "./fixtures/cluster.ts";
import { ladderClass } from "./fixtures/workspaces.ts";

const PASSWORD = "open-sesame-7";

function filesHolding(folder, word) {
  return readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile() && readFileSync(path).includes(word));
}

test("student code cannot reach Redis, and the password is nowhere", async (context) => {
  needProgram(context, "bwrap");
  const { port, url } = await ownRedis(context, [], PASSWORD);
  const curious = `env | cut -c1-20; (: <>/dev/tcp/127.0.0.1/${port}) 2>/dev/null && echo reached || echo shut in; exit 1`;
  const { folder, read } = course({ ...SUITE, ...EXPECTED, ...programs({ curious, honest: HONEST }) });
  const worker = startWorker(`redis://:${PASSWORD}@127.0.0.1:${port}`);
  const env = { SATLADDER_REDIS_PASSWORD: PASSWORD };
  const printed = await start(folder, `grade class --suite suite --queue ${url} --out out`.split(" "), {
    env,
  }).succeeds();
  const { of, results } = read();
  expect([of.curious.score, of.honest.score, results.containment.level]).toEqual([0, 2, "bubblewrap"]);
  expect(of.curious.runs[0].output).toContain("shut in");
  expect(of.curious.runs[0].output).not.toContain("SATLADDER");
  expect(of.honest.runs[0].machine).toBe(results.machines[0].name);
  expect(`${printed}${worker.printed()}${readFileSync(`/proc/${worker.pid}/cmdline`)}`).not.toContain(
    PASSWORD,
  );
  expect([folder, worker.folder].flatMap((each) => filesHolding(each, PASSWORD))).toEqual([]);
});

test("compare gives the runs of a local one, and keeps the password out of its record", async (context) => {
  const { port, url } = await ownRedis(context, [], PASSWORD);
  const { folder } = course({
    ...SUITE,
    "solver.sh": `[ -z "$SATLADDER_REDIS_PASSWORD" ] || exit 1\n${HONEST}`,
  });
  startWorker(url, ["--containment", "node"], { env: { SATLADDER_REDIS_PASSWORD: PASSWORD } });
  const args = ["compare", "suite", "--solver", "dpll", "--solver", "cmd:sh solver.sh {}", "--seeds", "1"];
  await start(folder, [...args, `--queue=redis://:${PASSWORD}@127.0.0.1:${port}`, "--out", "out"]).succeeds();
  await start(folder, [...args, "--out", "local"]).succeeds();
  const runsIn = (out) =>
    rowsIn(join(folder, out)).map((row) => [row.solver, row.instance, row.verdict, row.ticks]);
  expect(runsIn("out").map(([, , verdict]) => verdict)).toEqual(Array(4).fill("solved"));
  expect(runsIn("out")).toEqual(runsIn("local"));
  expect(filesHolding(folder, `--queue=${url}`)).not.toEqual([]);
  expect(filesHolding(folder, PASSWORD)).toEqual([]);
});

test("ladder workspaces get the same marks from a queue, from slices and from a local run", async (context) => {
  needProgram(context, "bwrap");
  const { url } = await ownRedis(context);
  const { folder } = course({ ...ladderClass(), "secret.txt": "one for all" });
  const grade = (flags) =>
    start(
      folder,
      `grade class --assignment trail.yaml --secret-file secret.txt ${flags}`.split(" "),
    ).succeeds();
  startWorker(url);
  await grade(`--queue ${url} --out queued`);
  // The workspace that passes its own checks goes on to the real work of stages 1 and 4.
  expect(await grade("--shard 1/2 --out sliced")).toContain("ran 3 jobs,");
  expect(await grade("--shard 2/2 --out sliced")).toContain("ran 1 job,");
  expect(await grade("--out sliced --merge")).toContain("Ran 0 jobs");
  await grade("--out local");
  const local = marksIn(join(folder, "local"));
  expect(local.marks.map(({ score, maxScore }) => score / maxScore)).toEqual([1, 0]);
  for (const out of ["queued", "sliced"]) expect(marksIn(join(folder, out))).toEqual(local);
});

/** The same release, with one built script changed. */
function otherVersion() {
  const root = scratchFolder();
  cpSync(packagePath("dist"), join(root, "dist"), {
    recursive: true,
    filter: (path) => !path.endsWith("types"),
  });
  for (const name of ["package.json", "node_modules", "grader", "shared", "stages"])
    symlinkSync(packagePath(name), join(root, name));
  writeFileSync(join(root, "dist", "exercise-job.child.cjs"), "\n", { flag: "a" });
  return join(root, "dist", "satladder.cjs");
}

test("a worker of another version, or without containment, gets no job, and both sides say why", async (context) => {
  const { url } = await ownRedis(context);
  const { folder } = course({ ...SUITE, ...programs({ honest: HONEST }) });
  const program = otherVersion();
  const workers = [startWorker(url, [], { program }), startWorker(url, ["--containment", "node"])];
  for (const worker of workers) await worker.says("Ready");
  const coordinator = start(folder, `grade class --suite suite --queue ${url} --out out`.split(" "));
  for (const each of [coordinator, workers[0]]) await each.says("is refused: it runs satladder");
  for (const each of [coordinator, workers[1]]) await each.says("student code could reach Redis");
  await coordinator.says("no worker takes jobs");
  const latecomer = startWorker(url, [], { program });
  expect(await latecomer.ended).toBe(1);
  expect(latecomer.printed()).toContain("install the same on both");
  expect(await coordinator.stop("SIGINT")).toBe(130);
  expect(readdirSync(join(folder, "out/private/journal"))).toEqual([]);
});

test("a mistyped flag does not show the password", () => {
  const { status, stderr } = satladder([
    "grade",
    "--out",
    "out",
    `--queu=redis://:${PASSWORD}@queue.example`,
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("unknown option '--queu=redis://queue.example'"),
  ]);
});
