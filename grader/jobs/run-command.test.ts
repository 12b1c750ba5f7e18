// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are commands for a shell.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { needProgram, scratchFolder } from "../../test/support.ts";
import { filledCommand } from "./run-command.ts";

test.for([
  "cat {instance}",
  'cat "{instance}"',
  "cat '{instance}'",
  "cat < {instance} > {output} && cat {output}",
  'instance={instance}; cat "${instance}"',
  "awk '{print}'",
  "cat /dev/stdin",
])("%s gets the formula, and no path is read as code", (command, context) => {
  needProgram(context, "bash");
  const cwd = scratchFolder();
  const path = (name) => join(cwd, `it's "$(echo ${name})" $& {proof}`);
  writeFileSync(path("in"), "p cnf 0 0\n");
  const paths = { "{instance}": path("in"), "{output}": path("out"), "{proof}": path("proof") };
  const [program, ...args] = filledCommand(command, paths);
  expect(execFileSync(program, args, { cwd, encoding: "utf8" })).toBe("p cnf 0 0\n");
});
