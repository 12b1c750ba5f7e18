// One solver against the baseline: the geometric mean of their ratios, instance by instance.
// Invariant: both are treated alike, so that swapping them inverts the ratio. On each instance, both solvers' costs
// are held between one floor (start-up) and one ceiling (the first point at which either was stopped). A timeout
// thus counts as "at least this much", and never as a finishing time.
import { mean } from "./averages.ts";
import { FEWEST_VALUES, type Interval, meanInterval } from "./interval.ts";
import {
  type Cost,
  costsOf,
  distinctInstances,
  floorOf,
  limitOf,
  type View,
  wrongAnswers,
} from "./measures.ts";

/** The chance that any of a view's intervals misses. */
export const RISK = 0.05;
/** Times drift together by this much, with the machine's heat and load, and no number of runs averages that out. */
const CLOCK_DRIFT = 1.02;

/** Why an instance says nothing about the ratio. */
type Omission = "hard" | "easy" | "unreported";

export interface Contrast {
  solver: number;
  /** "alike": no measurable difference. "unclear": too little evidence. "wrong": a wrong answer from either. */
  outcome: "better" | "worse" | "alike" | "unclear" | "wrong";
  /** The solver's cost over the baseline's. Undefined if no instance says anything. */
  ratio?: number;
  interval?: Interval;
  /** What was resampled. An interval over seeds holds for these very instances only. */
  over?: "instances" | "seeds";
  /** Whether every pair of runs cost exactly the same. */
  identical: boolean;
  used: number;
  omitted: Record<Omission, number>;
  /** How many runs on the instances used did not finish. */
  unfinished: { solver: number; baseline: number };
  /** The same ratio within each family, lowest first. */
  families: { family: string; ratio: number; used: number }[];
}

interface Pair {
  seed: number;
  own: Cost;
  base: Cost;
}

type Evidence = (Pair & { family: string; logRatio: number })[];

function average(pairs: Evidence): number {
  return mean(pairs.map(({ logRatio }) => logRatio));
}

function pairsOn(view: View, solver: number, instance: number): Pair[] {
  const bases = costsOf(view, view.baseline, instance);
  return costsOf(view, solver, instance).flatMap((own, seed) => {
    const base = bases[seed];
    return own === undefined || base === undefined ? [] : [{ seed, own, base }];
  });
}

function evidenceOn(view: View, solver: number, instance: number): Evidence | Omission {
  const known = pairsOn(view, solver, instance);
  const stops = known.flatMap(({ own, base }) => [own, base]).filter(({ finished }) => !finished);
  const limits = [solver, view.baseline].map((each) => limitOf(view, each, instance));
  const ceiling = Math.min(...limits, ...stops.map(({ value }) => value));
  const floor = floorOf(view, [solver, view.baseline]);
  const held = ({ value }: Cost): number => Math.max(floor, Math.min(ceiling, value));

  const pairs = known.filter(({ own, base }) => Number.isFinite(held(own) + held(base)));
  const costs = pairs.flatMap(({ own, base }) => [own, base]);
  if (pairs.length === 0) return stops.length > 0 ? "hard" : "unreported";
  if (costs.every(({ value }) => value >= ceiling)) return "hard";
  if (costs.every((cost) => held(cost) === floor)) return stops.length > 0 ? "hard" : "easy";
  const { family } = view.instances[instance];
  return pairs.map((pair) => ({
    ...pair,
    family,
    logRatio: Math.log(held(pair.own)) - Math.log(held(pair.base)),
  }));
}

/** Seeds of one instance are not independent evidence about other instances, so they are averaged first. */
function sampleOf(view: View, evidence: Evidence[]): { over?: Contrast["over"]; values: number[] } {
  const byInstance = evidence.map(average);
  if (byInstance.length >= FEWEST_VALUES) return { over: "instances", values: byInstance };
  const bySeed = [...view.seeds.keys()]
    .map((seed) => evidence.flatMap((pairs) => pairs.filter((pair) => pair.seed === seed)))
    .filter((pairs) => pairs.length > 0 && pairs.length === evidence.length)
    .map(average);
  return bySeed.length >= FEWEST_VALUES ? { over: "seeds", values: bySeed } : { values: byInstance };
}

function byFamily(evidence: Evidence[]): Contrast["families"] {
  return [...new Set(evidence.map(([{ family }]) => family))]
    .map((family) => {
      const values = evidence.filter(([first]) => first.family === family).map(average);
      return { family, ratio: Math.exp(mean(values)), used: values.length };
    })
    .sort((left, right) => left.ratio - right.ratio);
}

function outcomeOf({ low, high }: Interval, { measure }: View): Contrast["outcome"] {
  const margin = measure === "time" ? CLOCK_DRIFT : 1;
  if (high < 1 / margin) return "better";
  return low > margin ? "worse" : "alike";
}

function contrast(view: View, solver: number, risk: number): Contrast {
  const found = distinctInstances(view).map((instance) => evidenceOn(view, solver, instance));
  const evidence = found.filter((each) => typeof each !== "string");
  const pairs = evidence.flat();
  const count = (reason: Omission): number => found.filter((each) => each === reason).length;
  const facts = {
    solver,
    identical: pairs.length > 0 && pairs.every(({ own, base }) => own.value === base.value),
    used: evidence.length,
    families: byFamily(evidence),
    omitted: { hard: count("hard"), easy: count("easy"), unreported: count("unreported") },
    unfinished: {
      solver: pairs.filter(({ own }) => !own.finished).length,
      baseline: pairs.filter(({ base }) => !base.finished).length,
    },
  };
  if (wrongAnswers(view, solver) + wrongAnswers(view, view.baseline) > 0)
    return { ...facts, outcome: "wrong" };
  if (evidence.length === 0)
    return { ...facts, outcome: count("easy") === found.length ? "alike" : "unclear" };
  const { over, values } = sampleOf(view, evidence);
  const ratio = Math.exp(mean(values));
  if (over === undefined) return { ...facts, ratio, outcome: facts.identical ? "alike" : "unclear" };
  const { low, high } = meanInterval(values, risk);
  const interval = { low: Math.exp(low), high: Math.exp(high) };
  return { ...facts, ratio, interval, over, outcome: outcomeOf(interval, view) };
}

/** Every other solver against the baseline. They share the risk (Bonferroni), or trying many would find a winner. */
export function contrasts(view: View): Contrast[] {
  const others = [...view.solvers.keys()].filter((solver) => solver !== view.baseline);
  return others.map((solver) => contrast(view, solver, RISK / others.length));
}
