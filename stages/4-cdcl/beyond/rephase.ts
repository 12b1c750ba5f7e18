// Saved phases keep the search in one region. Rephasing overwrites them now and then: with the best assignment so
// far to dig deeper there, with what local search makes of it, or with a constant to get right away.
import type { Pausable } from "../../../shared/budget.ts";
import { IntList } from "../../../shared/int-list.ts";
import { FALSE, FREE, TRUE } from "../../../shared/literal.ts";
import { LEARNED, NO_CLAUSE } from "../../1-dpll/clauses.ts";
import type { Scoring } from "../../2-heuristics/scoring.ts";
import { liveLength } from "../../2-heuristics/tally.ts";
import type { Chore, State } from "../state.ts";
import { Effort } from "./effort.ts";
import type { Simplifier } from "./inprocessing/simplifier.ts";
import { LocalSearch, numbersByLiteral } from "./local-search.ts";

const CYCLE = ["best", "walk", "inverted", "best", "walk", "original"] as const;
const WALK_SLICE_TICKS = 100_000;

export class Rephasing implements Chore {
  due: number;
  private count = 0;
  private readonly effort: Effort;

  constructor(private readonly simplifier: Simplifier) {
    const { state } = simplifier;
    this.due = state.options.rephaseInterval;
    this.effort = new Effort(state, "walk", state.options.walk ? state.options.walkEffort : 0);
  }

  *run(state: State): Pausable<void> {
    const { phases, options, statistics } = state;
    // Focused mode is after a refutation, and is best left alone.
    if (!state.modes.stable && options.mode === "both") {
      this.due = statistics.conflicts + options.rephaseInterval;
      return;
    }
    const kind = CYCLE[this.count++ % CYCLE.length];
    if (kind === "best") {
      for (let variable = 1; variable <= state.variables.count; variable++) {
        if (phases.best[variable] !== FREE) phases.saved[variable] = phases.best[variable];
      }
      phases.bestSize = 0;
    } else if (kind === "walk") {
      if (options.walk)
        yield* this.effort.spend(20 * this.simplifier.passTicks(), (tickLimit) =>
          this.walk(state, tickLimit),
        );
    } else phases.saved.fill(options.initialPhase === (kind === "original") ? TRUE : FALSE);
    phases.target.set(phases.saved);
    phases.targetSize = 0;
    statistics.count("rephasings");
    this.due = statistics.conflicts + options.rephaseInterval * this.count * Math.log10(this.count + 9) ** 3;
  }

  private *walk(state: State, tickLimit: number): Pausable<void> {
    const { simplifier } = this;
    const { phases, statistics } = state;
    const { literals, starts } = this.liveClauses();
    simplifier.charge(simplifier.passTicks() + literals.size);
    if (simplifier.mustPause()) yield;
    const start = phases.saved.map((_, variable) => phases.preferred(variable, state.options.target));
    const { random, budget } = state.context;
    const lists = yield* numbersByLiteral(literals.view(), starts.view(), start.length - 1, budget);
    const search = new LocalSearch(literals.view(), starts.view(), start, random, lists);
    simplifier.tickLimit = tickLimit;
    while (search.fewestFalse > 0 && !simplifier.mustStop()) {
      simplifier.charge(search.run(Math.min(WALK_SLICE_TICKS, tickLimit - statistics.ticks)));
      if (simplifier.mustPause()) yield;
    }
    phases.saved.set(search.best);
    statistics.count("flips", search.flips);
  }

  /** The clauses that are neither learned nor satisfied, without their false literals. */
  private liveClauses(): { literals: IntList; starts: IntList } {
    const { simplifier } = this;
    const { clauses } = simplifier;
    const scoring: Scoring = {
      clauses,
      values: simplifier.values,
      scores: new Float64Array(0),
      momsExponent: 0,
    };
    const literals = new IntList();
    const starts = new IntList();
    starts.push(0);
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (clauses.has(clause, LEARNED) || liveLength(scoring, clause) === 0) continue;
      for (let position = clause; position < clauses.end(clause); position++) {
        if (simplifier.values[clauses.words[position]] === FREE) literals.push(clauses.words[position]);
      }
      starts.push(literals.size);
    }
    return { literals, starts };
  }
}
