// The real `Team`. With the barrier, everything that it does depends only on the results of a whole round, taken in
// the order of the slots, and never on which came first. A run then repeats exactly, proof and all.
import { type Literal, negate } from "../../../../shared/literal.ts";
import type { Proof } from "../../../../shared/proof.ts";
import type { Answer, Context } from "../../../../shared/solver.ts";
import { JointProof } from "../trade/joint-proof.ts";
import { POLL_MILLISECONDS } from "../workers/launcher.ts";
import type { Result } from "../workers/messages.ts";
import { shareOfBudget } from "../workers/slot-budget.ts";
import type { PickerName } from "./pickers/pickers.ts";
import type { SharedArena } from "./shared-clauses.ts";
import { Slot, type SlotSetup } from "./slot.ts";
import type { Finding, Task, Team } from "./strategy.ts";

interface TeamSetup extends Omit<SlotSetup, "units" | "statistics"> {
  readonly jobs: number;
  readonly barrier: boolean;
  readonly picker: PickerName;
  /** If the workers are threads: what they share, and the conflicts between two votes. */
  readonly arena: SharedArena | undefined;
  readonly voteInterval: number;
}

interface AssignedTask {
  readonly task: Task;
  result?: Result;
}

export class Coordinator implements Team {
  readonly jobs: number;
  answer: Answer | undefined;
  private readonly slots: Slot[];
  /** By slot. */
  private readonly busy = new Map<number, AssignedTask>();
  private readonly votes = new Map<number, Int8Array>();
  private nextVote = 0;
  private readonly units: Literal[] = [];
  private readonly knownUnits = new Set<Literal>();
  private readonly proof: Proof | undefined;
  private error: unknown;
  private wake: () => void = (): void => {};

  constructor(
    private readonly setup: TeamSetup,
    private readonly context: Context,
  ) {
    this.jobs = setup.jobs;
    const slotSetup = { ...setup, units: this.units, statistics: context.statistics };
    this.slots = Array.from({ length: setup.jobs }, () => new Slot(slotSetup));
    this.proof = context.proof && new JointProof(setup.formula, context.proof);
  }

  assign(slot: number, task: Task): void {
    const { assumptions } = task;
    const assigned: AssignedTask = { task };
    this.busy.set(slot, assigned);
    this.context.statistics.count("tasks");
    const share = shareOfBudget(this.context, this.jobs);
    const conflicts = Math.min(task.conflicts, share.conflicts);
    const { picker } = this.setup;
    this.slots[slot]
      .work({ kind: "task", assumptions, ticks: share.ticks, conflicts, picker, candidateCount: this.jobs })
      .then(
        (result) => Object.assign(assigned, { result }),
        (error) => Object.assign(this, { error }),
      )
      .then(() => this.wake());
  }

  async collect(): Promise<Finding[]> {
    const { budget, statistics } = this.context;
    const { arena, barrier, voteInterval } = this.setup;
    // The shared clauses can be sorted only while nobody reads them, so a vote is a barrier too.
    const voting = arena !== undefined && statistics.conflicts >= this.nextVote;
    await this.waitFor(barrier || voting ? this.busy.size : 1);
    const findings = this.slots.flatMap((_, slot) => (this.answer === undefined ? this.accept(slot) : []));
    if (budget.exhausted()) this.answer ??= { status: "UNKNOWN", reason: budget.reason ?? "interrupted" };
    if (this.answer !== undefined) return [];
    if (voting) {
      arena.sortByVotes([...this.votes.values()]);
      statistics.count("votes");
      this.nextVote = statistics.conflicts + voteInterval;
    }
    return findings;
  }

  isFixed(literal: Literal): boolean {
    return this.knownUnits.has(literal) || this.knownUnits.has(negate(literal));
  }

  prove(clause: readonly Literal[]): void {
    this.proof?.add(clause, 0, clause.length);
  }

  /** No worker is replaced after this. */
  close(): void {
    for (const slot of this.slots) slot.close();
  }

  /** Waits until this many slots are done, or until the run's time is up. */
  private async waitFor(count: number): Promise<void> {
    if (this.busy.size === 0) throw new Error("the strategy waits for findings, but no slot has a task");
    const done = (): number => [...this.busy.values()].filter(({ result }) => result !== undefined).length;
    const polling = setInterval(() => this.wake(), POLL_MILLISECONDS);
    while (done() < count && this.error === undefined && this.context.budget.poll() === undefined) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    clearInterval(polling);
    if (this.error !== undefined) throw this.error;
  }

  /** Takes in the slot's result, if it has one. */
  private accept(slot: number): Finding[] {
    const assigned = this.busy.get(slot);
    if (assigned?.result?.taskOutput === undefined) return [];
    const { task, result } = assigned;
    const { answer } = result;
    const { units, failed, candidates, phases } = assigned.result.taskOutput;
    const { statistics } = this.context;
    this.busy.delete(slot);
    if (this.proof !== undefined) this.slots[slot].copyProof(result, this.proof);
    if (answer.status === "SAT" || (answer.status === "UNSAT" && failed.length === 0)) this.answer = answer;
    else if (answer.status === "UNSAT") statistics.count("refuted-tasks");
    for (const unit of units.filter((each) => !this.knownUnits.has(each))) {
      this.knownUnits.add(unit);
      this.units.push(unit);
      statistics.count("exchanged-units");
    }
    if (phases !== undefined) this.votes.set(slot, phases);
    return [{ slot, task, failed: answer.status === "UNSAT" ? failed : undefined, candidates }];
  }
}
