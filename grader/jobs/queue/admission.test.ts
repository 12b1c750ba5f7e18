import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../test/support.ts";
import { outsideSolver } from "../outside-solver.ts";
import { admit } from "./admission.ts";

const offer = (more) => ({ toolchains: [], cache: scratchFolder(), ...more });

test("a worker that cannot shut off the network takes trusted solvers only", async () => {
  expect(await admit({ studentCode: false }, offer({ level: "node" }))).toMatchObject({ level: "node" });
  await expect(admit({ studentCode: true }, offer({ level: "node" }))).rejects.toThrow("could reach Redis");
});

test.each([
  [{ level: "bubblewrap" }, 'its containment level is "node", and the run asks for "bubblewrap"'],
  [{ strict: true }, "full containment was required"],
  [{ toolchains: ["no-such-compiler"] }, "it lacks the toolchain no-such-compiler"],
])("a worker is refused by a run that asks for %j", async (demands, reason) => {
  await expect(admit({ studentCode: false, ...demands }, offer({ level: "node" }))).rejects.toThrow(reason);
});

test("an outside solver must be the coordinator's, byte for byte", async () => {
  const program = join(scratchFolder(), "solver");
  writeFileSync(program, "one", { mode: 0o755 });
  const demands = { studentCode: false, commands: [outsideSolver([program, "{}"]).solver] };
  await admit(demands, offer({}));
  writeFileSync(program, "another");
  await expect(admit(demands, offer({}))).rejects.toThrow("is not the coordinator's");
});

test("where student code sees the list of processes, the password must not be in it", async (context) => {
  if (process.platform !== "linux" || process.getuid() !== 0) context.skip('the level "user" needs root');
  const password = `${randomBytes(6).toString("hex")}/é`;
  const own = offer({ level: "user", password });
  await admit({ studentCode: true }, own);
  const launcher = spawn("sh", ["-c", "read line", `redis://:${encodeURIComponent(password)}@queue.example`]);
  onTestFinished(() => void launcher.kill());
  await expect(admit({ studentCode: true }, own)).rejects.toThrow("could read Redis's password");
});
