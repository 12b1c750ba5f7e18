// The watcher's end of one racing process, which may serve several attempts.
import type { Report } from "../../parts.ts";
import type { ExchangeWithProof, Participant } from "../trade/exchange-with-proof.ts";
import type { Launcher, Link } from "./launcher.ts";
import type { Counts, WorkerMessage } from "./messages.ts";

export class PooledWorker {
  readonly link: Link;
  /** Whether it has been heard from during the current attempt. */
  heard = false;
  /** How it ended, if it has. */
  report: Report | undefined;
  private readonly participant: Participant;
  /** The length of its proof, once that is a refutation. */
  private refutationBytes: number | undefined;
  private listener: ((report: Report) => void) | undefined;

  constructor(
    launcher: Launcher,
    seed: number,
    private readonly charge: (latest: Counts) => void,
    exchange: ExchangeWithProof,
  ) {
    this.link = launcher.launch(seed, (message: WorkerMessage): void => this.receive(message));
    this.participant = exchange.join(this.link.proofFile);
  }

  /** An answer that came since the last attempt ended is reported now. */
  beginAttempt(listener: (report: Report) => void): void {
    this.heard = false;
    this.listener = listener;
    const { report } = this;
    if (report !== undefined) queueMicrotask(() => this.listener?.(report));
  }

  /** Nothing is reported until the next attempt. */
  endAttempt(): void {
    this.listener = undefined;
  }

  /** Copies its refutation into the run's proof. */
  copyProof(): void {
    if (this.refutationBytes === undefined)
      throw new Error("the watcher answered UNSAT, but its winner did not");
    this.participant.finishProof(this.refutationBytes);
  }

  private receive({ counts, offer, result, error }: WorkerMessage): void {
    this.heard = true;
    if (counts !== undefined) this.charge(counts);
    if (error !== undefined) {
      this.link.kill();
      this.end({ status: "CRASHED", cause: error });
    } else if (result !== undefined && result.answer.status !== "UNKNOWN") {
      if (result.answer.status === "UNSAT") this.refutationBytes = result.proofBytes;
      this.end(result.answer);
    } else if (offer !== undefined && !this.link.killed) {
      const batches = this.participant.trade(offer);
      if (batches.length > 0) this.link.send({ kind: "clauses", batches });
    }
  }

  private end(report: Report): void {
    this.report = report;
    this.listener?.(report);
  }
}
