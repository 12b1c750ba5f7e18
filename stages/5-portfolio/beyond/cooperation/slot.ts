// One slot of a cooperating team. It gets a task done whatever happens to its workers: one that crashes, falls silent
// or sends a bad model is replaced, and the new one gets all the units and the same task.
import type { Formula } from "../../../../shared/formula.ts";
import type { Literal } from "../../../../shared/literal.ts";
import { checkModel } from "../../../../shared/model.ts";
import type { Proof } from "../../../../shared/proof.ts";
import type { Statistics } from "../../../../shared/statistics.ts";
import { realClock } from "../../clock.ts";
import type { Seeds } from "../../seeds.ts";
import { type Launcher, type Link, repeatedFailureError } from "../workers/launcher.ts";
import type { Result, TaskOrder, WorkerMessage } from "../workers/messages.ts";
import { accumulateInto } from "../workers/slot-budget.ts";

export interface SlotSetup {
  readonly formula: Formula;
  readonly launcher: Launcher;
  readonly seeds: Seeds;
  readonly statistics: Statistics;
  /** All the units that the team knows. The list grows at its end. */
  readonly units: readonly Literal[];
  /** A worker that gives no sign of life for this many seconds is taken to hang. */
  readonly silence: number;
  readonly failureLimit: number;
}

export class Slot {
  private link: Link | undefined;
  private sentUnits = 0;
  private silence: number;
  private closed = false;
  /** Why the worker is of no more use, if it is not. */
  private fault: string | undefined;
  private result: Result | undefined;
  private wake: () => void = (): void => {};

  constructor(private readonly setup: SlotSetup) {
    this.silence = setup.silence;
  }

  /** Undefined if the slot is closed first. */
  async work(order: Omit<TaskOrder, "units">): Promise<Result | undefined> {
    for (let failures = 1; !this.closed; failures++) {
      const link = this.link ?? this.startWorker();
      const units = this.setup.units.slice(this.sentUnits);
      this.sentUnits += units.length;
      this.result = undefined;
      link.send({ ...order, units });
      while (this.result === undefined && this.fault === undefined) await this.nextMessage();
      if (this.result !== undefined) return this.result;
      if (failures >= this.setup.failureLimit && !this.closed) throw repeatedFailureError(String(this.fault));
      this.link = undefined;
      link.kill();
      await link.gone;
    }
    return undefined;
  }

  /** Passes on the worker's proof as far as its latest result. */
  copyProof({ proofBytes }: Result, proof: Proof): void {
    this.link?.proofFile?.copyTo(proof, proofBytes);
  }

  /** Its worker is not replaced after this. */
  close(): void {
    this.closed = true;
  }

  private startWorker(): Link {
    const { launcher, seeds, statistics } = this.setup;
    const count = accumulateInto(statistics);
    statistics.count("workers-started");
    this.fault = undefined;
    this.sentUnits = 0;
    const link = launcher.launch(seeds.next(), (message: WorkerMessage): void => {
      if (link !== this.link) return;
      if (message.counts !== undefined) count(message.counts);
      this.fault ??= message.error ?? this.faultIn(message.result);
      if (this.fault === undefined) this.result ??= message.result;
      this.wake();
    });
    this.link = link;
    return link;
  }

  private faultIn(result: Result | undefined): string | undefined {
    if (result?.answer.status !== "SAT") return undefined;
    const check = checkModel(this.setup.formula, result.answer.model);
    return check.ok ? undefined : `its model is wrong: ${check.reason}`;
  }

  private async nextMessage(): Promise<void> {
    const timer = realClock.after(this.silence, () => {
      this.fault ??= `it gave no sign of life for ${this.silence} s`;
      // It may only have been slow.
      this.silence *= 2;
      this.wake();
    });
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    timer.cancel();
  }
}
