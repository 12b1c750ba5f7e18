import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { CLI, RELEASE } from "../test/support.ts";

test.each([
  ["generate pigeonhole --holes 40", 0],
  ["solve suite/pigeons.cnf", 1],
  ["export contest-results.json --to gradescope", 1],
])("%s ends quietly when its reader has gone", async (command, status) => {
  const child = spawn(process.execPath, [CLI, ...command.split(" ")], { cwd: RELEASE });
  child.stdout.destroy();
  const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect([stderr, code]).toEqual(["", status]);
});
