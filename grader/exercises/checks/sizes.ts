// Code that is right on small inputs breaks at sizes that come from the machine: the bits of a mask, the range of a
// narrow array, a buffer that seemed large enough, the stack, the digits of a float. Each exercise has a table of the
// quantities that its code can hold, and each of them is taken past those sizes.

import { Random } from "../../../shared/random.ts";
import { formatCount } from "../../pages/numbers.ts";
import type { RuleText } from "../../referee/rule.ts";
import { type Call, REPEAT, type Trial } from "../harness/protocol.ts";
import type { DrillProcess } from "../running/drill-process.ts";
import { type Attempt, type Check, trialOf } from "./check.ts";
import { attemptDrill, type Drill, MOST_STEPS } from "./drills.ts";
import { overrunIn, TERMINATES } from "./general-rules.ts";

export const AWKWARD = [31, 32, 33, 64, 65, 128, 129, 256, 257];
/** Past 2^16, and so past the limit on a call's arguments, and far past the depth of the stack. */
export const HUGE = 70_000;
/** Past 2^12 and the limit on depth, for a quantity that another one takes to HUGE in the same code. */
export const LARGE = 5000;
export const UP_TO_LARGE = [...AWKWARD, LARGE];
export const ALL_SIZES = [...AWKWARD, HUGE];
/** For a quantity whose cost is quadratic, in the reference too. */
export const UP_TO_A_THOUSAND = [...AWKWARD, 1025];
/** Repeats of a few calls: enough for a number that is kept each time to outweigh the engine's own changes. */
export const LONG_RUN = [250_000];

/** Past the million at which a limit "just in case" tends to be set. */
export const MANY_ROUNDS = 1_100_000;

const LARGEST_AWKWARD = 300;
export const SMALLEST_SIZE = 4;
/** A limit of a thousand reasons is a usual one in minimisation, and each may take a few calls. */
export const DEPTH_AT_SIZE = 4000;
const LIMITS = { steps: MOST_STEPS, work: 16 * MOST_STEPS, depth: DEPTH_AT_SIZE, output: MOST_STEPS };

/** Dozens of times what a plain solution needs, or one that sorts. Quadratic code needs thousands. */
const STEPS_AN_ITEM = 500;

const ORDER_OF_GROWTH: RuleText = {
  name: "work-is-not-quadratic",
  statement: "The work grows about in proportion to the size, and not with its square.",
  hint: "Look for a search or a shift inside a loop: `includes`, `indexOf`, `splice`, `copyWithin`, or a walk that starts from the beginning each time.",
};

export interface Quantity {
  drill: Drill;
  /** N stands for the size. */
  about: string;
  sizes: readonly number[];
  /** Whether the work must be about in proportion to the size. */
  isTimed?: boolean;
  /** For any size from SMALLEST_SIZE up to the largest of `sizes`. The input meets the drill's preconditions as it is. */
  make(size: number, random: Random): Partial<Trial>;
}

export function quantity(
  drill: Drill,
  about: string,
  sizes: readonly number[],
  make: Quantity["make"],
): Quantity {
  return { drill, about, sizes, make };
}

/** For a quantity that real formulas do take to great sizes, in code whose contract says how quick it is. */
export function timed(untimed: Quantity): Quantity {
  return { ...untimed, isTimed: true };
}

export function repeated(times: number, ...block: Call[]): Call[] {
  return [[REPEAT, times, block.length], ...block];
}

/** The two checks of an exercise's quantities, or the one that they need. */
export function sizeChecks(needs: readonly string[], quantities: Quantity[]): Check[] {
  function trialAt(index: number, size: number, seed: number): Trial {
    const { about, make } = quantities[index];
    const sized = { quantity: index, size, about: about.replaceAll(/\bN\b/g, formatCount(size)) };
    return trialOf({ ...make(size, new Random(seed)), seed, sized });
  }
  const resized: Check["resized"] = ({ sized, seed }, size) => trialAt(sized?.quantity ?? 0, size, seed);

  async function attempt(trial: Trial, drillProcess: DrillProcess): Promise<Attempt> {
    const { quantity: index = 0, size = 0 } = trial.sized ?? {};
    const { drill, isTimed } = quantities[index];
    const allowance = isTimed && size > LARGEST_AWKWARD ? STEPS_AN_ITEM * size : Number.POSITIVE_INFINITY;
    const whole = await attemptDrill(drill, trial, drillProcess, LIMITS, (outcome) =>
      overrunIn(outcome, allowance, ORDER_OF_GROWTH),
    );
    if (whole.finding?.rule !== TERMINATES || size <= LARGEST_AWKWARD) return whole;
    // Quadratic code runs out of steps here though it would end. An eighth of the size
    // takes that at least a sixty-fourth of the steps, while code that needs fewer there is in an endless loop here.
    // Some inputs take another form at odd sizes.
    const eighth = trialAt(index, 2 * (size >> 4) + (size % 2), trial.seed);
    const { stop } = await drillProcess.run(drill.name, eighth, { ...LIMITS, steps: MOST_STEPS / 64 });
    if (stop !== "steps") return whole;
    return {
      ...whole,
      finding: isTimed
        ? { ...whole.finding, rule: ORDER_OF_GROWTH, overrun: Number.POSITIVE_INFINITY }
        : undefined,
    };
  }

  const all = quantities
    .flatMap(({ sizes }, index) => sizes.map((size) => ({ index, size })))
    .sort((one, other) => one.size - other.size);
  const scales = [
    {
      scale: "awkward",
      name: "works at awkward sizes",
      cases: all.filter(({ size }) => size <= LARGEST_AWKWARD),
    },
    { scale: "full", name: "works at full size", cases: all.filter(({ size }) => size > LARGEST_AWKWARD) },
  ] as const;
  return scales
    .filter(({ cases }) => cases.length > 0)
    .map(({ cases, ...check }) => ({
      ...check,
      needs,
      trials: (random) => cases.map(({ index, size }) => trialAt(index, size, random.below(1e6))),
      resized,
      attempt,
    }));
}
