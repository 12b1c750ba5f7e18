// The real workers behind the watcher's `Workers` interface.
import type { Context } from "../../../shared/solver.ts";
import type { Attempt, Report, Worker, Workers } from "../parts.ts";
import { Account, type Counts } from "./accounts.ts";
import type { Launcher, Link } from "./launcher.ts";
import type { News } from "./messages.ts";

export class Pool implements Workers {
  private readonly accounts: Account[];
  /** By seed: the workers that have reported UNSAT, and the lengths of their proofs. */
  private readonly refutations = new Map<number, { link: Link; proofBytes: number }>();

  constructor(
    private readonly launcher: Launcher,
    private readonly context: Context,
    jobs: number,
  ) {
    this.accounts = Array.from({ length: jobs }, () => new Account(context, jobs));
  }

  start(attempt: Attempt, onReport: (report: Report) => void): Worker {
    const account = this.accounts[attempt.slot];
    if (account.spent()) return { stop: (): void => {} };
    this.context.statistics.count("workers-started");
    let counted: Counts | undefined;
    const link = this.launcher.launch(attempt.seed, ({ counts, result, error }: News): void => {
      if (counts !== undefined) account.charge(counts, counted);
      counted = counts ?? counted;
      if (error !== undefined) onReport({ status: "CRASHED", cause: error });
      if (result === undefined || result.answer.status === "UNKNOWN") return;
      if (result.answer.status === "UNSAT") this.refutations.set(attempt.seed, { link, ...result });
      onReport(result.answer);
    });
    link.send({ kind: "search", member: attempt.member, ...account.left() });
    return { stop: link.kill };
  }

  /** Why no slot may do any more, if none may. */
  spent(): "ticks" | "conflicts" | undefined {
    return this.accounts.every((account) => account.spent()) ? this.accounts[0].spent() : undefined;
  }

  /** Copies the proof of an attempt that has just reported UNSAT into the run's proof. */
  takeProof(winner: Attempt): void {
    const refutation = this.refutations.get(winner.seed);
    if (refutation === undefined) throw new Error("the watcher answered UNSAT, but its winner did not");
    const { proof } = this.context;
    if (proof !== undefined) refutation.link.spool?.copyTo(proof, refutation.proofBytes);
  }
}
