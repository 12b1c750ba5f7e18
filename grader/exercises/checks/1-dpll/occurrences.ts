// Judges stage 1's occurrence lists.

import { showList } from "../../../referee/position.ts";
import type { Trial } from "../../harness/protocol.ts";
import { type Fault, fault } from "../check.ts";
import { byResult } from "../drills.ts";
import { variablesFrom, withVariables } from "../edge-formulas.ts";
import { allLiterals, cleaned, positionOf } from "../inputs.ts";
import { ALL_SIZES, quantity, timed } from "../sizes.ts";

const LISTS = {
  name: "lists-hold-their-clauses",
  statement: "The list of each literal names every clause that holds it, once, and no others.",
  hint: "Count each literal's clauses, turn the counts into offsets, and then fill in. An entry is a Clause, as `first` and `next` give them, and `starts` has one more slot than there are literals.",
};

function judgeLists(trial: Trial, [sizes = [], ...lists]: number[][]): Fault | undefined {
  const [offsets] = sizes;
  const slots = 2 * trial.variables + 3;
  if (offsets !== slots) return fault(LISTS, `starts has ${offsets} slots, and should have ${slots}.`);
  const position = positionOf(trial);
  for (const [index, literal] of allLiterals(trial.variables).entries()) {
    const expected = position.holders(literal).map(({ number }) => number);
    const listed = lists[index] ?? [];
    if (listed.toSorted((one, other) => one - other).join() === expected.join()) continue;
    const shown = showList(listed.map((number) => (Number.isNaN(number) ? "(no clause)" : number)));
    return fault(
      LISTS,
      `The list of ${literal} names the clauses [${shown}], and should name [${showList(expected)}].`,
    );
  }
  return undefined;
}

export const OCCURRENCES = { ...byResult("occurrences", judgeLists), prepare: cleaned };

export const OCCURRENCE_QUANTITIES = [
  timed(
    quantity(OCCURRENCES, "A literal in N clauses, and a clause of N literals", ALL_SIZES, (size) => {
      const others = variablesFrom(2, size);
      return withVariables([...others.map((own) => [1, -own]), others]);
    }),
  ),
];
