// What any worker has, whether it races or cooperates: its context, its proof, and its way to reach the watcher.
import { Budget, now } from "../../../../shared/budget.ts";
import { descriptorSink } from "../../../../shared/file-output.ts";
import { DratWriter } from "../../../../shared/proof.ts";
import { type Context, createContext } from "../../../../shared/solver.ts";
import type { Allowance, SetupOrder, WorkerMessage } from "./messages.ts";

const SECONDS_BETWEEN_SIGNS_OF_LIFE = 0.05;

export class WorkerState {
  readonly context: Context;
  private readonly proof: DratWriter | undefined;
  private writtenBytes = 0;
  private nextSignOfLife = 0;

  constructor(
    readonly setup: SetupOrder,
    private readonly post: (message: WorkerMessage) => void,
  ) {
    const { seed, proofDescriptor } = setup;
    this.proof = proofDescriptor === undefined ? undefined : this.proofWriter(proofDescriptor);
    this.context = createContext({ seed, proof: this.proof });
  }

  /** Sends a message, with the worker's totals. */
  send(message: WorkerMessage = {}): void {
    this.nextSignOfLife = now() + SECONDS_BETWEEN_SIGNS_OF_LIFE;
    this.post({ ...message, counts: this.context.statistics });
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
      if (now() >= this.nextSignOfLife) this.send();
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
