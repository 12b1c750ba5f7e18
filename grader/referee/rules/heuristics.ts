// Decisions in stages 2 and 3.
import { showList } from "../position.ts";
import type { Replay } from "../replay.ts";
import { rule } from "../rule.ts";
import { clearlyAbove, isTwoSided, type ScoredHeuristic, scoresOf, showScore } from "../scores.ts";

function scoredHeuristic({ settings }: Replay): ScoredHeuristic | undefined {
  const { stage, heuristic, decision } = settings;
  if (stage === "cdcl") return decision === "dlis" ? "dlis" : undefined;
  return heuristic === "first" || heuristic === "random" ? undefined : heuristic;
}

export const firstFreeVariable = rule({
  name: "first-free-variable",
  statement: "The heuristic `first` decides the lowest free variable.",
  hint: "Variable 1 has the literals 2 and 3. Go upwards from there.",
  on: ["decide"],
  check({ position, settings }, { literal }) {
    const [lowest] = settings.heuristic === "first" ? position.freeVariables() : [Math.abs(literal)];
    return lowest !== Math.abs(literal) && `It decides ${literal} while variable ${lowest} is free.`;
  },
});

export const decisionAmongBest = rule({
  name: "decision-among-best",
  statement:
    "Each decision is among the best k candidates by the heuristic's definition. Ties may go either way.",
  hint: "Score the formula as the assignment leaves it: without satisfied clauses, and without false literals.",
  on: ["decide"],
  check(replay, { literal }) {
    const heuristic = scoredHeuristic(replay);
    if (heuristic === undefined) return false;
    const { top, momsExponent } = replay.settings;
    const scores = scoresOf(heuristic, replay.position.liveClauses(), momsExponent);
    // With every clause satisfied, a solver may still fill in its model.
    if (scores.size === 0) return false;
    const twoSided = isTwoSided(heuristic);
    const own = scores.get(literal) ?? 0;
    if (own === 0 && twoSided && scores.has(-literal))
      return `It decides ${literal}, but under ${heuristic} the better sign of that variable is ${-literal}.`;
    const better = [...scores]
      .filter(([other, score]) => clearlyAbove(score, own) && !(twoSided && other < 0 && scores.has(-other)))
      .sort(([, one], [, other]) => other - one);
    if (own > 0 && better.length < top) return false;
    const listed = showList(
      better.map(([other, score]) => `${other} (${showScore(score)})`),
      ", ",
    );
    return `It decides ${literal}, whose ${heuristic} score is ${showScore(own)}, with k = ${top}. These score higher: ${listed}.`;
  },
});
