// The watcher's end of one racing process, which may serve several attempts.
import type { Report } from "../../parts.ts";
import type { Stall } from "../trade/proved-exchange.ts";
import type { Launcher, Link } from "./launcher.ts";
import type { Counts, News } from "./messages.ts";

export class Runner {
  readonly link: Link;
  /** Whether it has been heard from during the current attempt. */
  heard = false;
  /** How it ended, if it has. */
  report: Report | undefined;
  /** The length of its proof, once that is a refutation. */
  private refutationBytes: number | undefined;
  private listener: ((report: Report) => void) | undefined;

  constructor(
    launcher: Launcher,
    seed: number,
    private readonly charge: (latest: Counts) => void,
    private readonly stall: Stall,
  ) {
    this.link = launcher.launch(seed, (news: News): void => this.hear(news));
  }

  /** Starts an attempt. An answer that came since the last one ended is reported now. */
  attend(listener: (report: Report) => void): void {
    this.heard = false;
    this.listener = listener;
    const { report } = this;
    if (report !== undefined) queueMicrotask(() => this.listener?.(report));
  }

  /** Ends an attempt. Nothing is reported until the next. */
  leave(): void {
    this.listener = undefined;
  }

  /** Copies its refutation into the run's proof. */
  deliverProof(): void {
    if (this.refutationBytes === undefined)
      throw new Error("the watcher answered UNSAT, but its winner did not");
    this.stall.finishProof(this.link.spool, this.refutationBytes);
  }

  private hear({ counts, offer, result, error }: News): void {
    this.heard = true;
    if (counts !== undefined) this.charge(counts);
    if (error !== undefined) {
      this.link.kill();
      this.end({ status: "CRASHED", cause: error });
    } else if (result !== undefined && result.answer.status !== "UNKNOWN") {
      if (result.answer.status === "UNSAT") this.refutationBytes = result.proofBytes;
      this.end(result.answer);
    } else if (offer !== undefined && !this.link.killed) {
      const batches = this.stall.trade(offer, this.link.spool);
      if (batches.length > 0) this.link.send({ kind: "clauses", batches });
    }
  }

  private end(report: Report): void {
    this.report = report;
    this.listener?.(report);
  }
}
