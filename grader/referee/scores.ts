// Stage 2's heuristics, straight from their definitions. A live clause is the free literals of an unsatisfied one.

export const SCORED_HEURISTICS = ["moms", "dlis", "dlcs", "jw", "jw2"] as const;
export type ScoredHeuristic = (typeof SCORED_HEURISTICS)[number];
export type Scores = Map<number, number>;
type Live = readonly (readonly number[])[];

/** Sums that are added up in another order differ by far less than this share. */
const TOLERANCE = 1e-9;
const LONGEST_WEIGHED = 1000;

export function clearlyAbove(one: number, other: number): boolean {
  return one > other + TOLERANCE * Math.abs(other);
}

export function isTwoSided(heuristic: ScoredHeuristic): boolean {
  return heuristic !== "dlis" && heuristic !== "jw";
}

export function weigh(clauses: Live, weight: (length: number) => number): Scores {
  const scores: Scores = new Map();
  for (const clause of clauses) {
    const share = weight(clause.length);
    for (const literal of clause) scores.set(literal, (scores.get(literal) ?? 0) + share);
  }
  return scores;
}

/** What each literal has by itself: its count, its J, or its f. */
export function literalWeights(heuristic: ScoredHeuristic, live: Live): Scores {
  if (heuristic === "dlis" || heuristic === "dlcs") return weigh(live, () => 1);
  if (heuristic !== "moms") return weigh(live, (length) => 0.5 ** Math.min(length, LONGEST_WEIGHED));
  const fewest = live.reduce((least, { length }) => Math.min(least, length), Number.POSITIVE_INFINITY);
  return weigh(
    live.filter(({ length }) => length === fewest),
    () => 1,
  );
}

/** The candidates that these weights make. Where a variable's signs tie, both are here, and either may be taken. */
export function scoresFrom(heuristic: ScoredHeuristic, weights: Scores, momsExponent: number): Scores {
  if (!isTwoSided(heuristic)) return weights;
  const scores: Scores = new Map();
  for (const [literal, own] of weights) {
    const opposite = weights.get(-literal) ?? 0;
    if (clearlyAbove(opposite, own)) continue;
    const sum = own + opposite;
    scores.set(literal, heuristic === "moms" ? sum * 2 ** momsExponent + own * opposite : sum);
  }
  return scores;
}

/** By signed literal. Literals that are no candidates are left out. */
export function scoresOf(heuristic: ScoredHeuristic, live: Live, momsExponent: number): Scores {
  return scoresFrom(heuristic, literalWeights(heuristic, live), momsExponent);
}

export function showScore(score: number): string {
  return String(Number(score.toPrecision(6)));
}
