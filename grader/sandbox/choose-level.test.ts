import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { needProgram, scratchFolder } from "../../test/support.ts";
import { planSandbox } from "./choose-level.ts";

test.for([
  ["setting up uid map: Permission denied", true],
  ["loopback: Failed RTM_NEWADDR: Operation not permitted", true],
  ["Can't mount proc on /newroot/proc", false],
])("where bubblewrap fails with %j, AppArmor's cure is named: %s", async ([message, isNamed], context) => {
  needProgram(context, "bwrap");
  const folder = scratchFolder();
  writeFileSync(join(folder, "bwrap"), `#!/bin/sh\necho "bwrap: ${message}" >&2\nexit 1\n`, { mode: 0o755 });
  vi.stubEnv("PATH", [folder, "/usr/bin", "/bin"].join(delimiter));
  onTestFinished(() => void vi.unstubAllEnvs());
  const [reason] = (await planSandbox()).passedOver;
  expect(reason).toContain(message);
  expect(reason.includes("apparmor_restrict_unprivileged_userns")).toBe(isNamed);
});
