// A random walk drives a student's parts with no need for a search to be written.
import { FREE, fromDimacs, type Literal, NO_LITERAL, negative, positive } from "../../../shared/literal.ts";
import { Random } from "../../../shared/random.ts";
import type { Context } from "../../../shared/solver.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../stages/1-dpll/clauses.ts";
import type { Propagator } from "../../../stages/1-dpll/parts.ts";
import { assignUnits } from "../../../stages/1-dpll/propagate.ts";
import type { Trail } from "../../../stages/1-dpll/trail.ts";
import type { Trial } from "./protocol.ts";

interface WalkParts {
  clauses: Clauses;
  trail: Trail;
  propagator: Propagator;
  context: Context;
  /** Deals with a conflict above level 0. If it does not backtrack, the walk does. */
  onConflict?(clause: Clause): void;
  beforeDecision?(random: Random): void;
}

const LONGEST_RETREAT = 3;

function randomLiteral(variables: number[], trail: Trail, random: Random): Literal {
  const start = random.below(variables.length);
  for (let offset = 0; offset < variables.length; offset++) {
    const variable = variables[(start + offset) % variables.length];
    if (trail.values[positive(variable)] === FREE)
      return random.boolean() ? positive(variable) : negative(variable);
  }
  return NO_LITERAL;
}

/**
 * Makes `options.decisions` decisions on the clauses' variables, and backs off from each dead end. The first are those
 * of the trial's calls, and the rest are random. With `options.levelStride`, they open only the levels that are
 * multiples of it, and the levels between get variables that no clause has, from the last one down. No clause watches
 * the decisions of the first `options.unwatched` levels, so they are not propagated, which shortens the trace.
 */
export function walk(trial: Trial, parts: WalkParts): void {
  const { clauses, trail, propagator, context, onConflict, beforeDecision } = parts;
  const random = new Random(trial.seed);
  const variables = [...new Set(trial.clauses.flat().map(Math.abs))];
  const scripted = trial.calls.map(([, literal]) => fromDimacs(literal)).reverse();
  const stride = Number(trial.options.levelStride ?? 1);
  const retreat = (): void => trail.backtrack(Math.max(0, trail.level - 1 - random.below(LONGEST_RETREAT)));
  function nextLiteral(): Literal {
    for (let literal = scripted.pop(); literal !== undefined; literal = scripted.pop())
      if (trail.values[literal] === FREE) return literal;
    return randomLiteral(variables, trail, random);
  }
  function decide(literal: Literal): void {
    beforeDecision?.(random);
    while ((trail.level + 1) % stride > 0) {
      trail.decide(positive(trial.variables - trail.level));
      propagator.propagate();
    }
    trail.decide(literal);
    if (trail.level <= Number(trial.options.unwatched)) trail.propagated = trail.size;
  }

  let conflict = assignUnits(clauses, trail);
  if (conflict === NO_CLAUSE) conflict = propagator.propagate();
  for (let left = Number(trial.options.decisions); ; conflict = propagator.propagate()) {
    const { level } = trail;
    if (conflict !== NO_CLAUSE) {
      context.trace?.conflict(conflict);
      if (level === 0) break;
      onConflict?.(conflict);
      if (trail.level === level) retreat();
      continue;
    }
    const literal = left > 0 ? nextLiteral() : NO_LITERAL;
    if (literal !== NO_LITERAL) decide(literal);
    else if (left > 0 && level > 0) retreat();
    else break;
    if (literal !== NO_LITERAL) left--;
  }
  context.trace?.ticks(context.statistics.ticks);
  const isWhole = variables.every((variable) => trail.values[positive(variable)] !== FREE);
  context.trace?.answer(conflict !== NO_CLAUSE ? "UNSAT" : isWhole ? "SAT" : "UNKNOWN");
}
