// What a watcher must do next. The `on…` methods are told each event, and the `judge…` methods how the watcher reacted.
import type { RuleText } from "../../../referee/rule.ts";
import { ACTION, OUTCOMES, secondsOf } from "../../harness/protocol.ts";
import { type Fault, fault } from "../check.ts";
import * as rules from "./watcher-rules.ts";
import { describeWrongOutcome } from "./wrong-outcome.ts";

export interface Run {
  worker: number;
  slot: number;
  seed: number;
  deadline: number;
  /** The failures in a row before it. */
  failures: number;
  stopped: boolean;
  ending?: "deadline" | "failure";
}

interface Expected {
  status: (typeof OUTCOMES)[number];
  /** What must follow the status in the `finish` row. Undefined where any text will do. */
  details: number[] | undefined;
}

export class Expectations {
  now = 0;
  finished = false;
  /** Worker n is at index n - 1. */
  readonly runs: Run[] = [];
  /** When each pending timer is due. */
  readonly timers = new Map<number, number>();
  readonly log: string[] = [];
  /** By slot: the run that it must still replace, or "first". */
  private readonly slotsToFill = new Map<number, Run | "first">();
  /** By seed: the schedule's rows. */
  private readonly scheduled = new Map<number, number[]>();
  private retired = 0;
  private expected: Expected | undefined;
  /** The rule that a wrong reaction to the latest event breaks. */
  private ruleOfEvent: RuleText = rules.SLOTS_STAY_BUSY;

  constructor(
    private readonly jobs: number,
    private readonly failureLimit: number,
    private readonly unit: number,
  ) {
    for (let slot = 0; slot < jobs; slot++) this.slotsToFill.set(slot, "first");
  }

  get running(): Run[] {
    return this.runs.filter(({ stopped }) => !stopped);
  }

  note(text: string): void {
    this.log.push(`${`${Number(this.now.toFixed(2))} s`.padStart(9)}  ${text}`);
  }

  onTime(time: number): void {
    this.now = time;
    const expired = this.running.filter(({ deadline }) => deadline <= time);
    this.ruleOfEvent = expired.length > 0 ? rules.FAILURE_IS_NO_ANSWER : rules.DEADLINES;
    for (const run of expired) {
      this.note(`the deadline of worker ${run.worker} comes`);
      run.ending = "deadline";
      this.slotsToFill.set(run.slot, run);
    }
  }

  onAnswer(run: Run, model: number[] | undefined): void {
    this.note(`worker ${run.worker} reports ${model ? "SAT with a good model" : "UNSAT"}`);
    this.ruleOfEvent = run.stopped ? rules.STOPPED_ARE_IGNORED : rules.OUTCOME;
    if (!run.stopped)
      this.expected = { status: model ? "SAT" : "UNSAT", details: [run.seed, ...(model ?? [])] };
  }

  onFailure(run: Run, how: "crash" | "wrong-model"): void {
    this.note(`worker ${run.worker} ${how === "crash" ? "crashes" : "reports SAT with a wrong model"}`);
    this.ruleOfEvent = run.stopped
      ? rules.STOPPED_ARE_IGNORED
      : how === "crash"
        ? rules.FAILURE_IS_NO_ANSWER
        : rules.MODELS_ARE_CHECKED;
    if (run.stopped) return;
    run.ending = "failure";
    if (run.failures + 1 < this.failureLimit) this.slotsToFill.set(run.slot, run);
    else if (++this.retired === this.jobs)
      this.expected = { status: "FAILED", details: how === "crash" ? [run.worker] : undefined };
  }

  onCancel(): void {
    this.note("the run is cancelled");
    this.ruleOfEvent = rules.OUTCOME;
    if (!this.finished) this.expected = { status: "UNKNOWN", details: [1] };
  }

  /** One thing that the watcher did. */
  judgeAction(row: number[]): Fault | undefined {
    const [action, id, first, second] = row;
    if (action === ACTION.first || action === ACTION.next) this.scheduled.set(id, row);
    if (action === ACTION.cancel) this.timers.delete(id);
    if (action === ACTION.start) return this.judgeStart(first, second);
    if (action === ACTION.stop) return this.judgeStop(this.runs[id - 1]);
    if (action === ACTION.finish) return this.judgeFinish(OUTCOMES[id], row.slice(2));
    if (action !== ACTION.timer) return undefined;
    this.timers.set(id, this.now + first);
    this.note(`  you set a timer for ${first} s`);
    if (this.finished) return fault(rules.NO_TIMER_IS_LEFT, "It sets a timer after `finish`.");
    return first > 0 ? undefined : fault(rules.DEADLINES, `It sets a timer for ${first} seconds.`);
  }

  /** Once the watcher has dealt with an event: what it has left undone. */
  judgeLeftUndone(): Fault | undefined {
    if (this.finished) return undefined;
    const { expected } = this;
    if (expected !== undefined)
      return fault(
        expected.status === "FAILED" ? rules.RETIREMENT : rules.OUTCOME,
        `It does not call finish, with ${expected.status}.`,
      );
    const unstopped = this.running.find(({ ending }) => ending !== undefined);
    if (unstopped !== undefined) {
      const rule = unstopped.ending === "deadline" ? rules.DEADLINES : rules.SLOTS_STAY_BUSY;
      return fault(rule, `It leaves worker ${unstopped.worker} running after its ${unstopped.ending}.`);
    }
    const [unfilled] = this.slotsToFill;
    if (unfilled === undefined) return undefined;
    const [slot, previous] = unfilled;
    if (previous === "first" || previous.ending === "deadline")
      return fault(rules.SLOTS_STAY_BUSY, `It leaves slot ${slot} empty.`);
    return fault(
      rules.RETIREMENT,
      `It leaves slot ${slot} empty, whose failures in a row are only ${previous.failures + 1}.`,
    );
  }

  private judgeStart(seed: number, slot: number): Fault | undefined {
    const worker = this.runs.length + 1;
    this.note(`  you start worker ${worker} in slot ${slot}`);
    const previous = this.slotsToFill.get(slot);
    const occupant = this.running.find((run) => run.slot === slot);
    if (this.ruleOfEvent === rules.STOPPED_ARE_IGNORED)
      return fault(this.ruleOfEvent, "It starts a worker on the word of a stopped one.");
    if (this.finished || this.ruleOfEvent === rules.OUTCOME)
      return fault(rules.OUTCOME, "It starts a worker when the run is over.");
    if (occupant !== undefined) {
      const rule = this.ruleOfEvent === rules.DEADLINES ? rules.DEADLINES : rules.SLOTS_STAY_BUSY;
      return fault(rule, `It starts a worker in slot ${slot} while worker ${occupant.worker} runs there.`);
    }
    if (previous === undefined)
      return fault(
        slot < this.jobs ? rules.RETIREMENT : rules.SLOTS_STAY_BUSY,
        `It starts a worker in slot ${slot}, which should stay empty.`,
      );
    const due =
      previous === "first"
        ? [ACTION.first, seed, slot]
        : [ACTION.next, seed, slot, previous.seed, Number(previous.ending === "failure")];
    if (this.scheduled.get(seed)?.join() !== due.join()) {
      const source =
        previous === "first"
          ? `schedule.first(${slot})`
          : `schedule.next(the attempt of worker ${previous.worker}, "${previous.ending}")`;
      return fault(
        rules.SLOTS_STAY_BUSY,
        `The attempt that it starts in slot ${slot} should come from ${source}.`,
      );
    }
    this.slotsToFill.delete(slot);
    const failures = previous !== "first" && previous.ending === "failure" ? previous.failures + 1 : 0;
    this.runs.push({
      worker,
      slot,
      seed,
      deadline: this.now + secondsOf(seed, this.unit),
      failures,
      stopped: false,
    });
    return undefined;
  }

  private judgeStop(run: Run | undefined): Fault | undefined {
    if (run === undefined || run.stopped) return undefined;
    this.note(`  you stop worker ${run.worker}`);
    run.stopped = true;
    if (run.ending !== undefined || this.expected !== undefined) return undefined;
    return fault(
      this.ruleOfEvent,
      `It stops worker ${run.worker}, which has not failed and has until ${run.deadline} s.`,
    );
  }

  private judgeFinish(status: string | undefined, details: number[]): Fault | undefined {
    const { expected, running } = this;
    this.note(`  you finish with ${status}`);
    if (this.finished) return fault(this.ruleOfEvent, "It calls finish a second time.");
    this.finished = true;
    const miscounted =
      status === "FAILED" &&
      this.runs.filter(({ ending }) => ending === "failure").length >= this.failureLimit;
    if (expected === undefined)
      return fault(miscounted ? rules.RETIREMENT : this.ruleOfEvent, `It ends the run with ${status}.`);
    if (status !== expected.status)
      return fault(this.ruleOfEvent, `It ends the run with ${status}, and should with ${expected.status}.`);
    if (running.length > 0)
      return fault(
        rules.LOSERS_ARE_STOPPED,
        `It calls finish while worker ${running[0].worker} is still running.`,
      );
    if (this.timers.size > 0)
      return fault(
        rules.NO_TIMER_IS_LEFT,
        `It calls finish while a timer is pending for ${Math.min(...this.timers.values())} s.`,
      );
    if (expected.details === undefined || details.join() === expected.details.join()) return undefined;
    const seeds = this.runs.map(({ seed }) => seed);
    return fault(rules.OUTCOME, describeWrongOutcome(expected.status, expected.details, details, seeds));
  }
}
