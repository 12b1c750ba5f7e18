// One slot of a cooperating team. It gets a task done whatever happens to its workers: one that crashes, falls silent
// or sends a bad model is replaced, and the new one gets all the units and the same task.
import type { Formula } from "../../../../shared/formula.ts";
import type { Literal } from "../../../../shared/literal.ts";
import { checkModel } from "../../../../shared/model.ts";
import type { Proof } from "../../../../shared/proof.ts";
import type { Statistics } from "../../../../shared/statistics.ts";
import { realClock } from "../../clock.ts";
import type { Seeds } from "../../seeds.ts";
import { follow } from "../workers/accounts.ts";
import { keepFailing, type Launcher, type Link } from "../workers/launcher.ts";
import type { News, Result, TaskOrder } from "../workers/messages.ts";

export interface SeatSetup {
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

export class Seat {
  private link: Link | undefined;
  private sentUnits = 0;
  private silence: number;
  private dismissed = false;
  /** Why the worker is of no more use, if it is not. */
  private fault: string | undefined;
  private result: Result | undefined;
  private wake: () => void = (): void => {};

  constructor(private readonly setup: SeatSetup) {
    this.silence = setup.silence;
  }

  /** Undefined if the seat is dismissed first. */
  async work(order: Omit<TaskOrder, "units">): Promise<Result | undefined> {
    for (let failures = 1; !this.dismissed; failures++) {
      const link = this.link ?? this.hire();
      const units = this.setup.units.slice(this.sentUnits);
      this.sentUnits += units.length;
      this.result = undefined;
      link.send({ ...order, units });
      while (this.result === undefined && this.fault === undefined) await this.nextNews();
      if (this.result !== undefined) return this.result;
      if (failures >= this.setup.failureLimit && !this.dismissed) throw keepFailing(String(this.fault));
      this.link = undefined;
      link.kill();
      await link.gone;
    }
    return undefined;
  }

  /** Passes on the worker's proof as far as its latest result. */
  copyProof({ proofBytes }: Result, proof: Proof): void {
    this.link?.spool?.copyTo(proof, proofBytes);
  }

  dismiss(): void {
    this.dismissed = true;
  }

  private hire(): Link {
    const { launcher, seeds, statistics } = this.setup;
    const count = follow(statistics);
    statistics.count("workers-started");
    this.fault = undefined;
    this.sentUnits = 0;
    const link = launcher.launch(seeds.next(), (news: News): void => {
      if (link !== this.link) return;
      if (news.counts !== undefined) count(news.counts);
      this.fault ??= news.error ?? this.faultIn(news.result);
      if (this.fault === undefined) this.result ??= news.result;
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

  private async nextNews(): Promise<void> {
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
