import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { needProgram, scratchFolder } from "../../test/support.ts";
import { planFor } from "./fixtures/sandboxes.ts";
import script from "./supervisor.pl" with { type: "text" };
import { Supervisor } from "./supervisor.ts";
import { callNumberArguments } from "./system-calls.ts";

test("the script is strict Perl, without a warning", (context) => {
  const { stderr } = spawnSync(needProgram(context, "perl"), ["-Mstrict", "-wc"], { input: script, env: {} });
  expect(String(stderr)).toBe("- syntax OK\n");
});

test("the script is given the number of each system call that it makes", () => {
  const given = callNumberArguments().map((argument) => argument.split("=")[0]);
  const made = Array.from(script.matchAll(/\$call\{(\w+)\}/g), ([, name]) => name);
  expect(made).toContain("wait4");
  expect(given).toEqual(expect.arrayContaining(made));
});

test("a program's clock runs from its start, however late the grader hears of it", async (context) => {
  const supervisor = new Supervisor((await planFor(context, "node")).perl, []);
  onTestFinished(() => supervisor.close());
  const folder = scratchFolder();
  const argv = ["/bin/sh", "-c", "echo > started; echo ready; read line"];
  const onWritten = vi.fn();
  const request = { argv, folder, environment: {}, channel: false, onWritten };
  const running = supervisor.launch(request, { resourceLimits: [] });
  const block = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  for (let tries = 0; tries < 6000 && !existsSync(join(folder, "started")); tries++) block(10);
  block(500);
  await expect.poll(() => onWritten, { timeout: 60_000 }).toHaveBeenCalled();
  const { wallSeconds } = running.sample();
  running.stdin.end();
  expect(wallSeconds).toBeGreaterThanOrEqual(0.5);
  expect(wallSeconds).toBeLessThanOrEqual((await running.ended).wallSeconds);
});
