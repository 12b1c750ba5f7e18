// The variables that the search itself would decide next. Their activities move only while VSIDS is in use, so a
// worker with this picker uses VSIDS in both modes.
import { negative, positive, TRUE } from "../../../../../shared/literal.ts";
import type { State } from "../../../../4-cdcl/state.ts";
import type { Picker } from "./picker.ts";

export class VsidsPicker implements Picker {
  constructor(private readonly state: State) {}

  /** Each variable scores its activity, on the sign of its saved phase. */
  score(scores: Float64Array): void {
    const { vsids, phases, variables } = this.state;
    for (let variable = 1; variable <= variables.count; variable++) {
      scores[phases.saved[variable] === TRUE ? positive(variable) : negative(variable)] =
        vsids.activities[variable];
    }
  }
}
