import fc from "fast-check";
import { expect, test } from "vitest";
import { soakFormula } from "../../bench/soak/formulas.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { createContext } from "../../shared/solver.ts";
import { randomFree } from "../2-heuristics/unscored.ts";
import { ClassicScheme } from "../3-watched/scheme.ts";
import { backtrack } from "../4-cdcl/decide.ts";
import { CdclSolver } from "../4-cdcl/solver.ts";
import { NO_CLAUSE } from "./clauses.ts";
import { DpllFrame } from "./stage.ts";

function snapshot(trail) {
  const literals = Array.from(trail.literals.subarray(0, trail.size));
  return {
    values: Array.from(trail.values),
    steps: literals.map((literal) => [literal, trail.levels[literal >> 1], trail.reasons[literal >> 1]]),
    levelStarts: Array.from(trail.levelStarts.subarray(1, trail.level + 1)),
    propagated: trail.propagated,
  };
}

const SETUPS = {
  "occurrence lists": (formula, context) => {
    const frame = new DpllFrame(formula, context);
    return {
      trail: frame.trail,
      propagator: frame.occurrencePropagator(),
      undo: (level) => frame.trail.backtrack(level),
    };
  },
  watches: (formula, context) => {
    const { clauses, trail } = new DpllFrame(formula, context);
    const propagator = new ClassicScheme(clauses, trail, context);
    propagator.rebuild();
    return { trail, propagator, undo: (level) => trail.backtrack(level) };
  },
  cdcl: (formula, context) => {
    const { state } = new CdclSolver(formula, { preset: "course" }, context);
    return { trail: state.trail, propagator: state.scheme, undo: (level) => backtrack(state, level) };
  },
};

test.each(Object.keys(SETUPS))("undo restores the state exactly, with %s", (name) => {
  let undone = 0;
  const property = fc.property(fc.nat(), (seed) => {
    const context = createContext({ seed });
    const { trail, propagator, undo } = SETUPS[name](formulaFromClauses(soakFormula(seed, 10)), context);
    if (propagator.propagate() !== NO_CLAUSE) return;
    const before = [];
    for (let step = 0; step < 40; step++) {
      const literal = randomFree(trail.values, context.random);
      if (literal !== 0) {
        before[trail.level] = snapshot(trail);
        trail.decide(literal);
        if (propagator.propagate() === NO_CLAUSE && context.random.below(4) > 0) continue;
      }
      if (trail.level === 0) return;
      undo(context.random.below(trail.level));
      expect(snapshot(trail)).toEqual(before[trail.level]);
      undone++;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
  expect(undone).toBeGreaterThan(200);
});
