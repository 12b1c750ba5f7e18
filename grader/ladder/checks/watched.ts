// The checks of stage 3.
import type { Random } from "../../../shared/random.ts";
import { times } from "../../generators/family.ts";
import { showList } from "../../referee/position.ts";
import type { Call, Trial } from "../harness/protocol.ts";
import { type Check, type Fault, fault } from "./check.ts";
import { LONG, linear, WALK } from "./dpll.ts";
import { byCalls, byResult, drillCheck, type Model } from "./drills.ts";
import { STAGE_1 } from "./heuristics.ts";
import {
  cleaned,
  DRILL_FORMULAS,
  growing,
  implicationChain,
  oddFormulas,
  once,
  onFormulas,
  randomClause,
  SEARCH_FORMULAS,
  type Source,
  sparseCnf,
} from "./inputs.ts";
import { byReferee } from "./refereed.ts";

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

const REPLACEMENT = {
  name: "replacement-is-not-false",
  statement:
    "The search returns the position of a literal behind the first two that is not false, if there is one, and moves no literal.",
  hint: "A true literal will do as well as a free one. Return an index into `clauses.words`, and remember to wrap round to offset 2.",
};

const RESUMES = {
  name: "replacement-search-resumes",
  statement: "The search starts at the saved offset, wraps round, and saves the offset of what it finds.",
  hint: "`resumeOffset` and `setResumeOffset` count from the start of the clause, but the result is a position in `words`.",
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

/** With `exact`, the search must also start where the last one ended. */
function replacementModel(exact: boolean): (trial: Trial) => Model {
  return ({ clauses: [, clause] }): Model => {
    const falsified = new Set<number>();
    let saved = 2;
    return ([name, literal, value], next): Fault | undefined => {
      if (name === "set") {
        if (value < 0) falsified.add(literal);
        else falsified.delete(literal);
        return undefined;
      }
      const [found, resume, stayed] = next();
      const fits = (offset: number): boolean =>
        offset >= 2 && offset < clause.length && !falsified.has(clause[offset]);
      const show = (offset: number): string =>
        offset === -1 ? "NOT_FOUND" : `offset ${offset} (${clause[offset] ?? "outside the clause"})`;
      const onward = clause.findIndex((_, offset) => offset >= saved && fits(offset));
      const expected = onward >= 0 ? onward : clause.findIndex((_, offset) => fits(offset));
      if (stayed !== 1) return fault(REPLACEMENT, "It changes the literals of clause 2.");
      if (expected === -1 ? found !== -1 : !fits(found))
        return fault(
          REPLACEMENT,
          `With [${showList(falsified)}] false in clause 2, it returns ${show(found)}, and should return ${show(expected)}.`,
        );
      const isSaved = found === -1 ? resume >= 2 && resume < clause.length : resume === found;
      if (exact && (found !== expected || !isSaved))
        return fault(
          RESUMES,
          `From the saved offset ${saved} of clause 2, it returns ${show(found)} and saves ${resume}. It should return ${show(expected)}.`,
        );
      saved = resume;
      return undefined;
    };
  };
}

function showCall([name, literal, value]: Call): string {
  return name === "find"
    ? "findReplacement(clause 2)"
    : `${literal} becomes ${["false", "free", "true"][value + 1]}`;
}

/** The clause lies between two others, so that a search that leaves it finds something. */
function clauseOfLength(random: Random, length: number): Pick<Trial, "variables" | "clauses"> {
  const neighbour = [length + 1, length + 2];
  return { variables: length + 2, clauses: [neighbour, randomClause(random, length, length), neighbour] };
}

const CHANGING_VALUES = growing(24, (random, index) => {
  const cnf = clauseOfLength(random, 3 + (index >> 2));
  const clause = cnf.clauses[1];
  const change = (): Call => [
    "set",
    clause[random.below(clause.length)],
    [-1, -1, -1, -1, 0, 1][random.below(6)],
  ];
  return { ...cnf, calls: times(6 + 2 * index, (): Call[] => [change(), ["find"]]).flat() };
});

function falsifiedInOrder(random: Random): Partial<Trial> {
  const cnf = clauseOfLength(random, 600);
  return { ...cnf, calls: cnf.clauses[1].flatMap((literal): Call[] => [["set", literal, -1], ["find"]]) };
}

const ATTACH = { ...byResult("attach", judgeWatches), prepare: cleaned };
const REPLACE = byCalls("replacement", replacementModel(false), showCall);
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
  replacement: [
    drillCheck(REPLACE, { name: "finds a literal that is not false", needs: [], ...CHANGING_VALUES }),
    drillCheck(byCalls("replacement", replacementModel(true), showCall), {
      name: "resumes where it stopped",
      needs: [],
      ...CHANGING_VALUES,
    }),
    WHOLE,
    drillCheck(
      REPLACE,
      { name: "reads a long clause only once", needs: [], ...once(falsifiedInOrder) },
      { rule: RESUMES, units: ({ calls }) => calls.length },
    ),
  ],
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
