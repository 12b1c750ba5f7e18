// Stage 2's choices by chance: the two baselines, and the choice among the best k.

import type { Random } from "../../../../shared/random.ts";
import { sample } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import { firstFreeVariable } from "../../../referee/rules/heuristics.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault, type Section } from "../check.ts";
import { byResult, drillCheck, showInput } from "../drills.ts";
import { variablesFrom } from "../edge-formulas.ts";
import { DRILL_RUNS, REPEATABLE } from "../general-rules.ts";
import { allLiterals, between, growing, once, randomClause } from "../inputs.ts";
import { ALL_SIZES, AWKWARD, HUGE, LARGE, LONG_RUN, quantity, timed, UP_TO_LARGE } from "../sizes.ts";

const FREE_LITERAL = {
  name: "picks-a-free-literal",
  statement: "A brancher returns a free literal, or NO_LITERAL if there is none.",
  hint: "`values` is by literal, and the literals start at `positive(1)`: slots 0 and 1 belong to no variable.",
};

const AMONG_BEST = {
  name: "choice-is-among-best",
  statement: "The choice is one of the `top` highest scores above 0, or NO_LITERAL if no score is above 0.",
  hint: "Keep exactly `top` candidates at most, and leave out scores of 0. Return the literal, not its score or its rank.",
};

const AS_NUMBERS = {
  name: "scores-compare-as-numbers",
  statement: "Scores are ordered as numbers.",
  hint: "An array's `sort()` with no comparison orders by text, so that 9 comes after 10.",
};

const EQUAL_CHANCES = {
  name: "chances-are-equal",
  statement: "Each candidate is equally likely.",
  hint: "`random.below(n)` gives 0 to n − 1, and `random.boolean()` a fair coin.",
};

/** Draws for each candidate. A fair choice leaves the bounds in `judgeFairness` less than once in 10^10 trials. */
const DRAWS_EACH = 250;
/** Among many candidates, this many draws take one from each half just as surely. */
const DRAWS_OF_HALVES = 40;

function judgeFairness(candidates: number[], draws: number[]): Fault | undefined {
  const expected = draws.length / candidates.length;
  if (expected < DRAWS_EACH && draws.length >= DRAWS_OF_HALVES && candidates.length >= 30) {
    const lower = new Set(candidates.slice(0, candidates.length >> 1));
    const inLower = draws.filter((literal) => lower.has(literal)).length;
    const detail = `In ${draws.length} draws among ${candidates.length} candidates, it never took one of the ${inLower === 0 ? "first" : "second"} half.`;
    return inLower === 0 || inLower === draws.length ? fault(EQUAL_CHANCES, detail) : undefined;
  }
  for (const literal of expected >= DRAWS_EACH ? candidates : []) {
    const drawn = draws.filter((each) => each === literal).length;
    if (drawn < 0.55 * expected || drawn > 1.55 * expected)
      return fault(
        EQUAL_CHANCES,
        `In ${draws.length} draws among [${showList(candidates)}], it took ${literal} ${drawn} times.`,
      );
  }
  return undefined;
}

function judgeRepeatability({ options }: Trial, [draws = [], again = []]: number[][]): Fault | undefined {
  if (draws.length !== options.draws) return fault(DRILL_RUNS, "Its results stop short.");
  if (draws.join() === again.join()) return undefined;
  return fault(
    REPEATABLE,
    `From one seed it drew ${showList(draws)} the first time, and ${showList(again)} the second.`,
  );
}

function showLiteral(literal: number): string {
  return literal === 0
    ? "NO_LITERAL"
    : Number.isNaN(literal)
      ? "something that is no literal"
      : String(literal);
}

function judgeUnscored(trial: Trial, rows: number[][]): Fault | undefined {
  const [draws = []] = rows;
  const taken = new Set(trial.assigned.map(Math.abs));
  const free = allLiterals(trial.variables).filter((literal) => !taken.has(Math.abs(literal)));
  const stray = draws.find((literal) => (free.length === 0 ? literal !== 0 : !free.includes(literal)));
  if (stray !== undefined)
    return fault(
      FREE_LITERAL,
      `It returns ${showLiteral(stray)}, and the free literals are [${showList(free)}].`,
    );
  const candidates = trial.options.heuristic === "first" ? free.slice(0, 2) : free;
  const late = free.length === 0 ? undefined : draws.find((literal) => !candidates.includes(literal));
  if (late !== undefined)
    return fault(firstFreeVariable, `It returns ${late} while variable ${free[0]} is free.`);
  return judgeRepeatability(trial, rows) ?? judgeFairness(candidates, draws);
}

function judgeChoice(trial: Trial, rows: number[][]): Fault | undefined {
  const [draws = []] = rows;
  const top = Number(trial.options.top);
  const scores = new Map(trial.calls.map(([, literal, score]) => [literal, score]));
  const ranked = [...scores.values()].sort((one, other) => other - one);
  const lowestOfBest = ranked.slice(0, top).at(-1) ?? 0;
  const strays = draws.filter((literal) =>
    scores.size === 0 ? literal !== 0 : !((scores.get(literal) ?? 0) >= lowestOfBest),
  );
  if (strays.length > 0) {
    const bestAsText = ranked.map(String).sort().slice(-top);
    const isByText = draws.every((literal) => bestAsText.includes(String(scores.get(literal))));
    const detail = `With top = ${top} it returns ${showLiteral(strays[0])}, whose score is ${scores.get(strays[0]) ?? 0}. The best scores are [${showList(ranked.slice(0, top))}].`;
    return fault(isByText ? AS_NUMBERS : AMONG_BEST, detail);
  }
  // Where the last place is tied, only the places above it are sure of their share.
  const best = [...scores]
    .filter(([, score]) => score >= lowestOfBest)
    .sort(([, one], [, other]) => other - one)
    .map(([literal]) => literal);
  return judgeRepeatability(trial, rows) ?? (best.length <= top ? judgeFairness(best, draws) : undefined);
}

export function showScores(trial: Trial): Section[] {
  const scores = trial.calls.map(([, literal, score]) => `${literal}: ${score}`);
  return [
    ...showInput(trial),
    { title: "Scores above 0 at the start", lines: [scores.slice(0, 30).join(", ") || "none"] },
  ];
}

export function scoreCalls(random: Random, variables: number, share: number, score: () => number): Call[] {
  return allLiterals(variables)
    .filter(() => random.fraction() < share)
    .map((literal) => ["score", literal, score()]);
}

const UNSCORED = byResult("unscored", judgeUnscored, (trial) => [
  { title: "Variables", lines: [`1 to ${trial.variables}`] },
  ...showInput(trial),
]);

function baselineCheck(name: string, heuristic: string): Check {
  const trials = growing(8, (random, index) => {
    const variables = 1 + index;
    const freeCount = index % 4 === 3 ? 0 : Math.min(variables, between(random, 1, 3));
    const assigned = randomClause(random, variables - freeCount, variables);
    return { variables, assigned, options: { heuristic, draws: 6 * DRAWS_EACH } };
  });
  return drillCheck(UNSCORED, { name, ...trials });
}

export const UNSCORED_CHECKS = [
  baselineCheck("picks the first free variable", "first"),
  baselineCheck("picks any free literal", "random"),
];

export const UNSCORED_QUANTITIES = [
  ...["first", "random"].map((heuristic) =>
    quantity(UNSCORED, "N variables, of which only the last is free", ALL_SIZES, (size) => ({
      variables: size,
      assigned: variablesFrom(1, size - 1),
      options: { heuristic, draws: 2 },
    })),
  ),
  quantity(UNSCORED, "N assigned variables, with 15 free ones on either side", [HUGE], (size) => ({
    variables: size + 30,
    assigned: variablesFrom(16, size),
    options: { heuristic: "random", draws: DRAWS_OF_HALVES },
  })),
  ...["first", "random"].map((heuristic) =>
    quantity(UNSCORED, "N choices", LONG_RUN, (repeats) => ({
      variables: 2,
      options: { heuristic, draws: 2, repeats },
    })),
  ),
  quantity(UNSCORED, "N free variables", UP_TO_LARGE, (size) => ({
    variables: size,
    options: { heuristic: "random", draws: DRAWS_OF_HALVES },
  })),
];

export const CHOOSE = byResult("choose", judgeChoice, showScores);

function choiceCheck(name: string, tops: number[], draws: number, score: (random: Random) => number): Check {
  const trials = growing(draws > 100 ? 6 : 24, (random, index) => {
    const variables = 2 + (index >> 1);
    const calls = scoreCalls(random, variables, index % 8 === 5 ? 0 : 0.7, () => score(random));
    return { variables, calls, options: { top: tops[index % tops.length], draws } };
  });
  return drillCheck(CHOOSE, { name, ...trials });
}

const QUICK = {
  name: "choice-is-quick",
  statement: "Choosing takes no longer than sorting the scores would.",
  hint: "One pass that keeps the best `top` so far is enough.",
};

function manyScores(random: Random): Partial<Trial> {
  const variables = 2000;
  return {
    variables,
    calls: scoreCalls(random, variables, 0.9, () => 1 + random.below(1e6)),
    options: { top: 4, draws: 1 },
  };
}

export const BEST_K_CHECKS = [
  choiceCheck("takes the best score", [1], 4, (random) => between(random, 1, 30)),
  choiceCheck(
    "stays among the best k",
    [2, 3, 5, 40],
    30,
    (random) => between(random, 1, 40) / (random.boolean() ? 1 : 64),
  ),
  choiceCheck("gives the best k equal chances", [2, 3, 4], 4 * DRAWS_EACH, (random) =>
    between(random, 1, 9999),
  ),
  drillCheck(CHOOSE, {
    name: "chooses among many quickly",
    ...once(manyScores),
    cost: { rule: QUICK, units: ({ variables }) => 4 * variables },
  }),
];

/** The literals get these scores, in their order. */
function scored(scores: number[], top: number, draws = 2): Partial<Trial> {
  const variables = Math.ceil(scores.length / 2);
  const literals = allLiterals(variables);
  return {
    variables,
    calls: scores.map((score, index) => ["score", literals[index], score]),
    options: { top, draws },
  };
}

/** They differ by less than a 32-bit float can tell, and the best is neither the first nor the last. */
export function closeScores(unit: number): number[] {
  return [1, 3, 5, 2, 4, 0].map((step) => unit * (1 + step * 2 ** -28));
}

function shuffledRanks(size: number, random: Random): number[] {
  return sample(random, size, size).map((index) => index + 1);
}

export const BEST_K_QUANTITIES = [
  quantity(CHOOSE, "N choices", LONG_RUN, (repeats) => ({
    ...scored([1, 2], 1),
    options: { top: 1, draws: 2, repeats },
  })),
  quantity(CHOOSE, "N scores, of which the last is the best", ALL_SIZES, (size) =>
    scored(variablesFrom(1, size), 1),
  ),
  timed(
    quantity(CHOOSE, "N scores in a random order", ALL_SIZES, (size, random) =>
      scored(shuffledRanks(size, random), 3, size > LARGE ? 1 : 8),
    ),
  ),
  quantity(CHOOSE, "The best N of twice as many scores", [...AWKWARD, 1000], (size, random) =>
    scored(shuffledRanks(2 * size, random), size, DRAWS_OF_HALVES),
  ),
  ...[1, 2].flatMap((top) => [
    quantity(
      CHOOSE,
      "Close scores of about 2^-N, as clauses of N literals give",
      [...AWKWARD, 1000],
      (size) => scored(closeScores(2 ** -size), top, 20),
    ),
    quantity(CHOOSE, "Close scores of about 2^N", [16, 31, 32, 33, 53, 64], (size) =>
      scored(closeScores(2 ** size), top, 20),
    ),
  ]),
];
