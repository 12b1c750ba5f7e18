// What any worker has, whether it races or cooperates: its context, its proof, and its line to the watcher.
import { Budget, now } from "../../../../shared/budget.ts";
import { descriptorSink } from "../../../../shared/byte-writer.ts";
import { DratWriter } from "../../../../shared/proof.ts";
import { type Context, createContext } from "../../../../shared/solver.ts";
import type { Allowance, Briefing, News } from "./messages.ts";

const SECONDS_BETWEEN_SIGNS = 0.05;

export class Desk {
  readonly context: Context;
  private readonly proof: DratWriter | undefined;
  private writtenBytes = 0;
  private nextSign = 0;

  constructor(
    readonly briefing: Briefing,
    private readonly send: (news: News) => void,
  ) {
    this.proof = briefing.spool === undefined ? undefined : this.proofWriter(briefing.spool);
    this.context = createContext({ seed: briefing.seed, proof: this.proof });
  }

  /** Sends news, with the worker's totals. */
  tell(news: News = {}): void {
    this.nextSign = now() + SECONDS_BETWEEN_SIGNS;
    this.send({ ...news, counts: this.context.statistics });
  }

  /** Writes the proof out as far as it goes, and returns its length. */
  proofBytes(): number {
    this.proof?.flush();
    return this.writtenBytes;
  }

  /** The totals at which the allowance is used up. */
  limitsOf({ ticks, conflicts }: Allowance): Allowance {
    const { statistics } = this.context;
    return { ticks: statistics.ticks + ticks, conflicts: statistics.conflicts + conflicts };
  }

  budgetUntil({ ticks, conflicts }: Allowance): Budget {
    // Every search asks this often, which makes it the place to show that we are alive.
    const interrupted = (): boolean => {
      if (now() >= this.nextSign) this.tell();
      return false;
    };
    return new Budget(this.context.statistics, { ticks, conflicts, interrupted });
  }

  private proofWriter(descriptor: number): DratWriter {
    const write = descriptorSink(descriptor);
    return new DratWriter((bytes: Uint8Array): void => {
      write(bytes);
      this.writtenBytes += bytes.length;
    }, "binary");
  }
}
