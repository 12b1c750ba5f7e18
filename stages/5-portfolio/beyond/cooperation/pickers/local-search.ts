// A variable that local search has to flip again and again sits where the formula's constraints pull against each
// other, so fixing it settles a real question.
import type { Formula } from "../../../../../shared/formula.ts";
import { negative, positive, TRUE } from "../../../../../shared/literal.ts";
import type { LocalSearch } from "../../../../4-cdcl/beyond/local-search.ts";
import type { State } from "../../../../4-cdcl/state.ts";
import { startLocalSearch } from "../../members/probsat.ts";
import type { Picker } from "./picker.ts";

const TICKS_PER_PICK = 200_000;

export class LocalSearchPicker implements Picker {
  private readonly search: LocalSearch | undefined;

  constructor(
    private readonly state: State,
    formula: Formula,
  ) {
    this.search = startLocalSearch(formula, state.context);
  }

  /** Walks on a little. Each variable scores the clauses that its flips have repaired, on its best sign so far. */
  score(scores: Float64Array): void {
    const { search } = this;
    if (search === undefined) return;
    this.state.statistics.ticks += search.run(TICKS_PER_PICK);
    for (let variable = 1; variable < search.best.length; variable++) {
      scores[search.best[variable] === TRUE ? positive(variable) : negative(variable)] =
        search.repairs[variable];
    }
  }
}
