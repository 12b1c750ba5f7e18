// Ways to drive a student's parts: a whole search, or a random walk that needs no search to be written.
import { FREE, type Literal, NO_LITERAL, negative, positive } from "../../../shared/literal.ts";
import { Random } from "../../../shared/random.ts";
import type { Answer, Context, Stage } from "../../../shared/solver.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../stages/1-dpll/clauses.ts";
import type { Propagator } from "../../../stages/1-dpll/parts.ts";
import { assignUnits } from "../../../stages/1-dpll/propagate.ts";
import type { Trail } from "../../../stages/1-dpll/trail.ts";
import type { Trial } from "./protocol.ts";
import { type Drill, formulaOf } from "./record.ts";

/** Runs a stage. After SAT it writes down the model. */
export function searchDrill(stage: Stage<Answer>): Drill {
  return (trial, recorder): void => {
    const { conflicts, ...options } = trial.options;
    const answer = stage.solve(formulaOf(trial), options, recorder.tracedContext(trial, Number(conflicts)));
    if (answer.status === "SAT") recorder.observe(answer.model);
  };
}

/** The place of each clause, in the arena's order. */
export function placesOf(clauses: Clauses): Clause[] {
  const places: Clause[] = [];
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) places.push(clause);
  return places;
}

/** The number of the clause at each of those places, from 1. */
export function numbersOf(places: Clause[]): Map<Clause, number> {
  return new Map(places.map((clause, index) => [clause, index + 1]));
}

interface WalkParts {
  clauses: Clauses;
  trail: Trail;
  propagator: Propagator;
  context: Context;
  /** Deals with a conflict above level 0. If it does not backtrack, the walk does. */
  onConflict?(clause: Clause): void;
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

/** Makes `options.decisions` random decisions on the clauses' variables, and backs off from each dead end. */
export function walk(trial: Trial, parts: WalkParts): void {
  const { clauses, trail, propagator, context, onConflict } = parts;
  const random = new Random(trial.seed);
  const variables = [...new Set(trial.clauses.flat().map(Math.abs))];
  const retreat = (): void => trail.backtrack(Math.max(0, trail.level - 1 - random.below(LONGEST_RETREAT)));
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
    const literal = left > 0 ? randomLiteral(variables, trail, random) : NO_LITERAL;
    if (literal !== NO_LITERAL) trail.decide(literal);
    else if (left > 0 && level > 0) retreat();
    else break;
    if (literal !== NO_LITERAL) left--;
  }
  context.trace?.ticks(context.statistics.ticks);
  const isWhole = trail.size === variables.length;
  context.trace?.answer(conflict !== NO_CLAUSE ? "UNSAT" : isWhole ? "SAT" : "UNKNOWN");
}
