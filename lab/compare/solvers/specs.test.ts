import { expect, test } from "vitest";
import { outsideSolver, splitCommand } from "../../../grader/jobs/outside-solver.ts";
import { scratchFolder } from "../../../test/support.ts";
import { findBaseline, readSpecs } from "./specs.ts";

test.for([
  ["heuristics:heuristic=moms,top=5", { label: "moms top=5", stage: "heuristics:heuristic=moms,top=5" }],
  ["3:top=2,heuristic=JW", { label: "watched jw top=2", stage: "watched:heuristic=jw,top=2" }],
  ["mine=cdcl", { label: "mine", stage: "cdcl", text: "cdcl" }],
  ["minisat", { label: "minisat", words: ["minisat", "{}"] }],
  ["cmd:/opt/cadical --seed={seed} --plain {}", { label: "cadical --plain", kind: "command" }],
  ["core=cmd:minisat -no-pre", { label: "core", words: ["minisat", "-no-pre", "{}"] }],
])("reads %s", ([text, spec]) => {
  expect(readSpecs([text])).toMatchObject([spec]);
});

test("reads a folder with a stage, and tells namesakes apart", () => {
  const path = scratchFolder();
  expect(readSpecs([`${path}:watched:heuristic=moms`])).toMatchObject([
    { kind: "folder", path, stage: "watched:heuristic=moms" },
  ]);
  expect(readSpecs(["cdcl", "4", "cdcl"]).map(({ label }) => label)).toEqual([
    "cdcl",
    "cdcl (2)",
    "cdcl (3)",
  ]);
});

test.for([
  ["moms", "heuristics:heuristic=moms"],
  ["heuristics:heuristic=best", "must be one of"],
  ["cmd:", "name a program"],
  ["cmd:solver 'a {}", "not closed"],
  ["cmd:solver < {}", "no shell"],
  ["cmd:solver {file}", "{file} is none of"],
])("refuses %s", ([text, message]) => {
  expect(() => readSpecs([text])).toThrow(message);
});

test("quotes keep blanks, and backslashes stay", () => {
  expect(splitCommand(String.raw`"C:\My Tools\s.exe" --note='a "b"' {}`)).toEqual([
    String.raw`C:\My Tools\s.exe`,
    '--note=a "b"',
    "{}",
  ]);
});

test("names a missing program, and the baselines that there are", () => {
  expect(() => outsideSolver(["no-such-solver", "{}"])).toThrow("no such program on PATH");
  const solvers = [
    { label: "a", spec: "dpll" },
    { label: "b", spec: "cdcl" },
  ];
  expect([undefined, "b", "cdcl"].map((name) => findBaseline(solvers, name))).toEqual([0, 1, 1]);
  expect(() => findBaseline(solvers, "c")).toThrow('"a", "b"');
});
