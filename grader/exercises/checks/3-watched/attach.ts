// Judges the watches that stage 3 starts with.
import { times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import type { Trial } from "../../harness/protocol.ts";
import { type Fault, fault } from "../check.ts";

const FIRST_TWO = {
  name: "watches-are-the-first-two",
  statement:
    "A clause of two or more literals watches its first two, each with the other as its blocker and with its tag. Shorter clauses watch nothing.",
  hint: "`watches.add` takes the watched literal, then the blocker, then `tagOf(clause, size)`. Stage 4 empties the lists and calls `attachAll` again, with learned clauses among the others, and so does this check.",
};

const BINARIES_FIRST = {
  name: "binary-watches-come-first",
  statement: "`attachAll` attaches the binary clauses before the longer ones.",
  hint: "Make two passes over the clauses.",
};

export function judgeWatches({ clauses, options }: Trial, rows: number[][]): Fault | undefined {
  const show = ([literal, blocker, , binary]: number[]): string =>
    `${literal} (blocker ${blocker}${binary ? ", binary" : ""})`;
  const byClause = times(clauses.length, (): string[] => []);
  for (const row of rows) {
    if (!byClause[row[2] - 1]?.push(show(row)))
      return fault(FIRST_TWO, `The list of ${row[0]} has a tag that names no clause.`);
  }
  for (const [index, clause] of clauses.entries()) {
    const [one, other] = clause;
    const binary = Number(clause.length === 2);
    const expected = clause.length < 2 ? [] : [show([one, other, 0, binary]), show([other, one, 0, binary])];
    if (byClause[index].toSorted().join() === expected.toSorted().join()) continue;
    const [has, needs] = [byClause[index], expected].map((watches) => watches.join(" and ") || "nothing");
    return fault(
      FIRST_TWO,
      `Clause ${index + 1} (${showList(clause)}) watches ${has}, and should watch ${needs}.`,
    );
  }
  const late =
    options.all &&
    rows.find(
      ([literal, , , binary], index) => binary && rows[index - 1]?.[0] === literal && !rows[index - 1][3],
    );
  return late
    ? fault(
        BINARIES_FIRST,
        `In the list of ${late[0]}, the binary clause ${late[2]} comes after a longer one.`,
      )
    : undefined;
}
