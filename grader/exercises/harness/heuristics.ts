// The drills of stage 2.
import { fromDimacs, type Literal, literalSlots } from "../../../shared/literal.ts";
import { Random } from "../../../shared/random.ts";
import { createContext } from "../../../shared/solver.ts";
import { loadClauses } from "../../../stages/1-dpll/load.ts";
import { chooseAmongBest } from "../../../stages/2-heuristics/choose.ts";
import { dlcs, dlis } from "../../../stages/2-heuristics/counting.ts";
import { jeroslowWang, twoSidedJeroslowWang } from "../../../stages/2-heuristics/jeroslow-wang.ts";
import { moms } from "../../../stages/2-heuristics/moms.ts";
import type { Scoring } from "../../../stages/2-heuristics/scoring.ts";
import { heuristics } from "../../../stages/2-heuristics/stage.ts";
import { addToFreeLiterals, liveLength, scoreVariables } from "../../../stages/2-heuristics/tally.ts";
import { firstFree, randomFree } from "../../../stages/2-heuristics/unscored.ts";
import { fillHeaders, placesOf, searchDrill, solveDrill } from "./driving.ts";
import type { Trial } from "./protocol.ts";
import { formulaOf, harnessOf, type Recorder, signed, valuesOf } from "./record.ts";

function scoringOf(trial: Trial): Scoring {
  const scores = new Float64Array(literalSlots(trial.variables));
  for (const [, literal, score] of trial.calls) scores[fromDimacs(literal)] = score;
  const clauses = fillHeaders(loadClauses(formulaOf(trial), createContext()));
  return { clauses, values: valuesOf(trial), scores, momsExponent: Number(trial.options.momsExponent ?? 0) };
}

/** The same draws twice over, from the same seed. */
function draw(trial: Trial, recorder: Recorder, pick: (random: Random) => Literal): void {
  const { seed, options } = trial;
  const earlier = new Random(seed + 1);
  recorder.repeatCall(trial, () => pick(earlier));
  for (const random of [new Random(seed), new Random(seed)])
    recorder.observe(Array.from({ length: Number(options.draws) }, () => signed(pick(random))));
}

function unscored(trial: Trial, recorder: Recorder): void {
  const values = valuesOf(trial);
  const pick = trial.options.heuristic === "first" ? firstFree : randomFree;
  draw(trial, recorder, (random) => pick(values, random));
}

function choose(trial: Trial, recorder: Recorder): void {
  const { scores } = scoringOf(trial);
  draw(trial, recorder, (random) => chooseAmongBest(scores.slice(), Number(trial.options.top), random));
}

/** Stage 4 can use DLIS too, and its arena is replaced as it grows. The old one then soon holds other clauses. */
function afterGrowth(trial: Trial, earlierCall: (scoring: Scoring) => void): Scoring {
  const scoring = scoringOf(trial);
  const { clauses, scores } = scoring;
  if (trial.options.tight) {
    earlierCall(scoring);
    scores.fill(0);
    const old = clauses.words;
    clauses.words = old.slice();
    old.fill(0);
  }
  return scoring;
}

function lengths(trial: Trial, recorder: Recorder): void {
  const scoring = afterGrowth(trial, (earlier) => liveLength(earlier, earlier.clauses.first()));
  recorder.observe(placesOf(scoring.clauses).map((clause) => liveLength(scoring, clause)));
}

/** Clause n adds n times `options.weight`. */
function add(trial: Trial, recorder: Recorder): void {
  const scoring = afterGrowth(trial, (earlier) => addToFreeLiterals(earlier, earlier.clauses.first(), 1));
  for (const [index, clause] of placesOf(scoring.clauses).entries())
    addToFreeLiterals(scoring, clause, (index + 1) * Number(trial.options.weight ?? 1));
  recorder.observe(scoring.scores);
}

function combine(trial: Trial, recorder: Recorder): void {
  const { scores } = scoringOf(trial);
  recorder.repeatCall(trial, () => scoreVariables(scores, Math.max));
  scoreVariables(scores, (one, other) => one + other + one * other);
  recorder.observe(scores);
}

const SCORED: Record<string, (scoring: Scoring) => void> = {
  dlis,
  dlcs,
  jw: jeroslowWang,
  jw2: twoSidedJeroslowWang,
  moms,
};

function score(trial: Trial, recorder: Recorder): void {
  const scoring = scoringOf(trial);
  const heuristic = SCORED[String(trial.options.heuristic)];
  recorder.repeatCall(trial, () => {
    heuristic(scoring);
    scoring.scores.fill(0);
  });
  heuristic(scoring);
  recorder.observe(scoring.scores);
}

export const { run, takeRecord } = harnessOf({
  unscored,
  choose,
  lengths,
  add,
  combine,
  score,
  search: searchDrill(heuristics),
  solve: solveDrill(heuristics),
});
