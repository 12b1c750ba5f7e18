import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MemorySink } from "../../shared/byte-writer.ts";
import { createContext } from "../../shared/solver.ts";
import { TraceWriter } from "../../shared/trace.ts";
import { findStage } from "../../stages/ladder.ts";
import { generate } from "../generators/generate.ts";
import { parseTrace } from "./events.ts";
import { refereeTrace } from "./referee.ts";

const formulas = fc
  .record({
    variables: fc.integer({ min: 4, max: 24 }),
    width: fc.integer({ min: 2, max: 4 }),
    seed: fc.nat(),
  })
  .map(({ seed, ...parameters }) => generate({ family: "random", parameters, seed }).formula);
const heuristic = fc.record({
  heuristic: fc.constantFrom("moms", "dlis", "dlcs", "jw", "jw2", "first", "random"),
  top: fc.integer({ min: 1, max: 4 }),
  pure: fc.boolean(),
});
const small = (max: number) => fc.integer({ min: 1, max });
const OPTIONS = {
  dpll: fc.record({ pure: fc.boolean() }),
  heuristics: heuristic,
  watched: heuristic,
  cdcl: fc.record({
    mode: fc.constantFrom("both", "both", "focused", "stable"),
    modeConflicts: small(4),
    decision: fc.constantFrom("auto", "auto", "vsids", "vmtf", "dlis"),
    decay: fc.constantFrom(0.5, 0.95),
    initialPhase: fc.boolean(),
    minimize: fc.boolean(),
    restart: fc.constantFrom("auto", "luby", "glue", "never"),
    lubyUnit: small(3),
    restartMargin: fc.constantFrom(1, 1.1),
    fastWindow: small(4),
    reduce: fc.constantFrom("tiers", "tiers", "activity", "never"),
    reduceInterval: small(6),
    keptGlue: small(2),
    usedGlue: small(4),
  }),
};

describe.each(Object.entries(OPTIONS))("the reference's %s", (stage, options) => {
  test("breaks no rule under any options", () => {
    const property = fc.property(formulas, options, fc.nat(), (formula, given, seed) => {
      const sink = new MemorySink();
      const trace = new TraceWriter(sink.write, true);
      const { status } = findStage(stage).solve(formula, given, createContext({ seed, trace }));
      trace.flush();
      expect(refereeTrace(formula, parseTrace(sink.text()), true)).toEqual({
        ok: true,
        answer: status,
        steps: expect.any(Number),
      });
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
