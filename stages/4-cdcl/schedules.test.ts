import { expect, test } from "vitest";
import { formulaFromClauses } from "../../shared/formula.ts";
import { IntList } from "../../shared/int-list.ts";
import { bundled } from "../../test/bundled.ts";
import { pigeonhole } from "../../test/support.ts";
import { ModeFavour } from "./beyond/favour-mode.ts";
import { Modes } from "./modes.ts";
import { resolveCdclOptions } from "./options.ts";
import { luby, MovingAverage } from "./restarts.ts";
import { Vmtf } from "./vmtf.ts";
import { Vsids } from "./vsids.ts";

function listOf(...items) {
  const list = new IntList();
  for (const item of items) list.push(item);
  return list;
}

test("the Luby sequence", () => {
  expect(Array.from({ length: 16 }, (_, index) => luby(index + 1))).toEqual([
    1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1,
  ]);
});

test("a moving average has no bias towards its start", () => {
  const average = new MovingAverage(100_000);
  average.add(6);
  expect(average.value()).toBeCloseTo(6);
  average.add(10);
  expect(average.value()).toBeCloseTo(8);
});

test("after the first phase's T ticks, the phases last T, 4T, 4T, 9T, 9T", () => {
  const modes = new Modes("both", 10);
  const lengths = [];
  for (let ticks = 1, conflicts = 1; lengths.length < 6; ticks++, conflicts++) {
    modes.charge(1);
    if (!modes.due(conflicts)) continue;
    lengths.push(ticks);
    ticks = 0;
    modes.advance();
  }
  expect(lengths).toEqual([10, 10, 40, 40, 90, 90]);
});

test("VSIDS still prefers the latest bump after activities would have overflowed", () => {
  const vsids = new Vsids(3, new Int8Array(8), 0.5);
  for (const variable of [1, 2, 3]) vsids.release(variable);
  for (let conflict = 0; conflict < 3000; conflict++) {
    vsids.bump(listOf(1 + (conflict % 3)));
    expect(vsids.next()).toBe(1 + (conflict % 3));
  }
});

test("VMTF keeps its order when the stamps run out", () => {
  const vmtf = new Vmtf(4, new Int8Array(10));
  for (const variable of [1, 2, 3, 4]) vmtf.addAtFront(variable);
  vmtf.lastStamp = 2 ** 30 - 1;
  vmtf.bump(listOf(2, 1, 3));
  expect([1, 2, 3, 4].sort((one, other) => vmtf.rank(other) - vmtf.rank(one))).toEqual([3, 2, 1, 4]);
  expect(vmtf.next()).toBe(3);
  expect(vmtf.rank(3)).toBeLessThan(10);
});

test("given options beat their preset, and a trace switches the techniques off", () => {
  expect(resolveCdclOptions({ preset: "core", lubyUnit: 7 })).toMatchObject({
    mode: "stable",
    lubyUnit: 7,
    eliminate: false,
  });
  expect(resolveCdclOptions({ preset: "simp" })).toMatchObject({
    eliminate: true,
    inprocess: false,
    vivify: false,
  });
  expect(resolveCdclOptions({}, true)).toEqual(resolveCdclOptions({ preset: "course" }));
});

test("no technique takes much more than its share of the ticks", () => {
  const { cdcl, createContext } = bundled("stages/4-cdcl/stage.ts", "shared/solver.ts");
  const context = createContext({ ticks: 30_000_000, profile: true });
  cdcl.solve(formulaFromClauses(pigeonhole(14)), { firstUseTicks: 0 }, context);
  context.profile.enter();
  const { focused, stable, preprocess: _, ...techniques } = Object.fromEntries(context.profile.parts);
  expect(techniques.vivify.ticks).toBeGreaterThan(0);
  for (const { ticks, target } of Object.values(techniques)) {
    expect(ticks / (focused.ticks + stable.ticks)).toBeLessThan(1.1 * target);
  }
});

test("a technique waits until the search has paid for its first use", () => {
  const { cdcl, createContext } = bundled("stages/4-cdcl/stage.ts", "shared/solver.ts");
  const ticksOf = (part, options, ticks) => {
    const context = createContext({ ticks, profile: true });
    cdcl.solve(formulaFromClauses(pigeonhole(14)), { addVariables: false, ...options }, context);
    context.profile.enter();
    return context.profile.parts.get(part)?.ticks ?? 0;
  };
  const options = { firstUseTicks: 300_000 };
  expect(ticksOf("preprocess", options, 600_000)).toBe(0);
  expect(ticksOf("preprocess", options, 1_200_000)).toBeGreaterThan(0);
  expect(ticksOf("preprocess", { preprocessDelay: 0 }, 100_000)).toBeGreaterThan(0);
  // Vivification earns a tenth of the search's ticks.
  expect(ticksOf("vivify", options, 3_000_000)).toBe(0);
  expect(ticksOf("vivify", options, 8_000_000)).toBeGreaterThan(0);
});

test.each([
  ["stable mode's phases run over where its glue is as low", 10, [10, 40, 40, 160]],
  ["focused mode's do where stable mode's glue is far higher", 30, [10, 10, 120, 40]],
])("%s", (_, stableGlue, expected) => {
  const modes = new Modes("both", 10);
  const favour = new ModeFavour(modes);
  const lengths = [];
  for (let ticks = 1, conflicts = 1; lengths.length < 4; ticks++, conflicts++) {
    modes.charge(1);
    favour.noteConflict(modes.stable ? stableGlue : 10);
    if (!modes.due(conflicts) || favour.prolongs()) continue;
    lengths.push(ticks);
    ticks = 0;
    modes.advance();
  }
  expect(lengths).toEqual(expected);
});
