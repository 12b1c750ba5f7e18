// When each technique runs. Conflicts say when a round comes; ticks say how long each technique may take in it.
import type { Pausable } from "../../../../shared/budget.ts";
import type { Chore, State } from "../../state.ts";
import { profileSearch } from "../../switch-mode.ts";
import { Effort } from "../effort.ts";
import type { Simplifier } from "./simplifier.ts";
import { TECHNIQUES, type Technique, type TechniqueName } from "./techniques.ts";

/** Each step of preprocessing, with its share of the ticks. Gates come first, because elimination destroys them. */
const PREPROCESSING: readonly [TechniqueName, number][] = [
  ["congruence", 0.25],
  ["substitute", 0],
  ["probe", 0.02],
  ["sweep", 0.05],
  ["substitute", 0],
  ["addVariables", 0.1],
  ["subsume", 0.1],
  ["eliminate", 0.48],
];
/** These seldom repay their first use so early, so preprocessing leaves them to the rounds, if there are any. */
const LEFT_TO_ROUNDS: readonly TechniqueName[] = ["sweep", "subsume"];
const PROBING_ROUND: readonly TechniqueName[] = [
  "congruence",
  "substitute",
  "vivify",
  "sweep",
  "probe",
  "substitute",
];
const ELIMINATION_ROUND: readonly TechniqueName[] = ["subsume", "eliminate", "addVariables"];
const LONGEST_DELAY = 10;
/** A large formula's preprocessing may cost this many passes over it, up to a multiple of the usual limit. */
const PREPROCESSING_PASSES = 400;
const MOST_PREPROCESSING_MULTIPLE = 8;
/**
 * Preprocessing waits until the search has cost about as much as it would: two first uses and some passes. On a tiny
 * formula its code never gets hot enough to be compiled, so the wait has a limit in passes too.
 */
const FIRST_USES_TO_WAIT = 2;
const PASSES_TO_WAIT = 100;
const MOST_PASSES_TO_WAIT = 5000;
/** Without inprocessing, new units are cleared out of the clauses once the search has cost this many passes. */
const PASSES_BETWEEN_TIDYINGS = 200;
const CONFLICTS_BETWEEN_LOOKS = 100;

/** A technique with its share of the ticks. Each round in which it finds nothing makes it skip one more. */
class ScheduledTechnique {
  readonly effort: Effort;
  private round: (() => Pausable<number>) | undefined;
  private delay = 0;
  private roundsToSkip = 0;

  constructor(
    private readonly simplifier: Simplifier,
    private readonly name: TechniqueName,
  ) {
    const { state } = simplifier;
    this.effort = new Effort(state, name, state.options.inprocess ? state.options[`${name}Effort`] : 0);
  }

  leastTicks(): number {
    return TECHNIQUES[this.name].leastPasses * this.simplifier.passTicks();
  }

  *runOrSkip(): Pausable<void> {
    if (this.roundsToSkip > 0) {
      this.roundsToSkip--;
      this.effort.forfeit();
      return;
    }
    yield* this.effort.spend(this.leastTicks(), (tickLimit) => this.runAndAdapt(tickLimit));
  }

  private *runAndAdapt(tickLimit: number): Pausable<void> {
    const found = yield* this.run(tickLimit);
    this.delay = found > 0 ? this.delay >> 1 : Math.min(this.delay + 1, LONGEST_DELAY);
    // Substitution is cheap, and others rely on it to make use of what they find.
    this.roundsToSkip = this.name === "substitute" ? 0 : this.delay;
  }

  *run(tickLimit: number): Pausable<number> {
    const { simplifier } = this;
    const { state } = simplifier;
    const technique: Technique = TECHNIQUES[this.name];
    if (!technique.untidy) yield* simplifier.tidy();
    if (state.refuted || state.context.budget.ended()) return 0;
    if (simplifier.mustPause()) yield;
    simplifier.tickLimit = tickLimit;
    this.round ??= technique.create(simplifier);
    const found = yield* this.round();
    state.statistics.count(technique.finds, found);
    return found;
  }
}

type Techniques = ReadonlyMap<TechniqueName, ScheduledTechnique>;

class Rounds implements Chore {
  due: number;
  private count = 0;

  constructor(
    private readonly techniques: Techniques,
    private readonly names: readonly TechniqueName[],
    private readonly interval: number,
    start: number,
  ) {
    this.due = start + interval;
  }

  *run(state: State): Pausable<void> {
    for (const name of this.names) yield* this.techniques.get(name)?.runOrSkip() ?? [];
    this.count++;
    this.due = state.statistics.conflicts + this.interval * this.count * Math.log10(this.count + 9);
  }
}

/** Once, near the start, with ticks of its own. It waits a while, so that an easy formula does not pay. */
class Preprocessing implements Chore {
  due: number;
  private readonly dueTicks: number;

  constructor(
    private readonly simplifier: Simplifier,
    private readonly techniques: Techniques,
  ) {
    const { preprocessDelay, firstUseTicks } = simplifier.state.options;
    const pass = simplifier.passTicks();
    const cost = Math.min(
      FIRST_USES_TO_WAIT * firstUseTicks + PASSES_TO_WAIT * pass,
      MOST_PASSES_TO_WAIT * pass,
    );
    this.due = preprocessDelay;
    this.dueTicks = preprocessDelay === 0 || firstUseTicks === 0 ? 0 : cost;
  }

  needless({ statistics }: State): boolean {
    this.due = statistics.conflicts + CONFLICTS_BETWEEN_LOOKS;
    return statistics.ticks < this.dueTicks;
  }

  *run(state: State): Pausable<void> {
    this.due = Number.POSITIVE_INFINITY;
    state.context.profile?.enter("preprocess");
    const { preprocessTicks, inprocess } = state.options;
    const forSize = PREPROCESSING_PASSES * this.simplifier.passTicks();
    const total = Math.min(Math.max(preprocessTicks, forSize), MOST_PREPROCESSING_MULTIPLE * preprocessTicks);
    for (const [name, share] of PREPROCESSING) {
      if (inprocess && LEFT_TO_ROUNDS.includes(name)) continue;
      const technique = this.techniques.get(name);
      const ticks = share * total;
      if (technique === undefined || ticks < technique.leastTicks()) continue;
      yield* technique.run(state.statistics.ticks + ticks);
      technique.effort.waiveFirstUse();
    }
    yield* this.simplifier.tidy();
    profileSearch(state);
  }
}

/** Drops satisfied clauses and false literals, which the rounds otherwise see to. */
class Tidying implements Chore {
  due = 0;
  private lastTicks = 0;

  constructor(private readonly simplifier: Simplifier) {}

  needless({ statistics }: State): boolean {
    this.due = statistics.conflicts + CONFLICTS_BETWEEN_LOOKS;
    const tooSoon = statistics.ticks < this.lastTicks + PASSES_BETWEEN_TIDYINGS * this.simplifier.passTicks();
    return tooSoon || this.simplifier.isTidy();
  }

  *run({ statistics }: State): Pausable<void> {
    yield* this.simplifier.tidy();
    this.lastTicks = statistics.ticks;
  }
}

export function simplificationChores(simplifier: Simplifier): Chore[] {
  const { options } = simplifier.state;
  const enabled = (Object.keys(TECHNIQUES) as TechniqueName[]).filter((name) => options[name]);
  const techniques: Techniques = new Map(
    enabled.map((name) => [name, new ScheduledTechnique(simplifier, name)]),
  );
  const chores: Chore[] = [];
  if (options.preprocess) chores.push(new Preprocessing(simplifier, techniques));
  if (options.inprocess) {
    const start = options.preprocessDelay;
    chores.push(new Rounds(techniques, PROBING_ROUND, options.probeInterval, start));
    chores.push(new Rounds(techniques, ELIMINATION_ROUND, options.eliminateInterval, start));
  } else chores.push(new Tidying(simplifier));
  return chores;
}
