// When stage 4 owes a restart, a reduction or a switch of mode.
import { clearlyAbove } from "./scores.ts";
import type { Settings } from "./settings.ts";

export interface Due {
  /** "either" where rounding decides, or the trace does not say enough. */
  due: "yes" | "no" | "either";
  /** The figures behind the answer. */
  why: string;
}

const sequence = [1];

/** From 1. The sequence grows by its definition: all of it again, and then twice its last term. */
export function lubyTerm(index: number): number {
  while (sequence.length < index) {
    const last = sequence[sequence.length - 1];
    for (const term of [...sequence, 2 * last]) sequence.push(term);
  }
  return sequence[index - 1];
}

/** The mean of the samples, in which each one's weight shrinks by 1 / window with every later sample. */
export class WeightedMean {
  private sum = 0;
  private weights = 0;

  constructor(private readonly window: number) {}

  add(sample: number): void {
    const kept = 1 - 1 / this.window;
    this.sum = this.sum * kept + sample;
    this.weights = this.weights * kept + 1;
  }

  get value(): number {
    return this.weights === 0 ? 0 : this.sum / this.weights;
  }
}

function reached(amount: number, limit: number, why: string): Due {
  return { due: amount >= limit ? "yes" : "no", why };
}

export class Schedule {
  stable: boolean;
  private conflicts = 0;
  private lastRestart = { conflicts: 0, term: 1 };
  private readonly reductions: number[] = [];
  /** The ticks at each switch so far. */
  private readonly switches: number[] = [];
  private readonly fast: WeightedMean;
  private readonly slow: WeightedMean;

  constructor(private readonly settings: Settings) {
    this.stable = settings.mode === "stable";
    this.fast = new WeightedMean(settings.fastWindow);
    this.slow = new WeightedMean(settings.slowWindow);
  }

  get policy(): "luby" | "glue" | "never" {
    const { restart } = this.settings;
    return restart === "auto" ? (this.stable ? "luby" : "glue") : restart;
  }

  learned(glue: number): void {
    this.conflicts++;
    for (const mean of this.policy === "glue" ? [this.fast, this.slow] : []) mean.add(glue);
  }

  restarted(): void {
    this.lastRestart = { conflicts: this.conflicts, term: this.lastRestart.term + 1 };
  }

  reduced(): void {
    this.reductions.push(this.conflicts);
  }

  switched(ticks: number): void {
    this.stable = !this.stable;
    this.switches.push(ticks);
    this.lastRestart = { conflicts: this.conflicts, term: 1 };
  }

  restart(): Due {
    const { lubyUnit, restartGap, restartMargin } = this.settings;
    const since = this.conflicts - this.lastRestart.conflicts;
    const counted = `conflicts since the last restart or switch: ${since}`;
    if (this.policy === "never") return { due: "no", why: "the policy is never to restart" };
    if (this.policy === "luby") {
      const { term } = this.lastRestart;
      const allowed = lubyUnit * lubyTerm(term);
      return reached(since, allowed, `${counted}; lubyUnit × luby(${term}) is ${allowed}`);
    }
    if (since < restartGap) return { due: "no", why: `${counted}; restartGap is ${restartGap}` };
    const [fast, bar] = [this.fast.value, restartMargin * this.slow.value];
    const why = `${counted}; the fast glue average is ${fast.toFixed(4)}, and restartMargin × the slow one ${bar.toFixed(4)}`;
    // With a long window, taking the bias out of an average costs it several digits.
    if (!clearlyAbove(Math.abs(fast - bar), 1e-7 * bar)) return { due: "either", why };
    return reached(fast, bar, why);
  }

  reduction(): Due {
    const { reduce, reduceInterval } = this.settings;
    if (reduce !== "tiers")
      return { due: reduce === "never" ? "no" : "either", why: `the policy is ${reduce}` };
    const gap = Math.floor(reduceInterval * Math.sqrt(this.reductions.length + 1));
    const at = (this.reductions.at(-1) ?? 0) + gap;
    return reached(
      this.conflicts,
      at,
      `conflicts so far: ${this.conflicts}; the next reduction comes at ${at}`,
    );
  }

  /** `ticks` is undefined if the trace does not show all the work. */
  modeSwitch(ticks: number | undefined): Due {
    const { mode, modeConflicts } = this.settings;
    const { conflicts, switches } = this;
    if (mode !== "both") return { due: "no", why: `the setting is to stay ${mode}` };
    if (switches.length === 0) {
      const why = `the first phase lasts ${modeConflicts} conflicts, and has had ${conflicts}`;
      return reached(conflicts, modeConflicts, why);
    }
    if (ticks === undefined) return { due: "either", why: "" };
    const phase = switches.length + 1;
    const multiple = Math.ceil(phase / 2) ** 2;
    const [length, spent] = [multiple * switches[0], ticks - switches[switches.length - 1]];
    return reached(
      spent,
      length,
      `phase ${phase} lasts ${multiple}T = ${length} ticks, and has had ${spent}`,
    );
  }
}
