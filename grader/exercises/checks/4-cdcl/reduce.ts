// Stage 4's choice of clauses to delete, on a made-up database.

import type { Random } from "../../../../shared/random.ts";
import { times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import {
  noReasonIsDeleted,
  onlyCandidatesAreDeleted,
  worstCandidatesAreDeleted,
} from "../../../referee/rules/reduction.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault, type Section } from "../check.ts";
import { byResult, drillCheck, showInput } from "../drills.ts";
import { variablesFrom, withVariables } from "../edge-formulas.ts";
import { between, growing, once, signedAtRandom } from "../inputs.ts";
import { ALL_SIZES, AWKWARD, HUGE, quantity, timed } from "../sizes.ts";

const STALE = {
  name: "only-true-reasons-count",
  statement: "A clause is a reason only if `trail.reasons` names it for a literal that is true now.",
  hint: "`reasons` keeps its old entry when a variable is freed, so test the value first.",
};

const CLEARS_USED = {
  name: "used-flags-are-cleared",
  statement: "A reduction clears USED on every learned clause.",
  hint: "That includes the clauses that are no candidates. Otherwise a clause that was used once stays for ever.",
};

const QUICK = {
  name: "reduction-is-quick",
  statement: "A reduction takes about as long as sorting the learned clauses.",
  hint: "`isReason` needs only the clause's own literals, not the whole trail.",
};

interface Entry {
  number: number;
  literals: number[];
  learned?: { glue: number; used: boolean };
  /** The literal that it implied, and whether that is still true. */
  implied?: { literal: number; stale: boolean };
}

function entriesOf({ clauses, calls }: Trial): Entry[] {
  const entries = clauses.map((literals, index): Entry => ({ number: index + 1, literals }));
  for (const [index, [name, first, second, used]] of calls.entries()) {
    if (name === "learned") entries[first - 1].learned = { glue: second, used: used === 1 };
    if (name === "imply")
      entries[second - 1].implied = { literal: first, stale: calls[index + 1]?.[0] === "backtrack" };
  }
  return entries;
}

function isReason({ implied }: Entry): boolean {
  return implied?.stale === false;
}

function describe({ number, literals, learned, implied }: Entry): string {
  const kind = learned ? `glue ${learned.glue}${learned.used ? ", USED" : ""}` : "of the input";
  const role = implied
    ? `, ${implied.stale ? "once " : ""}the reason of ${implied.literal}${implied.stale ? ", which is free again" : ""}`
    : "";
  const length = literals.length > 16 ? ` of ${literals.length} literals` : "";
  return `clause ${number} (${showList(literals)})${length}, ${kind}${role}`;
}

function show(trial: Trial): Section[] {
  const lines = trial.clauses.length > 60 ? [] : entriesOf(trial).map(describe);
  return [{ title: "Clauses", lines }, ...showInput({ ...trial, clauses: [] })];
}

function judgeReasons(trial: Trial, [answers = []]: number[][]): Fault | undefined {
  const wrong = entriesOf(trial).find((entry) => answers[entry.number - 1] !== Number(isReason(entry)));
  return (
    wrong &&
    fault(
      isReason(wrong) ? noReasonIsDeleted : STALE,
      `isReason should be ${isReason(wrong)} for ${describe(wrong)}.`,
    )
  );
}

function judgeChoice(trial: Trial, [chosen = [], stillUsed = []]: number[][]): Fault | undefined {
  const [keptGlue, usedGlue, fraction] = ["keptGlue", "usedGlue", "reduceFraction"].map((name) =>
    Number(trial.options[name]),
  );
  const entries = entriesOf(trial);
  const isSpared = ({ learned, literals }: Entry): boolean =>
    learned === undefined ||
    literals.length < 3 ||
    learned.glue <= keptGlue ||
    (learned.used && learned.glue <= usedGlue);
  for (const number of chosen) {
    const entry = entries[number - 1];
    if (entry === undefined)
      return fault(onlyCandidatesAreDeleted, "It returns something that is no clause.");
    if (isReason(entry) || isSpared(entry))
      return fault(
        isReason(entry) ? noReasonIsDeleted : onlyCandidatesAreDeleted,
        `It chooses ${describe(entry)}.`,
      );
  }
  const candidates = entries.filter((entry) => !isSpared(entry) && !isReason(entry));
  const [gone, share] = [new Set(chosen), Math.floor(candidates.length * fraction)];
  if (chosen.length !== share || gone.size !== share) {
    const numbers = showList(candidates.map(({ number }) => number));
    return fault(
      worstCandidatesAreDeleted,
      `It chooses [${showList(chosen)}], and should choose ${share} of the candidates [${numbers}].`,
    );
  }
  // No clause has as many literals as that.
  const badness = ({ learned, literals }: Entry): number => 2 ** 24 * (learned?.glue ?? 0) + literals.length;
  const ranked = candidates.toSorted((one, other) => badness(one) - badness(other));
  const [best, worst] = [
    ranked.find(({ number }) => gone.has(number)),
    ranked.findLast(({ number }) => !gone.has(number)),
  ];
  if (best && worst && badness(worst) > badness(best))
    return fault(
      worstCandidatesAreDeleted,
      `It chooses ${describe(best)}, but keeps the worse ${describe(worst)}.`,
    );
  return stillUsed.length > 0
    ? fault(CLEARS_USED, `These clauses are still USED: ${showList(stillUsed)}.`)
    : undefined;
}

/** Every clause has variables of its own, so that any of them can be made a reason. */
function database(random: Random, count: number): Pick<Trial, "variables" | "clauses" | "calls"> {
  const calls: Call[] = [];
  let [variables, level] = [0, 0];
  const clauses = times(count, (index) => {
    const literals = times(between(random, 1, 6), () => signedAtRandom(random, ++variables));
    if (random.below(8) > 0) calls.push(["learned", index + 1, between(random, 1, 12), random.below(2)]);
    // Simplification makes a learned clause part of the input when it subsumes one, and leaves it its glue.
    else calls.push(["glue", index + 1, 12]);
    const role = ["reason", "stale", "satisfied", "idle", "idle"][random.below(5)];
    const last = literals[random.below(literals.length)];
    // Undoing an implication takes a decision to undo, and a unit has none.
    if (role === "idle" || (role === "stale" && literals.length === 1)) return literals;
    for (const literal of literals) if (literal !== last) calls.push(["decide", -literal]);
    calls.push(role === "satisfied" ? ["decide", last] : ["imply", last, index + 1]);
    if (role === "stale") calls.push(["backtrack", level]);
    else level += literals.length - Number(role === "reason");
    return literals;
  });
  return { variables, clauses, calls };
}

function reductionOf(random: Random, count: number): Partial<Trial> {
  const reduceFraction = [0.5, 0.75, 1, 0.5, 0.75, 0.25, 0][random.below(7)];
  return {
    ...database(random, count),
    options: { keptGlue: between(random, 0, 3), usedGlue: between(random, 0, 7), reduceFraction },
  };
}

const REASONS = byResult("reduction", judgeReasons, show);
export const REDUCTION = byResult("reduction", judgeChoice, show);

export const REDUCTION_CHECKS: Check[] = [
  drillCheck(REASONS, {
    name: "tells reasons from other clauses",
    needs: ["trail"],
    ...growing(16, (random, index) => ({ ...database(random, 2 + index), options: { reasons: true } })),
  }),
  drillCheck(REDUCTION, {
    name: "chooses the worst candidates",
    needs: ["trail"],
    ...growing(60, (random, index) => reductionOf(random, 2 + (index >> 1))),
  }),
  drillCheck(REDUCTION, {
    name: "reduces a large database quickly",
    needs: ["trail"],
    ...once((random) => reductionOf(random, 1200)),
    cost: { rule: QUICK, units: ({ clauses }) => clauses.length },
  }),
];

/** Learned clauses of these glues and lengths, in a random order, of which half are to go. */
function ranked(random: Random, kinds: [number, number][]): Partial<Trial> {
  random.shuffle(kinds);
  return {
    ...withVariables(kinds.map(([, length]) => variablesFrom(1, length))),
    calls: kinds.map(([glue], index) => ["learned", index + 1, glue, 1]),
    options: { keptGlue: 2, usedGlue: 2, reduceFraction: 0.5 },
  };
}

/** A long clause that has implied its last literal, after many that are of no interest. */
function lateReason(size: number): Partial<Trial> {
  const clause = variablesFrom(1, size);
  const decisions = clause.slice(0, -1).map((literal): Call => ["decide", -literal]);
  const calls: Call[] = [["learned", 2, size, 0], ...decisions, ["imply", size, 2]];
  return { ...withVariables([clause, clause]), calls, options: { reasons: true } };
}

export const REDUCTION_QUANTITIES = [
  quantity(REASONS, "A reason of N literals, of which it implied the last", ALL_SIZES, lateReason),
  timed(
    quantity(REDUCTION, "N candidates", ALL_SIZES, (size, random) =>
      ranked(
        random,
        times(size, () => [between(random, 3, 40), between(random, 3, 5)]),
      ),
    ),
  ),
  quantity(
    REDUCTION,
    "Clauses of N literals and a low glue, against short ones of a higher glue",
    [...AWKWARD, 1025, HUGE],
    (size, random) =>
      ranked(random, [
        [3, size],
        [3, size + 3],
        [4, 4],
        [4, 5],
      ]),
  ),
  quantity(REDUCTION, "Clauses of one glue, with about N literals", [...AWKWARD, 1025], (size, random) =>
    ranked(
      random,
      times(8, (index) => [5, size - 1 + index]),
    ),
  ),
  quantity(REDUCTION, "Glues of about N", ALL_SIZES, (size, random) =>
    ranked(
      random,
      times(8, (index) => [size - 1 + index, 12 - index]),
    ),
  ),
];
