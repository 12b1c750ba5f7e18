// The drills of stage 1.
import {
  FALSE,
  FREE,
  fromDimacs,
  type Literal,
  NO_LITERAL,
  negate,
  negative,
  positive,
  variableOf,
} from "../../../shared/literal.ts";
import { createContext } from "../../../shared/solver.ts";
import { type Clause, NO_CLAUSE } from "../../../stages/1-dpll/clauses.ts";
import { loadClauses } from "../../../stages/1-dpll/load.ts";
import { buildOccurrences } from "../../../stages/1-dpll/occurrences.ts";
import { PureLiterals } from "../../../stages/1-dpll/pure.ts";
import { DpllFrame, dpll } from "../../../stages/1-dpll/stage.ts";
import { Trail } from "../../../stages/1-dpll/trail.ts";
import { fillHeaders, numbersOf, placesOf, searchDrill, solveDrill } from "./driving.ts";
import { OUTCOMES, type Trial } from "./protocol.ts";
import { formulaOf, harnessOf, type Recorder, signed } from "./record.ts";
import { walk } from "./walk.ts";

function observeTrail(trail: Trail, recorder: Recorder): void {
  const literals = Array.from(trail.literals.subarray(0, trail.size));
  recorder.observe([trail.size, trail.level, trail.propagated]);
  recorder.observe(literals.map(signed));
  recorder.observe(trail.values);
  recorder.observe(literals.map((literal) => trail.levels[variableOf(literal)]));
  recorder.observe(literals.map((literal) => trail.reasons[variableOf(literal)]));
  recorder.observe(trail.levelStarts.subarray(1, trail.level + 1));
}

function trailScript({ variables, calls }: Trial, recorder: Recorder): void {
  const trail = new Trail(variables, createContext());
  for (const [name, first, second] of recorder.script(calls)) {
    if (name === "decide") trail.decide(fromDimacs(first));
    if (name === "imply") trail.imply(fromDimacs(first), second);
    if (name === "backtrack") trail.backtrack(first);
    if (name === "propagated") trail.propagated = first;
    if (name === "look") observeTrail(trail, recorder);
  }
}

/** The number of offsets, and then each literal's list as clause numbers. */
function occurrences(trial: Trial, recorder: Recorder): void {
  const clauses = fillHeaders(loadClauses(formulaOf(trial), createContext()));
  const numbers = numbersOf(placesOf(clauses));
  const { starts, entries } = buildOccurrences(clauses, trial.variables);
  recorder.observe([starts.length]);
  for (let literal = positive(1); literal <= negative(trial.variables); literal++) {
    const list = Array.from(entries.slice(starts[literal], starts[literal + 1]));
    recorder.observe(list.map((clause) => numbers.get(clause)));
  }
}

/** A row for each call of `meter.scan`: the literal, and the length given for its list. */
function propagate(trial: Trial, recorder: Recorder): void {
  const context = recorder.tracedContext(trial);
  context.trace.begin("dpll", { drill: "propagate" }, trial.clauses.length);
  const frame = new DpllFrame(formulaOf(trial), context);
  const { clauses, trail, meter } = frame;
  const scan = meter.scan.bind(meter);
  meter.scan = (falsified, words): void => {
    recorder.observe([signed(falsified), words]);
    scan(falsified, words);
  };
  const propagator = frame.occurrencePropagator();
  walk(trial, { clauses, trail, propagator, context });
}

/** What one pass returned, how many literals it counted as pure, the ticks so far, and the literals that it assigned. */
function pure(trial: Trial, recorder: Recorder): void {
  const context = createContext();
  const { clauses, trail, meter } = new DpllFrame(formulaOf(trial), context);
  for (const literal of trial.assigned) trail.assign(fromDimacs(literal), NO_CLAUSE);
  const pureLiterals = new PureLiterals(clauses, buildOccurrences(clauses, trial.variables), trail, meter);
  recorder.repeatCall(trial, () => pureLiterals.assignAll());
  const returned = pureLiterals.assignAll();
  recorder.observe([returned, context.statistics.pureLiterals, context.statistics.ticks]);
  recorder.observe(Array.from(trail.literals.subarray(trial.assigned.length, trail.size), signed));
}

/**
 * The real search loop round parts that cost nothing: below one decision that stands, the same second decision is refuted
 * `options.repeats` times. It writes down the answer, which is SAT in the end, and the number of conflicts.
 */
function rounds(trial: Trial, recorder: Recorder): void {
  const context = createContext();
  const frame = new DpllFrame(formulaOf(trial), context);
  const { clauses, trail } = frame;
  const { statistics } = context;
  const second = positive(2);
  function propagate(): Clause {
    if (trail.values[second] === FALSE) {
      trail.values[second] = trail.values[negate(second)] = FREE;
      trail.size--;
    }
    trail.propagated = trail.size;
    return trail.level === 2 ? clauses.first() : NO_CLAUSE;
  }
  const pick = (): Literal =>
    statistics.conflicts < Number(trial.options.repeats) ? positive(trail.level + 1) : NO_LITERAL;
  recorder.observe([
    OUTCOMES.indexOf(frame.run({ propagate }, { pick }, false).status),
    statistics.conflicts,
  ]);
}

export const { run, takeRecord } = harnessOf({
  trail: trailScript,
  occurrences,
  propagate,
  pure,
  rounds,
  search: searchDrill(dpll),
  solve: solveDrill(dpll),
});
