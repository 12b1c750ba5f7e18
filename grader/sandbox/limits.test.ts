// Nothing here races the clock: a program stays until it has been sampled or stopped. Its sleeps and alarms, and
// the end of its input, end it if containment fails.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { needProgram } from "../../test/support.ts";
import { burn, hold, opened, planFor, processesNaming, uniqueSleep } from "./fixtures/sandboxes.ts";
import { ProcessTree } from "./process-tree.ts";
import { type ContainedProcess, MEBIBYTE } from "./sandbox.ts";

/** Ends the input of a program that waits for that, once a sample has seen this many of its processes. */
async function endOnceSampled(program: ContainedProcess, processes: number) {
  const sample = vi.spyOn(ProcessTree.prototype, "sample");
  onTestFinished(() => sample.mockRestore());
  const seen = () => sample.mock.results.some(({ value }) => value.processes >= processes);
  await Promise.race([vi.waitUntil(seen, 60_000), program.result]);
  program.stdin.end();
  return program.result;
}

describe.for(["bubblewrap", "user", "node"] as const)("at the level %s", (setting) => {
  test("a program gets its input, and its output and its end are reported", async (context) => {
    const { sandbox, bash, run } = await opened(await planFor(context, setting));
    expect(await bash("echo out > /dev/stdout; echo err > /dev/stderr; exit 20")).toMatchObject({
      text: "out",
      stderr: "err\n",
      exitCode: 20,
      signal: null,
      exceeded: undefined,
    });
    expect(await bash("kill -SEGV $$")).toMatchObject({ exitCode: null, signal: "SIGSEGV" });
    expect(await run(["no-such-program"])).toMatchObject({ exitCode: 127 });
    let channel = "";
    const limits = {
      cpuSeconds: 30,
      wallSeconds: 60,
      memoryBytes: 2 ** 30,
      processes: 9,
      outputBytes: 99,
      fileBytes: 99,
    };
    const onChannel = (chunk) => {
      channel += chunk;
    };
    await sandbox.withScratch((folder) =>
      sandbox.run({ argv: ["sh", "-c", "cat >&3"], folder, limits, onChannel }, "echoed"),
    );
    expect(channel).toBe("echoed");
  });

  test("the time of a detached process counts, and the process is ended", async (context) => {
    const { bash } = await opened(await planFor(context, setting));
    const sleep = uniqueSleep();
    const result = await bash(
      `(setsid bash -c "${burn(0.2).replaceAll("$", "\\$")}; echo; exec sleep ${sleep}" &) | read`,
    );
    expect(result.cpuSeconds).toBeGreaterThanOrEqual(0.2);
    expect(result.exceeded).toBeUndefined();
    expect(processesNaming(sleep)).toEqual([]);
  });

  test("each limit is named when it is passed", async (context) => {
    const { bash } = await opened(await planFor(context, setting));
    const sleep = uniqueSleep();
    const passed = async (script, limits) => (await bash(script, limits)).exceeded;
    // No single process or file passes these limits; only the tree does.
    expect(await passed(`for i in 1 2 3; do ${burn(0.1)} & done; sleep ${sleep}`, { cpuSeconds: 0.2 })).toBe(
      "cpuSeconds",
    );
    expect(await passed(`sleep ${sleep}`, { wallSeconds: 0.2 })).toBe("wallSeconds");
    expect(
      await passed(`for i in 1 2 3; do ${hold(20, 30)} & done; wait`, { memoryBytes: 50 * MEBIBYTE }),
    ).toBe("memoryBytes");
    expect(await passed(`for i in $(seq 40); do sleep ${sleep} & done; wait`, { processes: 10 })).toBe(
      "processes",
    );
    expect(await passed("head -c 3000000 /dev/zero", { outputBytes: MEBIBYTE })).toBe("outputBytes");
    expect(await passed("head -c 3000000 /dev/zero >&2", { outputBytes: MEBIBYTE })).toBe("outputBytes");
    expect(await passed("head -c 3000000 /dev/zero > big; rm -f other", { fileBytes: MEBIBYTE })).toBe(
      "fileBytes",
    );
    expect(await passed('head -c 600000 /dev/zero | tee a > "$TMPDIR/b"', { fileBytes: MEBIBYTE })).toBe(
      "fileBytes",
    );
    expect(processesNaming(sleep)).toEqual([]);
  });
});

test("memory that forked processes share is counted once", async (context) => {
  const { ready } = await opened(await planFor(context, "node"));
  const script = `exec perl -e 'my $x = "x"; $x x= 30 << 20; for (1..3) { if (!fork) { <STDIN>; exit } }
    syswrite STDOUT, "ready"; 1 while wait > 0'`;
  const result = await endOnceSampled(await ready(script, { memoryBytes: 70 * MEBIBYTE }), 4);
  expect(result.exceeded).toBeUndefined();
  expect(result.memoryBytes).toBeGreaterThan(30 * MEBIBYTE);
});

test("time in children that are never waited for is still charged", async (context) => {
  const { ready } = await opened(await planFor(context, "bubblewrap"));
  const script = `exec perl -e '$SIG{CHLD} = "IGNORE"; if (!fork) { 1 while (times)[0] + (times)[1] < 0.4; exit }
    wait; syswrite STDOUT, "ready"; <STDIN>'`;
  const result = await endOnceSampled(await ready(script), 1);
  expect(result.cpuSeconds).toBeGreaterThanOrEqual(0.39);
});

test("a process that keeps changing its id and its session is ended too", async (context) => {
  const { bash } = await opened(await planFor(context, "node"));
  const mark = uniqueSleep();
  await bash(
    `(perl -MPOSIX -e 'for (1..3000) { exit if fork; setsid; syswrite STDOUT, "\\n" if $_ == 20 } sleep ${mark}' &) | read`,
  );
  expect(processesNaming(mark)).toEqual([]);
});

test("with nothing but Node.js, time, memory and output are still limited, and the group is ended", async (context) => {
  const { bash, run } = await opened(await planFor(context, "plain"));
  const sleep = uniqueSleep();
  expect(await bash(`sleep ${sleep} & echo hello; exit 10`)).toMatchObject({ text: "hello", exitCode: 10 });
  expect((await bash(`sleep ${sleep}`, { cpuSeconds: 0.2 })).exceeded).toBe("cpuSeconds");
  expect((await bash(hold(40, 25), { memoryBytes: 20 * MEBIBYTE })).exceeded).toBe("memoryBytes");
  expect((await bash("head -c 3000000 /dev/zero", { outputBytes: MEBIBYTE })).exceeded).toBe("outputBytes");
  expect((await run(["no-such-program"])).exitCode).toBe(127);
  await expect.poll(() => processesNaming(sleep), { timeout: 20_000 }).toEqual([]);
});

test("waiting for a busy core is not held against the clock", async (context) => {
  needProgram(context, "taskset");
  const { bash, ready } = await opened(await planFor(context, "node"));
  const [core] = /(?<=Cpus_allowed_list:\s)\d+/.exec(readFileSync("/proc/self/status", "utf8"));
  const spin = `exec taskset -c ${core} perl -e 'alarm 60; syswrite STDOUT, "ready"; 1 while 1'`;
  await Promise.all([ready(spin), ready(spin)]);
  // It works beside those two and then sleeps, until its wall time without the waiting passes the limit.
  const limits = { cpuSeconds: 0.79, wallSeconds: 0.8 };
  const result = await bash(`exec taskset -c ${core} ${burn(0.5, uniqueSleep())}`, limits);
  expect(result.exceeded).toBe("wallSeconds");
  expect(result.wallSeconds).toBeGreaterThan(1);
  expect(result.excusedSeconds).toBeGreaterThan(0.2);
});
