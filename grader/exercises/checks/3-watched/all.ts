// The checks of stage 3.
import { times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import type { Trial } from "../../harness/protocol.ts";
import { LONG, linear, WALK } from "../1-dpll/all.ts";
import { STAGE_1 } from "../2-heuristics/all.ts";
import { type Check, type Fault, fault } from "../check.ts";
import { byResult, drillCheck } from "../drills.ts";
import {
  cleaned,
  DRILL_FORMULAS,
  implicationChain,
  oddFormulas,
  once,
  onFormulas,
  SEARCH_FORMULAS,
  type Source,
  sparseCnf,
} from "../inputs.ts";
import { byReferee } from "../refereed.ts";
import { REPLACEMENT_CHECKS } from "./replacement.ts";

const FIRST_TWO = {
  name: "watches-are-the-first-two",
  statement:
    "A clause of two or more literals watches its first two, each with the other as its blocker and with its tag. Shorter clauses watch nothing.",
  hint: "`watches.add` takes the watched literal, then the blocker, then `tagOf(clause, size)`.",
};

const BINARIES_FIRST = {
  name: "binary-watches-come-first",
  statement: "`attachAll` attaches the binary clauses before the longer ones.",
  hint: "Make two passes over the clauses.",
};

function judgeWatches({ clauses, options }: Trial, rows: number[][]): Fault | undefined {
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

const ATTACH = { ...byResult("attach", judgeWatches), prepare: cleaned };
const PROPAGATE = byReferee("propagate", "watched");
const WATCHING = ["trail", "propagate", "attach", "replacement"];
const ALL_KINDS: Source = (random, suites) => [...DRILL_FORMULAS(random, suites), ...oddFormulas(random)];

const WHOLE = drillCheck(byReferee("search", "watched"), {
  name: "works in a whole search",
  needs: [...STAGE_1, "unscored", "attach", "replacement", "watched-propagate"],
  owner: "watched-propagate",
  ...onFormulas(
    SEARCH_FORMULAS,
    [false, true].map((pure) => ({ heuristic: "first", pure, conflicts: 0 })),
  ),
});

export const WATCHED_CHECKS: Record<string, Check[]> = {
  attach: [
    drillCheck(ATTACH, {
      name: "attaches one clause",
      needs: [],
      ...onFormulas(DRILL_FORMULAS, [{ all: false }]),
    }),
    drillCheck(ATTACH, {
      name: "attaches all clauses",
      needs: [],
      ...onFormulas(ALL_KINDS, [{ all: true }]),
    }),
    WHOLE,
  ],
  replacement: [...REPLACEMENT_CHECKS, WHOLE],
  "watched-propagate": [
    drillCheck(PROPAGATE, {
      name: "opens only the clauses that it must",
      needs: WATCHING,
      ...onFormulas(ALL_KINDS, [WALK]),
    }),
    drillCheck(byReferee("propagate", "watched", false), {
      name: "keeps the watch invariant",
      needs: WATCHING,
      ...onFormulas(DRILL_FORMULAS, [WALK]),
    }),
    drillCheck(PROPAGATE, {
      name: "follows a long chain",
      needs: WATCHING,
      ...once((random) => ({ ...implicationChain(random, LONG), options: WALK })),
    }),
    WHOLE,
    drillCheck(
      PROPAGATE,
      {
        name: "looks only at watchers",
        needs: WATCHING,
        ...once((random) => ({ ...sparseCnf(random, LONG), options: { ...WALK, decisions: LONG / 3 } })),
      },
      linear("Look only at the watch lists of the literals from `trail.propagated` on."),
    ),
  ],
};
