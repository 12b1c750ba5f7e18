import { expect, test } from "vitest";
import { sideBySide } from "./beside.ts";
import { readComparison } from "./comparison.ts";
import { comparisonOf } from "./fixtures/comparisons.ts";
import { folderOf } from "./fixtures/folders.ts";

const byPlace = (instance, seed) => 1 + instance + seed / 10;
const joined = (comparisons, warn = () => {}) =>
  sideBySide(
    comparisons.map((comparison) => ({ source: "other", comparison })),
    warn,
  );

test("matches instances by content, keeps what all share, and names the machines", () => {
  const here = comparisonOf({ cdcl: byPlace }, { instances: 4, seeds: 3 });
  const there = comparisonOf({ cdcl: byPlace }, { instances: 3, seeds: 2 });
  there.origins[0].machines[0].name = "Machine 2";
  there.instances = there.instances.map((instance) => ({ ...instance, name: "renamed" })).reverse();
  there.runs[0].reverse();
  const warnings = [];
  const both = joined([here, there], (message) => warnings.push(message));
  expect(both.solvers.map(({ label }) => label)).toEqual(["cdcl @ Machine 1", "cdcl @ Machine 2"]);
  expect(both.runs[0]).toHaveLength(3);
  expect(both.runs[1]).toEqual(both.runs[0]);
  expect(warnings).toEqual([expect.stringContaining("3 instances and 2 seeds")]);
});

test("refuses what cannot be compared", () => {
  const make = (more) => comparisonOf({ cdcl: byPlace }, { instances: 1, ...more });
  const changed = (change) => ({ ...make(), instances: [{ ...make().instances[0], ...change }] });
  expect(() => joined([make(), make({ clock: "wall" })])).toThrow("--wall");
  expect(() => joined([make(), changed({ limitSeconds: 5 })])).toThrow("the same --timeout");
  expect(() => joined([make(), changed({ hash: "other" })])).toThrow("no instance in common");
});

test("reads a saved comparison, but no newer or damaged one", () => {
  const whole = comparisonOf({ cdcl: byPlace }, { instances: 2 });
  const read = (content) => readComparison(folderOf({ "comparison.json": content }));
  expect(read(Buffer.from(`\ufeff${JSON.stringify(whole)}`, "utf16le"))).toEqual(whole);
  expect(() => read(JSON.stringify({ version: 2 }))).toThrow("a newer satladder");
  expect(() => read(JSON.stringify(whole).slice(0, -9))).toThrow("not a whole");
  expect(() => read(JSON.stringify({ ...whole, seeds: [1, 2] }))).toThrow("not a whole");
});
