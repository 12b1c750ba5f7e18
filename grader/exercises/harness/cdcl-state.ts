// The drills of stage 4 that need a solver's state, but not its search.
import { fromDimacs, NO_VARIABLE, TRUE, variableOf } from "../../../shared/literal.ts";
import { type Context, createContext } from "../../../shared/solver.ts";
import { type Clause, LEARNED, NO_CLAUSE, USED } from "../../../stages/1-dpll/clauses.ts";
import { loadClauses } from "../../../stages/1-dpll/load.ts";
import { ClassicScheme } from "../../../stages/3-watched/scheme.ts";
import { analyze } from "../../../stages/4-cdcl/analyze.ts";
import { backjump } from "../../../stages/4-cdcl/backjump.ts";
import { ActivityReduction } from "../../../stages/4-cdcl/beyond/reduce-by-activity.ts";
import { backtrack, chooseLiteral } from "../../../stages/4-cdcl/decide.ts";
import { minimize } from "../../../stages/4-cdcl/minimize.ts";
import { resolveCdclOptions } from "../../../stages/4-cdcl/options.ts";
import { chooseUseless, isReason } from "../../../stages/4-cdcl/reduce.ts";
import { State } from "../../../stages/4-cdcl/state.ts";
import { numbersOf, placesOf } from "./driving.ts";
import { solverOptions, type Trial } from "./protocol.ts";
import { formulaOf, type Recorder, signed } from "./record.ts";
import { walk } from "./walk.ts";

/** A state whose order does nothing, so that no heuristic needs to be written yet. */
function stateOf(trial: Trial, context: Context): State {
  const clauses = loadClauses(formulaOf(trial), context);
  const options = resolveCdclOptions(solverOptions(trial), true);
  const state = new State(
    clauses,
    trial.variables,
    options,
    context,
    (...parts) => new ClassicScheme(...parts),
    new ActivityReduction(clauses.count),
  );
  state.order = { bump() {}, release() {}, next: () => NO_VARIABLE, rank: () => 0 };
  return state;
}

function writeMarks({ analysis }: State, recorder: Recorder): void {
  let line = "marks";
  for (let index = 1; index < analysis.marks.length; index++) {
    if (analysis.marks[index] !== 0 || analysis.levelMarks[index] !== 0) line += ` ${index}`;
  }
  for (const variable of line === "marks" ? analysis.marked.view() : []) line += ` ${variable}`;
  recorder.writeLine(`${line} 0`);
}

/**
 * Analyses each conflict of a walk. The drill "backjump" goes on with the clause, and "analyze" drops it.
 * A row for each conflict: the clauses that analysis flagged as USED, those that minimisation did, and the variables
 * that the jump freed without releasing them. With `options.rising`, the clause's highest levels come last. With
 * `options.repeats`, the first conflict is analysed that many times beforehand, unseen.
 */
export function learning(trial: Trial, recorder: Recorder): void {
  const { drill, minimize: minimizes } = trial.options;
  const context = recorder.tracedContext(trial);
  const { trace, statistics } = context;
  trace.begin("cdcl", { drill, minimize: minimizes }, trial.clauses.length);
  const state = stateOf(trial, context);
  const { clauses, trail, scheme } = state;
  const { learned, met } = state.analysis;
  scheme.rebuild();
  // Only learned clauses are flagged.
  const places = placesOf(clauses);
  for (const clause of places) clauses.set(clause, LEARNED);
  function takeUsed(): number {
    const used = places.filter((clause) => clauses.has(clause, USED));
    for (const clause of used) clauses.unset(clause, USED);
    return used.length;
  }
  const released = new Set<number>();
  state.order.release = (variable): void => void released.add(variable);

  let repeats = Number(trial.options.repeats ?? 0);
  function analyzeUnseen(conflict: Clause): void {
    const { ticks } = statistics;
    Object.assign(state, { trace: undefined });
    for (const _round of recorder.repeats(repeats)) {
      learned.clear();
      met.clear();
      analyze(state, conflict);
      if (minimizes) minimize(state);
    }
    Object.assign(state, { trace });
    statistics.ticks = ticks;
    repeats = 0;
  }
  const levelOf = (literal: number): number => trail.levels[variableOf(literal)];

  function onConflict(conflict: Clause): void {
    if (repeats > 0) analyzeUnseen(conflict);
    learned.clear();
    met.clear();
    analyze(state, conflict);
    const usedByAnalysis = takeUsed();
    if (trial.options.rising)
      learned.items.subarray(1, learned.size).sort((one, other) => levelOf(one) - levelOf(other));
    if (minimizes) minimize(state);
    writeMarks(state, recorder);
    trace.bump(met.view());
    statistics.ticks += met.size;
    const clause = drill === "backjump" ? clauses.add(learned.items, learned.size, LEARNED) : NO_CLAUSE;
    trace.learn(clause, learned.view());
    const before = Array.from(trail.literals.subarray(0, trail.size));
    const given = clause === NO_CLAUSE ? [] : Array.from(learned.view());
    released.clear();
    if (clause === NO_CLAUSE) trace.delete(clause);
    else backjump(state, clause);
    const unreleased = before.filter(
      (literal) => trail.values[literal] !== TRUE && !released.has(variableOf(literal)),
    );
    const kept = new Set(clause === NO_CLAUSE ? [] : clauses.literals(clause));
    const lost = given.find((literal) => !kept.has(literal));
    recorder.observe([usedByAnalysis, takeUsed(), unreleased.length, lost === undefined ? 0 : signed(lost)]);
  }
  walk(trial, { clauses, trail, propagator: scheme, context, onConflict });
}

/** A backtrack gives the trail's level and size, and then the variables released. A choice gives its literal. */
export function phases(trial: Trial, recorder: Recorder): void {
  const state = stateOf(trial, createContext());
  const { trail, order } = state;
  let released: number[] = [];
  order.release = (variable): void => void released.push(variable);
  for (const [name, first, second] of recorder.script(trial.calls)) {
    if (name === "decide") trail.decide(fromDimacs(first));
    if (name === "imply") trail.imply(fromDimacs(first), NO_CLAUSE);
    if (name === "target") state.phases.target[Math.abs(first)] = Math.sign(first);
    if (name === "saved") recorder.observe([state.phases.saved[first]]);
    if (name === "choose") {
      order.next = (): number => first;
      recorder.observe([signed(chooseLiteral(state, second === 1))]);
    }
    if (name === "backtrack") {
      released = [];
      backtrack(state, first);
      recorder.observe([trail.level, trail.size, ...released]);
    }
  }
}

/** With `reasons`: whether each clause is one. Otherwise: the clauses chosen, and those that are still USED. */
export function reduction(trial: Trial, recorder: Recorder): void {
  const state = stateOf(trial, createContext());
  const { clauses, trail } = state;
  const places = placesOf(clauses);
  const numbers = numbersOf(places);
  for (const [name, first, second, used] of trial.calls) {
    if (name === "learned") {
      clauses.set(places[first - 1], used ? LEARNED | USED : LEARNED);
      clauses.setGlue(places[first - 1], second);
    }
    if (name === "glue") clauses.setGlue(places[first - 1], second);
    if (name === "decide") trail.decide(fromDimacs(first));
    if (name === "imply") trail.imply(fromDimacs(first), places[second - 1]);
    if (name === "backtrack") trail.backtrack(first);
  }
  if (trial.options.reasons) recorder.observe(places.map((clause) => isReason(state, clause)));
  else recorder.observe(Array.from(chooseUseless(state), (clause) => numbers.get(clause)));
  recorder.observe(places.filter((clause) => clauses.has(clause, USED)).map((clause) => numbers.get(clause)));
}
