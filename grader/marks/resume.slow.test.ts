import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { CLI, needProgram } from "../../test/support.ts";
import { processesNaming, uniqueSleep } from "../sandbox/fixtures/sandboxes.ts";
import { course, EXPECTED, HONEST, programs, SUITE } from "./fixtures/course.ts";

const ARGUMENTS = ["class", "--suite", "suite", "--jobs", "1"];
const MARKS = { a: 2, b: 0, c: 2 };
const PATIENT = { timeout: 200_000 };

beforeEach((context) => void needProgram(context, "bwrap"));

/** A class whose last submission waits, for 40 s at most, until the test opens a gate. */
function gatedClass() {
  const sleep = uniqueSleep();
  const made = course({ ...SUITE, ...EXPECTED, "gate/shut": "" });
  const gate = join(made.folder, "gate");
  const wait = `if [ -e ${gate}/shut ]; then setsid sleep ${sleep} & for i in $(seq 400); do [ -e ${gate}/shut ] && sleep 0.1; done; fi`;
  made.write(programs({ a: HONEST, b: "echo s UNSATISFIABLE", c: `${wait}\n${HONEST}` }));
  const args = [...ARGUMENTS, "--toolchain", "gate"];
  async function startAndReachGate(...more) {
    const child = spawn(process.execPath, [CLI, "grade", ...args, ...more, "--out", "out"], {
      cwd: made.folder,
    });
    onTestFinished(() => child.kill("SIGKILL"));
    const ended = once(child, "exit");
    await expect.poll(() => processesNaming(`sleep\0${sleep}`), PATIENT).not.toEqual([]);
    return { child, ended };
  }
  return { ...made, args, sleep, startAndReachGate, open: () => rmSync(join(gate, "shut")) };
}

const marksOf = ({ results }) => Object.fromEntries(results.submissions.map(({ id, score }) => [id, score]));

test.for([
  ["SIGINT", "bubblewrap"],
  ["SIGKILL", "bubblewrap"],
  ["SIGKILL", "node"],
])("after %s at the level %s nothing still runs, and the same command goes on", async ([signal, level]) => {
  const { startAndReachGate, grade, args, open, sleep, folder } = gatedClass();
  const { child, ended } = await startAndReachGate("--containment", level);
  child.kill(signal);
  expect(await ended).toEqual(signal === "SIGINT" ? [130, null] : [null, "SIGKILL"]);
  await expect.poll(() => processesNaming(sleep), { timeout: 20_000 }).toEqual([]);
  expect(existsSync(join(folder, "out/results.json"))).toBe(false);
  open();
  const resumed = grade(...args, "--containment", level);
  expect(resumed.stderr).toContain("Ran 2 jobs, and took 7 from the journal");
  expect(marksOf(resumed)).toEqual(MARKS);
  expect(readdirSync(join(folder, "out/private/work"))).toEqual([]);
});

test("a second grader on one folder is turned away, and the first is none the worse", async () => {
  const { startAndReachGate, grade, args, open, read } = gatedClass();
  const { child, ended } = await startAndReachGate();
  expect(() => grade(...args)).toThrow(`another satladder (process ${child.pid}) is writing here`);
  open();
  expect(await ended).toEqual([0, null]);
  expect(marksOf(read())).toEqual(MARKS);
});

test("a job process that is killed costs no mark", async () => {
  const { startAndReachGate, open, read } = gatedClass();
  const { child, ended } = await startAndReachGate();
  const isChild = (pid) => readFileSync(`/proc/${pid}/status`, "utf8").includes(`PPid:\t${child.pid}\n`);
  const [jobProcess] = processesNaming("exercise-job.child").filter(isChild);
  process.kill(Number(jobProcess), "SIGKILL");
  open();
  expect(await ended).toEqual([0, null]);
  expect(marksOf(read())).toEqual(MARKS);
});

test("a fault of the grader is loud, is no mark, and is tried again", () => {
  const { grade, folder, write } = course({ ...SUITE, ...EXPECTED, ...programs({ a: HONEST }) });
  grade(...ARGUMENTS);
  const store = join(folder, "out/private/store");
  const [instance] = readdirSync(store)
    .map((name) => join(store, name))
    .filter((path) => !path.endsWith("built") && readFileSync(path, "utf8").startsWith("p cnf 3"));
  writeFileSync(instance, readFileSync(instance, "utf8").replace("p cnf 3", "p cnf 4"));
  write(programs({ b: `${HONEST} # b` }));
  const { of, stderr, verdicts, results } = grade(...ARGUMENTS);
  expect(verdicts.b).toEqual(["solved", "grader-error"]);
  expect(of.b).toMatchObject({ score: 1, maxScore: 1, incomplete: true });
  expect(results.graderErrors).toMatchObject([{ submission: "b", instance: "yes.cnf" }]);
  expect(stderr).toMatch(/GRADER ERROR: b: .* is damaged/);
  rmSync(instance);
  expect(grade(...ARGUMENTS).of.b).toMatchObject({ score: 2, incomplete: false });
});

test("a temporary folder in which nothing may run is the grader's fault", () => {
  const { folder, read } = course({
    ...SUITE,
    ...EXPECTED,
    ...programs({ a: HONEST }),
    "temporary/unused": "",
  });
  const script = 'mount -t tmpfs -o noexec none "$TMPDIR" && "$@"';
  const command = [process.execPath, CLI, "grade", ...ARGUMENTS, "--containment", "node", "--out", "out"];
  const env = { ...process.env, TMPDIR: join(folder, "temporary") };
  const { stderr } = spawnSync("unshare", ["-rm", "sh", "-c", script, "-", ...command], { cwd: folder, env });
  expect(String(stderr)).toMatch(/GRADER ERROR: a: programs cannot be run in .*; set TMPDIR/);
  expect(read().verdicts.a).toEqual(["grader-error", "grader-error"]);
});

test.for(["out", "temporary"])(
  "a full disk under the folder %s costs no mark once there is room",
  (small) => {
    const writes = `head -c 300000 /dev/zero > notes || exit 1\n${HONEST}`;
    const { folder, read } = course({
      ...SUITE,
      ...EXPECTED,
      ...programs({ a: writes, b: "echo s UNSATISFIABLE", c: HONEST }),
    });
    for (const name of ["out", "temporary", "kept"]) mkdirSync(join(folder, name));
    // The small disk exists only within this one command, and is filled to within a few pages each time.
    const script = `for room in 8 28 36 44 200; do
      rm -f ${small}/ballast; head -c $(( ($(df -k --output=avail ${small} | tail -1) - room) * 1024 )) /dev/zero > ${small}/ballast
      "$@" 2>> log > /dev/null
    done; rm ${small}/ballast; "$@" && cp out/results.json kept`;
    const command = [process.execPath, CLI, "grade", ...ARGUMENTS, "--containment", "node", "--out", "out"];
    const mounts = ["--dev-bind", "/", "/", "--size", "4194304", "--tmpfs", join(folder, small)];
    const env = { ...process.env, TMPDIR: join(folder, "temporary") };
    expect(
      spawnSync("bwrap", [...mounts, "bash", "-c", script, "-", ...command], { cwd: folder, env }).status,
    ).toBe(0);
    const log = readFileSync(join(folder, "log"), "utf8");
    expect(log).toContain("the disk is full");
    expect(log).not.toContain("internal error");
    writeFileSync(join(folder, "out/results.json"), readFileSync(join(folder, "kept/results.json")));
    expect(marksOf(read())).toEqual(MARKS);
  },
);
