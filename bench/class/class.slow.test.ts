import { expect, test } from "vitest";
import { needProgram, scratchFolder } from "../../test/support.ts";
import { gradeGeneratedClass } from "./generate.ts";
import { knownWorkspace } from "./workspaces.ts";

test("a mixed class of 20 gets its known marks", async (context) => {
  for (const name of ["bwrap", "python3", "g++", "javac"]) needProgram(context, name);
  const workspaces = [knownWorkspace(0), knownWorkspace(1, "pure-literals")];
  // With this limit even a very busy machine leaves each run its time.
  const { mistakes, runs } = await gradeGeneratedClass(scratchFolder(), 20, workspaces, 15);
  expect(mistakes).toEqual([]);
  expect(runs).toBeGreaterThan(18 * 4);
});
