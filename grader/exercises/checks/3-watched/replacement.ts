// Stage 3's search for a new watch, on one clause whose values keep changing.

import type { Random } from "../../../../shared/random.ts";
import { times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault } from "../check.ts";
import { byCalls, type CallJudge, drillCheck, perCall } from "../drills.ts";
import { negated } from "../edge-formulas.ts";
import { growing, once, randomClause } from "../inputs.ts";
import { ALL_SIZES, LONG_RUN, quantity, repeated } from "../sizes.ts";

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

const POSITIONS = {
  name: "replacement-lies-in-the-clause",
  statement: "The search reads only the clause's own literals, and returns a position among them.",
  hint: "Offset k of a clause is the position `clause + k` in `words`. `resumeOffset` gives an offset, so the search starts at `clause` plus that, and the result is a position. The clause ends before `clauses.end(clause)`.",
};

/** With `exact`, the search must also start where the last one ended. */
function replacementJudge(exact: boolean): (trial: Trial) => CallJudge {
  return ({ clauses: [, clause], assigned }): CallJudge => {
    const falsified = new Set(negated(assigned));
    let saved = 2;
    return ([name, literal, value], next): Fault | undefined => {
      if (name === "rewind") {
        saved = 2;
        return undefined;
      }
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
      if (expected === -1 ? found !== -1 : !fits(found)) {
        const wrong = `With [${showList(falsified)}] false in clause 2, it returns ${show(found)}, and should return ${show(expected)}.`;
        if (!(saved >= 2 && saved < clause.length))
          return fault(
            RESUMES,
            `An earlier search saved ${saved}, which is no offset from 2 to ${clause.length - 1}. ${wrong}`,
          );
        const isOutside = found !== -1 && !(found >= 0 && found < clause.length);
        return fault(isOutside ? POSITIONS : REPLACEMENT, `The saved offset is ${saved}. ${wrong}`);
      }
      const isSaved = found === -1 ? resume >= 2 && resume < clause.length : resume === found;
      if (exact && (found !== expected || !isSaved))
        return fault(
          RESUMES,
          `From the saved offset ${saved} of clause 2, it returns ${show(found)} and saves ${resume}. It should return ${show(expected)}${expected === -1 ? "" : `, and save ${expected}`}.`,
        );
      saved = resume;
      return undefined;
    };
  };
}

function showCall([name, literal, value]: Call): string {
  if (name === "rewind") return "the saved offset is set back to 2, as it is when the arena is compacted";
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

const RESUME = byCalls("replacement", replacementJudge(true), showCall);
export const REPLACE = byCalls("replacement", replacementJudge(false), showCall);

export const REPLACEMENT_CHECKS: Check[] = [
  drillCheck(REPLACE, { name: "finds a literal that is not false", ...CHANGING_VALUES }),
  drillCheck(RESUME, {
    name: "resumes where it stopped",
    ...CHANGING_VALUES,
  }),
  drillCheck(REPLACE, {
    name: "reads a long clause only once",
    ...once(falsifiedInOrder),
    cost: perCall(RESUMES),
  }),
];

/** One literal at a time is not false: at the far end, just before the saved offset, at the front, and none. */
function farApart(size: number, random: Random): Partial<Trial> {
  const cnf = clauseOfLength(random, size + 2);
  const clause = cnf.clauses[1];
  const calls = [size + 1, size, 2, size].flatMap((offset): Call[] => [
    ["set", clause[offset], 0],
    ["find"],
    ["set", clause[offset], -1],
  ]);
  return {
    ...cnf,
    assigned: negated(clause),
    calls: [
      ...calls,
      ["find"],
      ["set", clause[size - 1], 1],
      ["set", clause[size + 1], 0],
      ["find"],
      ["set", clause[2], 0],
      ["rewind"],
      ["find"],
    ],
  };
}

export const REPLACEMENT_QUANTITIES = [
  quantity(RESUME, "A clause with N literals behind its watches", ALL_SIZES, farApart),
  quantity(RESUME, "A clause of N literals that moves in a growing arena", [8], (size, random) => ({
    ...farApart(size - 2, random),
    options: { tight: true },
  })),
  quantity(RESUME, "N searches of one clause", LONG_RUN, (size, random) => ({
    ...clauseOfLength(random, 4),
    calls: repeated(size, ["find"]),
  })),
];
