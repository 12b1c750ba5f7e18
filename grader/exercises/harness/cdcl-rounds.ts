// Puts the search of stage 4 in a situation in which several things are due at once.
import { fromDimacs, positive } from "../../../shared/literal.ts";
import { createContext } from "../../../shared/solver.ts";
import { NO_CLAUSE } from "../../../stages/1-dpll/clauses.ts";
import { CdclSolver } from "../../../stages/4-cdcl/solver.ts";
import { OUTCOMES, ROUNDS, type Trial } from "./protocol.ts";
import { formulaOf, type Recorder } from "./record.ts";

type Round = (typeof ROUNDS)[number];

/**
 * Each call names something that is due until it is done. A chore assigns the variable that its call gives, or with
 * 0 refutes the formula. `assigned` are the assumptions, and the last variable has been simplified away.
 * A restart stays due for `options.repeats` more rounds.
 * A row for each thing done: its place in ROUNDS, and how many literals were waiting for propagation. Then the answer.
 */
export function rounds(trial: Trial, recorder: Recorder): void {
  const context = createContext({ conflicts: 1 });
  const solver = new CdclSolver(formulaOf(trial), { preset: "course", reduce: "activity" }, context);
  const { state } = solver;
  const { trail, order } = state;
  const due = new Set(trial.calls.map(([name]) => name));
  function note(round: Round): void {
    due.delete(round);
    recorder.observe([ROUNDS.indexOf(round), trail.size - trail.propagated]);
  }

  let repeats = Number(trial.options.repeats ?? 0);
  function noteRestart(): void {
    if (repeats-- <= 0) note("restart");
  }

  state.variables.remove(trial.variables);
  Object.assign(state.restarts, { due: () => due.has("restart"), noteRestart });
  Object.assign(state.modes, { due: () => due.has("switchMode"), advance: () => note("switchMode") });
  Object.assign(state.activityReduction, {
    due: () => due.has("reduce"),
    chooseUseless: () => {
      note("reduce");
      return [];
    },
  });
  for (const [, variable] of trial.calls.filter(([name]) => name === "doChores")) {
    state.chores.push({
      due: 0,
      run(): undefined {
        note("doChores");
        this.due = Number.POSITIVE_INFINITY;
        if (variable === 0) state.refuted = true;
        else trail.assign(positive(variable), NO_CLAUSE);
      },
    });
  }
  const next = order.next.bind(order);
  order.next = (): number => {
    note("decide");
    return next();
  };
  recorder.observe([OUTCOMES.indexOf(solver.solve(trial.assigned.map(fromDimacs)).status)]);
}
