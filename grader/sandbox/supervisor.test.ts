import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { needProgram } from "../../test/support.ts";
import script from "./supervisor.pl" with { type: "text" };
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
