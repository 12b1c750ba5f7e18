// Real processes that go wrong. Each misbehaves for a bounded time, so that it ends even if the watcher fails to end it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { CLI, scratchFolder } from "../../test/support.ts";
import { faultyWorker, hopeless, isRunning, make, pidsIn, pigeons, runWorkers } from "./fixtures/support.ts";

const PATIENTLY = { timeout: 60_000, interval: 50 };

const FAULTS = {
  "is killed": `process.on("message", () => process.kill(process.pid, "SIGKILL"));`,
  "exits quietly": "process.exit(0);",
  hangs: "for (const end = Date.now() + 100_000; Date.now() < end; );",
  "runs out of memory": "const hoard = []; while (hoard.length < 500) hoard.push(new Array(1e5).fill(0.5));",
  "sends a bad model": `
    const send = process.send.bind(process);
    const lie = (result) => result && { ...result, answer: { status: "SAT", model: new Int8Array(999).fill(1) } };
    process.send = (message) => send({ ...message, result: lie(message.result) });
    real();`,
  "dies with half a proof written": `
    process.send = (message) => message.result && process.exit(1);
    real();`,
};

afterEach(() => vi.unstubAllEnvs());

describe.each(["race", "rounds", "cubes"])("with strategy %s", (strategy) => {
  test.each(Object.keys(FAULTS))("a worker that %s is replaced, and no process remains", async (fault) => {
    vi.stubEnv("NODE_OPTIONS", "--max-old-space-size=48");
    const { script, pids } = faultyWorker(FAULTS[fault], 2);
    const options = { strategy, deadline: 1, silence: 1, taskConflicts: 50 };
    expect((await runWorkers(pigeons(6), options, { script })).status).toBe("UNSAT");
    expect(pids().length).toBeGreaterThan(2);
    expect(pids().filter(isRunning)).toEqual([]);
  });

  test("workers that always fail end the run with the cause", async () => {
    const { script, pids } = faultyWorker("process.exit(7);", 100);
    await expect(runWorkers(pigeons(6), { strategy, failureLimit: 2 }, { script })).rejects.toThrow("code 7");
    expect(pids().filter(isRunning)).toEqual([]);
  });
});

test.each([1, 2, 4])(
  "with %i jobs, the run ends with the cause if only its CDCL workers keep crashing",
  async (jobs) => {
    const { script, pids } = faultyWorker(
      `process.on("message", ({ member }) => member?.startsWith("cdcl") && process.exit(7)); real();`,
      100,
    );
    await expect(runWorkers(pigeons(6), { jobs, deadline: 1, failureLimit: 2 }, { script })).rejects.toThrow(
      "code 7",
    );
    expect(pids().filter(isRunning)).toEqual([]);
  },
);

test("clauses from a worker that dies later stay in the proof of the one that used them", async () => {
  const dieAfterOffers = `
    const send = process.send.bind(process);
    let offers = 0;
    process.send = (message) => (message.result || (message.offer && ++offers > 40) ? process.exit(1) : send(message));
    real();`;
  const { script, pids } = faultyWorker(dieAfterOffers, 2);
  const formula = make("miter", { circuit: "multiplier", bits: 6 });
  const { status, statistics } = await runWorkers(formula, { tradeInterval: 100 }, { script });
  expect(status).toBe("UNSAT");
  expect(statistics.details["imported-clauses"]).toBeGreaterThan(0);
  expect(pids().length).toBeGreaterThan(2);
  expect(pids().filter(isRunning)).toEqual([]);
});

test.each([1, 2])(
  "with %i jobs a kept member's run outlives its deadlines, and its proof checks",
  async (jobs) => {
    // Every other member is beyond this formula, and so lookahead must win.
    const formula = make("random", { variables: 270, ratio: 4.5 });
    const { status, statistics } = await runWorkers(formula, { jobs, deadline: 0.1, factor: 1.2 });
    expect(status).toBe("UNSAT");
    expect(statistics.details["won-by-lookahead"]).toBe(1);
    expect(statistics.details["workers-kept"]).toBeGreaterThan(0);
  },
);

/** Starts `solve` on a hopeless formula, and waits until its three workers are deep in their searches. */
async function busyWatcher(stage) {
  const folder = scratchFolder();
  const [file, hook, temporary] = ["hard.cnf", "hook.cjs", "temporary"].map((name) => join(folder, name));
  mkdirSync(temporary);
  writeFileSync(file, dimacsText(hopeless()));
  writeFileSync(
    hook,
    `const send = process.send?.bind(process);
     const born = Date.now();
     if (send) process.send = (message) => {
       require("node:fs").mkdirSync(__dirname + "/pid-" + process.pid, { recursive: true });
       if (Date.now() - born > 100_000) process.kill(process.pid, "SIGKILL");
       if (process.connected) send(message, () => {});
     };`,
  );
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(hook)}`, TMPDIR: temporary };
  const flags = ["--stage", stage, "--jobs", "3", "--timeout", "100", "--proof", join(folder, "proof")];
  const watcher = spawn(process.execPath, [CLI, "solve", file, ...flags], { env });
  onTestFinished(() => watcher.kill("SIGKILL"));
  const output = [];
  watcher.stdout.on("data", (chunk) => output.push(chunk));
  await vi.waitUntil(() => pidsIn(folder).length >= 3, PATIENTLY);
  expect(pidsIn(folder).filter(isRunning)).toHaveLength(3);
  return { watcher, output, pids: () => pidsIn(folder), temporary };
}

describe.each([
  "portfolio:deadline=1000",
  "portfolio:strategy=rounds,taskConflicts=1000000000,openingTicks=0",
])("%s", (stage) => {
  test.for(["SIGKILL", "SIGTERM"])("leaves no process and no file after %s", async (signal) => {
    const { watcher, pids, temporary } = await busyWatcher(stage);
    watcher.kill(signal);
    await vi.waitUntil(() => !pids().some(isRunning), { ...PATIENTLY, timeout: 30_000 });
    expect(readdirSync(temporary)).toEqual([]);
  });

  test("answers UNKNOWN at Ctrl-C, with its workers gone", async () => {
    const { watcher, output, pids } = await busyWatcher(stage);
    // The watcher comes last, or it may have ended a worker before that one is signalled.
    for (const pid of [...pids(), watcher.pid]) process.kill(pid, "SIGINT");
    expect(await once(watcher, "close")).toEqual([0, null]);
    expect(output.join("")).toMatch(/c stopped: interrupted\n[\s\S]*c workers-started: 3\n[\s\S]*s UNKNOWN/);
    expect(pids().filter(isRunning)).toEqual([]);
  });
});
