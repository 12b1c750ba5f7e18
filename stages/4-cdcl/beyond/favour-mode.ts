// Equal time for both modes is safe, but on most formulas one of them is far the better, and glue tells which.
// Focused mode pays for its many restarts with clauses of lower glue. Where stable mode's glue is nearly as low, those
// restarts buy nothing; where it is much higher, they are what makes the progress. The better mode's phases run over.
import type { Modes } from "../modes.ts";

/** The modes are worth the same when stable mode's mean glue is this many times focused mode's. */
const EVEN_RATIO = 1.3;
/** A phase's length goes with this power of how far the ratio is from even. */
const STEEPNESS = 10;
/** The most by which a phase is lengthened. Less for focused mode, because it is stable mode that finds models. */
const MOST_STABLE = 4;
const MOST_FOCUSED = 3;

export class ModeFavour {
  /** For focused mode and then for stable mode: the clauses learned, and the sum of their glue. */
  private readonly counts = new Float64Array(2);
  private readonly glues = new Float64Array(2);
  /** The search's ticks when the current phase started; and when it is to end, once it has run over. */
  private start = 0;
  private end = Number.NaN;

  constructor(private readonly modes: Modes) {}

  noteConflict(glue: number): void {
    const mode = this.modes.stable ? 1 : 0;
    this.counts[mode]++;
    this.glues[mode] += glue;
  }

  /** Asked once the phase is due to end. After a false, the next phase starts. */
  prolongs(): boolean {
    const ticks = this.modes.focusedTicks + this.modes.stableTicks;
    if (Number.isNaN(this.end)) this.end = this.start + (ticks - this.start) * this.factor();
    if (ticks < this.end) return true;
    this.start = ticks;
    this.end = Number.NaN;
    return false;
  }

  private factor(): number {
    const { counts, glues } = this;
    if (counts[0] === 0 || counts[1] === 0) return 1;
    const ratio = glues[1] / counts[1] / (glues[0] / counts[0]);
    const stableLead = (EVEN_RATIO / ratio) ** STEEPNESS;
    return this.modes.stable ? Math.min(stableLead, MOST_STABLE) : Math.min(1 / stableLead, MOST_FOCUSED);
  }
}
