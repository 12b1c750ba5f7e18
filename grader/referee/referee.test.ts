import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bundled } from "../../test/bundled.ts";

const { TECHNIQUES, MemorySink, createContext, TraceWriter, findStage, generate, parseTrace, refereeTrace } =
  bundled(
    ...["shared/byte-writer.ts", "shared/solver.ts", "shared/trace.ts", "stages/ladder.ts"],
    ...["grader/instances/generators/generate.ts", "grader/referee/events.ts", "grader/referee/referee.ts"],
    "grader/referee/settings.ts",
  );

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

function traced(stage, formula, options, seed) {
  const sink = new MemorySink();
  const trace = new TraceWriter(sink.write, true);
  const { status } = findStage(stage).solve(formula, options, createContext({ seed, trace, conflicts: 150 }));
  trace.flush();
  return { status, text: sink.text() as string };
}

const DAMAGE = [
  (lines: string[], at: number) => lines.toSpliced(at, 1),
  (lines: string[], at: number, other: number) => lines.toSpliced(at, 0, lines[other]),
  (lines: string[], at: number, other: number) => lines.toSpliced(at, Math.abs(other - at)),
  (lines: string[], at: number, other: number) =>
    lines.with(at, lines[at].replace(/-?\d+/, String((other % 9) - 3))),
  (lines: string[], at: number, other: number) => [
    ...lines.slice(0, at),
    `answer ${other % 2 ? "SAT" : "UNSAT"}`,
  ],
];

describe.each(Object.entries(OPTIONS))("a trace of the reference's %s", (stage, options) => {
  test("breaks no rule under any options", () => {
    const property = fc.property(formulas, options, fc.nat(), (formula, given, seed) => {
      const { status, text } = traced(stage, formula, given, seed);
      const passed = { ok: true, answer: status, steps: expect.any(Number) };
      expect(refereeTrace(formula, parseTrace(text), true)).toEqual(passed);
      expect(refereeTrace(formula, parseTrace(text), false, TECHNIQUES)).toEqual(passed);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("never proves the wrong answer, however it is damaged", () => {
    const damages = fc.array(fc.tuple(fc.constantFrom(...DAMAGE), fc.nat(), fc.nat(), fc.boolean()), {
      minLength: 12,
      maxLength: 12,
    });
    let refused = 0;
    const property = fc.property(formulas, options, damages, (formula, given, all) => {
      const { status, text } = traced(stage, formula, given, 0);
      const lines = text.trim().split("\n");
      const header = lines.splice(0, lines.findLastIndex((line) => /^(option|stage)/.test(line)) + 1);
      for (const [damage, at, other, strict] of status === "UNKNOWN" ? [] : all) {
        const damaged = damage(lines, at % lines.length, other % lines.length);
        const verdict = refereeTrace(formula, parseTrace([...header, ...damaged]), strict);
        if (verdict.ok) expect(verdict.answer).toBe(status);
        else refused++;
        const open = refereeTrace(
          formula,
          parseTrace([...header, ...damaged]),
          false,
          strict ? TECHNIQUES : [],
        );
        if (open.ok) expect(open.answer).toBe(status);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 12 });
    expect(refused).toBeGreaterThan(60);
  });
});
