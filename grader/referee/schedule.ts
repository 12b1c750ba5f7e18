// When stage 4 owes a restart, a reduction or a switch of mode.
import { clearlyAbove } from "./scores.ts";
import type { Settings } from "./settings.ts";

export interface Due {
  /** "either" where rounding decides, or the trace does not say enough. */
  due: "yes" | "no" | "either";
  /** The figures behind the answer. */
  why: string;
}

/** A place in the Luby sequence, in which every second time that a term comes, its double follows; otherwise 1 does. */
export class LubyPlace {
  index = 1;
  term = 1;
  /** The terms that have come an odd number of times before this place. */
  private readonly unpaired = new Set<number>();

  advance(): void {
    const isSecond = this.unpaired.delete(this.term);
    if (!isSecond) this.unpaired.add(this.term);
    this.term = isSecond ? 2 * this.term : 1;
    this.index++;
  }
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
  /** The conflicts at the last restart or switch. */
  private lastRestart = 0;
  private luby = new LubyPlace();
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
    this.lastRestart = this.conflicts;
    this.luby.advance();
  }

  reduced(): void {
    this.reductions.push(this.conflicts);
  }

  switched(ticks: number): void {
    this.stable = !this.stable;
    this.switches.push(ticks);
    this.lastRestart = this.conflicts;
    this.luby = new LubyPlace();
  }

  restart(): Due {
    const { lubyUnit, restartGap, restartMargin } = this.settings;
    const since = this.conflicts - this.lastRestart;
    const counted = `conflicts since the last restart or switch: ${since}`;
    if (this.policy === "never") return { due: "no", why: "the policy is never to restart" };
    if (this.policy === "luby") {
      const { index, term } = this.luby;
      const allowed = lubyUnit * term;
      return reached(since, allowed, `${counted}; lubyUnit × luby(${index}) is ${allowed}`);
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
