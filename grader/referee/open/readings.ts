// The usual readings of stage 2's heuristics. A search may follow any of them, but only one throughout.
import { times } from "../../instances/generators/common.ts";
import { type Position, showList } from "../position.ts";
import { type Rule, rule } from "../rule.ts";
import { clearlyAbove, literalWeights, type ScoredHeuristic, type Scores, showScore } from "../scores.ts";

type Weighing = "dlis" | "jw" | "moms";

/** The live clauses, as a solver holds them. One that keeps a set of clauses counts equal ones once. */
type Holding = (position: Position) => (readonly number[])[];

interface Reading {
  name: string;
  weighing: Weighing;
  holding?: Holding;
  /** From the weights of a literal and of its negation. Where it treats both alike, the sign is free. */
  score(own: number, opposite: number): number;
}

const MOST_MOMS_EXPONENT = 30;
const BETTER_SHOWN = 4;

function distinct(clauses: (readonly number[])[]): (readonly number[])[] {
  return [...new Map(clauses.map((clause) => [clause.toSorted().join(), clause])).values()];
}

const SETS: Record<string, Holding> = {
  "without repeated input clauses": (position) =>
    distinct(position.unsatisfied().map(({ literals }) => literals)).map((literals) =>
      literals.filter((literal) => position.isFree(literal)),
    ),
  "with equal live clauses counted once": (position) => distinct(position.liveClauses()),
};

const oneSided = (own: number): number => own;
const twoSided = (own: number, opposite: number): number => own + opposite;
const DLCS: Reading = { name: "two-sided DLIS", weighing: "dlis", score: twoSided };
const JW2: Reading = { name: "two-sided Jeroslow-Wang", weighing: "jw", score: twoSided };

const READINGS: Record<ScoredHeuristic, Reading[]> = {
  dlis: [{ name: "one-sided DLIS", weighing: "dlis", score: oneSided }, DLCS],
  dlcs: [DLCS],
  jw: [{ name: "one-sided Jeroslow-Wang", weighing: "jw", score: oneSided }, JW2],
  jw2: [JW2],
  moms: [
    { name: "two-sided MOMS without the product", weighing: "moms", score: twoSided },
    // Texts differ on whether the literal is then made true or false.
    { name: "one-sided MOMS", weighing: "moms", score: Math.max },
    {
      name: "MOMS with the weight on the product",
      weighing: "moms",
      score: (own, opposite) => own + opposite + 1024 * own * opposite,
    },
    ...times(
      MOST_MOMS_EXPONENT + 1,
      (exponent): Reading => ({
        name: `MOMS with the exponent ${exponent}`,
        weighing: "moms",
        score: (own, opposite) => (own + opposite) * 2 ** exponent + own * opposite,
      }),
    ),
  ],
};

function scoreOf({ score }: Reading, weights: Scores, literal: number): number {
  return score(weights.get(literal) ?? 0, weights.get(-literal) ?? 0);
}

/** Where a variable's two signs both score higher, only the heavier is listed. */
function betterThan(literal: number, reading: Reading, weights: Scores): number[] {
  const own = scoreOf(reading, weights, literal);
  const isSecond = (other: number): boolean =>
    reading.score !== oneSided && ((weights.get(-other) ?? 0) - (weights.get(other) ?? 0) || -other) > 0;
  return [...weights.keys()].filter(
    (other) => clearlyAbove(scoreOf(reading, weights, other), own) && !isSecond(other),
  );
}

/** The rule remembers which readings the decisions so far have left, so each trace needs its own. */
export function decisionAmongBest(heuristic: ScoredHeuristic | "any"): Rule {
  const plain =
    heuristic === "any" ? [...READINGS.dlis, ...READINGS.jw, ...READINGS.moms] : READINGS[heuristic];
  const all = [
    ...plain,
    ...Object.entries(SETS).flatMap(([name, holding]) =>
      plain.map((reading) => ({ ...reading, name: `${reading.name}, ${name},`, holding })),
    ),
  ];
  let left = all;
  return rule({
    name: "decision-among-best",
    statement:
      "Each decision is among the best by one usual reading of the heuristic, the same throughout. Ties may go either way.",
    hint: "Score the formula as the assignment leaves it: without satisfied clauses, and without false literals. A clause's length is the number of its free literals.",
    on: ["decide"],
    check({ position, settings: { top } }, { literal }) {
      const live = position.liveClauses();
      // With every clause satisfied, a solver may still fill in its model.
      if (live.length === 0) return false;
      const weights = new Map<string, Scores>();
      function weightsOf({ weighing, holding }: Reading): Scores {
        const key = `${weighing} ${holding?.name}`;
        const known = weights.get(key) ?? literalWeights(weighing, holding?.(position) ?? live);
        weights.set(key, known);
        return known;
      }
      const fitting = left.filter((reading) => betterThan(literal, reading, weightsOf(reading)).length < top);
      if (fitting.length > 0) {
        left = fitting;
        return false;
      }
      const shown = left.filter(({ holding }) => holding === left[0].holding).slice(0, 2);
      const sentences = shown.map((reading) => {
        const score = (each: number): number => scoreOf(reading, weightsOf(reading), each);
        const better = betterThan(literal, reading, weightsOf(reading)).sort(
          (one, other) => score(other) - score(one),
        );
        const listed = better.slice(0, BETTER_SHOWN).map((each) => `${each} (${showScore(score(each))})`);
        return `By ${reading.name} it scores ${showScore(score(literal))}, and these score higher: ${showList(listed, ", ")}.`;
      });
      const rest = left.length < all.length ? " Earlier decisions fit no other reading." : "";
      return `It decides ${literal}. ${sentences.join(" ")}${left.length > shown.length ? " No other reading fits either." : rest}`;
    },
  });
}
