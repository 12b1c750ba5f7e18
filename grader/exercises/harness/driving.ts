// The drills that run a whole stage, and what many drills need to know of the arena.

import type { Limits } from "../../../shared/budget.ts";
import { positive } from "../../../shared/literal.ts";
import { DratWriter, type Proof } from "../../../shared/proof.ts";
import { type Answer, createContext, type Stage } from "../../../shared/solver.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../stages/1-dpll/clauses.ts";
import { OUTCOMES, solverOptions, type Trial } from "./protocol.ts";
import { type Drill, formulaOf } from "./record.ts";

function limitsOf({ options }: Trial): Limits {
  return { conflicts: Number(options.conflicts), ticks: Number(options.ticks ?? Number.POSITIVE_INFINITY) };
}

/** Runs a stage with a trace. After SAT it writes down the model. */
export function searchDrill(stage: Stage<Answer>): Drill {
  return (trial, recorder): void => {
    const answer = stage.solve(
      formulaOf(trial),
      solverOptions(trial),
      recorder.tracedContext(trial, limitsOf(trial)),
    );
    if (answer.status === "SAT") recorder.observe(answer.model);
  };
}

/**
 * Runs a stage as its user would: with no trace, but with a proof. It writes down the answer and the counts, and then
 * the model. With `options.weighAt`, memory is weighed at that conflict and at four times as many.
 * A run that is `endless` cannot come to its answer, so its proof is not written.
 */
export function solveDrill(stage: Stage<Answer>): Drill {
  return (trial, recorder): void => {
    const { host } = recorder;
    const writer = recorder.writeWith((sink) => new DratWriter(sink));
    const { endless } = trial.options;
    const weighAt = Number(trial.options.weighAt);
    const assignments = (): number => context.statistics.decisions + context.statistics.pureLiterals;
    let [noted, atConflict] = [0, 0];
    const proof: Proof = {
      add(literals, start, end): void {
        if (!endless) writer.add(literals, start, end);
        host.noteProgress();
        atConflict = assignments();
        const { conflicts } = context.statistics;
        if (conflicts === weighAt || conflicts === 4 * weighAt) host.weighMemory();
      },
      delete(literals, start, end): void {
        if (!endless) writer.delete(literals, start, end);
      },
    };
    /** Between two conflicts, a search that gets anywhere assigns each variable once at most. */
    function noteAssignments(): void {
      const made = assignments();
      if (made > noted && made - atConflict <= trial.variables) host.noteProgress();
      noted = made;
    }
    const context = createContext({ seed: trial.seed, proof, ...limitsOf(trial) });
    const exhausted = context.budget.exhausted.bind(context.budget);
    context.budget.exhausted = (): boolean => {
      noteAssignments();
      return exhausted();
    };
    const answer = stage.solve(formulaOf(trial), solverOptions(trial), context);
    const { conflicts, reductions, modeSwitches } = context.statistics;
    recorder.observe([OUTCOMES.indexOf(answer.status), conflicts, reductions, modeSwitches]);
    if (answer.status === "SAT") recorder.observe(answer.model);
  };
}

/** In stage 4 a header holds any number. Here it holds a literal, so that reading past a clause's end shows. */
export function fillHeaders(clauses: Clauses): Clauses {
  let literal = positive(1);
  for (const clause of placesOf(clauses)) {
    clauses.setActivity(clause, literal);
    if (clauses.size(clause) > 0) literal = clauses.words[clause];
  }
  return clauses;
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
