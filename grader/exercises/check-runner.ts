import { type Rubric, type StageAssignment, suitesOf } from "./assignment.ts";
import { CHECKS } from "./checks/all.ts";
import { type Attempt, type Check, type Cnf, type Failure, type Suites, trialOf } from "./checks/check.ts";
import { streamFor, withConflictLimit } from "./checks/inputs.ts";
import { type Harm, harmOf, isFatal, isWorse } from "./credit.ts";
import { EXERCISE_FILES, exerciseById } from "./exercises.ts";
import type { Trial } from "./harness/protocol.ts";
import type { DrillProcess } from "./running/drill-process.ts";
import { smallestFailure, smallestSize } from "./smallest-failure.ts";

export const PUBLIC_SEED = 0;
/** Most of fewer trials than this can fail by luck. */
const ENOUGH_TRIALS = 8;

export interface Inputs {
  seed: number;
  side: "public" | "hidden";
  /** Takes the place of all other inputs, in the checks that take a formula. */
  formula?: Cnf;
}

export interface CheckResult {
  check: Check;
  failure: Failure | undefined;
  /** The first output of the student's code. */
  printed: string;
}

/** The checks that carry marks under this rubric. */
export function checksFor({ id, correctness, efficiency }: Rubric): Check[] {
  return CHECKS[id].filter(({ measuresWork }) => (measuresWork ? efficiency : correctness) > 0);
}

export class CheckRunner {
  private readonly suites: Suites;

  /** Real work has formulas of its own, and needs no assignment. */
  constructor(
    private readonly drillProcess: DrillProcess,
    private readonly inputs: Inputs,
    assignment?: StageAssignment,
  ) {
    this.suites = assignment
      ? suitesOf(assignment, inputs.seed, inputs.side)
      : { drills: [], searches: [], conflicts: 0 };
  }

  /** Starts on an exercise. Its work is that of its own file, of helper files, and of whatever those call. */
  begin({ id }: Rubric, keepsRealm = false): void {
    const own = exerciseById(id).file;
    this.drillProcess.focusOn((file) => file === own || !EXERCISE_FILES.has(file), keepsRealm);
  }

  /** Starts on the whole solver, all of whose work counts. */
  beginWhole(): void {
    this.drillProcess.focusOn(() => true);
  }

  /** Stops at the first trial that fails. Being slow at one size must not hide a fault at the next, so that goes on. */
  run(check: Check, { budget = 0 }: Partial<Rubric> = {}): Promise<CheckResult> {
    return this.runUntil((harm) => harm !== "slowness" || check.resized === undefined, check, budget);
  }

  /** Goes on after waste, which must not hide a wrong answer in a later trial. */
  findWorst(check: Check): Promise<CheckResult> {
    return this.runUntil(isFatal, check, 0);
  }

  /**
   * Whether more than half of the trials fail, as they do for code that knows the public ones by heart.
   * A check with few trials is drawn again, and that must hold each time.
   */
  async mostlyFails(check: Check, { budget = 0 }: Rubric): Promise<boolean> {
    for (let draw = 0, drawn = 0; drawn < ENOUGH_TRIALS; draw++) {
      const trials = this.trialsOf(check, draw);
      let [failed, passed] = [0, 0];
      while (2 * failed <= trials.length) {
        if (2 * passed >= trials.length) return false;
        const { finding } = await check.attempt(trials[failed + passed], this.drillProcess, budget);
        if (finding === undefined) passed++;
        else failed++;
      }
      drawn += trials.length;
    }
    return true;
  }

  /** The same failure at its first wrong step, where the check has to look for that. */
  async locate({ check, failure }: CheckResult): Promise<Failure | undefined> {
    return (failure && (await check.locate?.(failure, this.drillProcess))) ?? failure;
  }

  /** The same failure on a smaller formula or at a smaller size, where the check takes any. */
  async simplify(check: Check, failure: Failure): Promise<Failure> {
    const { trial: given, finding: found } = failure;
    if (this.inputs.formula !== undefined || found.unfinished || given.options.endless) return failure;
    const run = (trial: Trial): Promise<Attempt> => check.attempt(trial, this.drillProcess, 0);
    if (check.resized !== undefined) return smallestSize(failure, check.resized, run);
    if (check.variants === undefined) return failure;
    const small = await smallestFailure(failure, run);
    // What is shown must fail by itself, and not through what earlier runs left behind.
    let passesAlone = false;
    for (const { trial } of [small, failure]) {
      this.drillProcess.resetRealm();
      const { finding, printed } = await run(trial);
      if (finding?.rule.name === found.rule.name)
        return { trial, finding: { ...finding, history: found.history }, printed };
      passesAlone = finding === undefined;
    }
    if (passesAlone)
      failure.finding.detail +=
        " It does so only after other runs: look for a variable outside any function that keeps its value.";
    return failure;
  }

  private async runUntil(
    isEnough: (harm: Harm) => boolean,
    check: Check,
    budget: number,
  ): Promise<CheckResult> {
    const result: CheckResult = { check, failure: undefined, printed: "" };
    for (const trial of this.trialsOf(check)) {
      const { finding, printed } = await check.attempt(trial, this.drillProcess, budget);
      result.printed ||= printed;
      if (finding === undefined) continue;
      if (isWorse(finding, result.failure?.finding)) result.failure = { trial, finding, printed };
      if (isEnough(harmOf(finding))) break;
    }
    return result;
  }

  private trialsOf(check: Check, draw = 0): Trial[] {
    const { seed, formula } = this.inputs;
    if (formula !== undefined) {
      const variants = (check.variants ?? []).map((options) => withConflictLimit(options, this.suites));
      return variants.map((options) => trialOf({ ...formula, options, seed }));
    }
    return check.trials(streamFor(seed, check.name, draw), this.suites);
  }
}
