// The real workers behind the watcher's `Workers` interface.
// To the watcher every attempt is a new worker. The anchor is the exception that it never sees: stopping it only sets
// it aside, and its next attempt is the same process searching on. But an anchor that has given no sign of life during
// a whole attempt is taken to hang, and is killed like any other worker.
import type { Context } from "../../../shared/solver.ts";
import type { MemberName } from "../members/members.ts";
import type { Attempt, Report, Worker, Workers } from "../parts.ts";
import { ANCHOR_SLOT } from "../rotation.ts";
import { Account } from "./accounts.ts";
import type { Launcher, Link } from "./launcher.ts";
import type { News } from "./messages.ts";

/** One process, which may serve several attempts. */
class Runner {
  readonly link: Link;
  onReport: (report: Report) => void = (): void => {};
  /** Whether it has been heard from during the current attempt. */
  heard = false;
  answered = false;
  crashed = false;
  /** The length of its proof, once that is a refutation. */
  refutationBytes: number | undefined;

  constructor(launcher: Launcher, seed: number, account: Account) {
    const charge = account.open();
    this.link = launcher.launch(seed, (news: News): void => {
      if (news.counts !== undefined) charge(news.counts);
      this.hear(news);
    });
  }

  private hear({ result, error }: News): void {
    this.heard = true;
    if (error !== undefined) {
      this.crashed = true;
      this.link.kill();
      this.onReport({ status: "CRASHED", cause: error });
    } else if (result !== undefined && result.answer.status !== "UNKNOWN") {
      this.answered = true;
      if (result.answer.status === "UNSAT") this.refutationBytes = result.proofBytes;
      this.onReport(result.answer);
    }
  }
}

export class Pool implements Workers {
  private readonly accounts: Account[];
  /** By slot: the runner of its latest attempt. */
  private readonly runners: Runner[] = [];
  private setAside: Runner | undefined;

  constructor(
    private readonly launcher: Launcher,
    private readonly context: Context,
    private readonly jobs: number,
    private readonly anchor: MemberName | undefined,
  ) {
    this.accounts = Array.from({ length: jobs }, () => new Account(context, jobs));
  }

  start(attempt: Attempt, onReport: (report: Report) => void): Worker {
    const account = this.accounts[attempt.slot];
    if (account.spent()) return { stop: (): void => {} };
    const isAnchor = attempt.slot === ANCHOR_SLOT && attempt.member === this.anchor;
    const resumed = isAnchor ? this.takeAnchor() : undefined;
    const runner = resumed ?? new Runner(this.launcher, attempt.seed, account);
    this.runners[attempt.slot] = runner;
    runner.onReport = onReport;
    runner.heard = false;
    this.context.statistics.count(resumed === undefined ? "workers-started" : "workers-kept");

    // An anchor that shares its slot has to pause at its deadline. One that does not just runs on.
    const pauses = isAnchor && this.jobs === 1;
    if (resumed === undefined || pauses) {
      const seconds = pauses ? attempt.seconds : undefined;
      runner.link.send({ kind: "search", member: attempt.member as MemberName, seconds, ...account.left() });
    }
    return {
      stop: (): void => {
        if (isAnchor && runner.heard && !runner.answered) this.setAside = runner;
        else runner.link.kill();
      },
    };
  }

  /** Why no slot may do any more, if none may. */
  spent(): "ticks" | "conflicts" | undefined {
    return this.accounts.every((account) => account.spent()) ? this.accounts[0].spent() : undefined;
  }

  /** Copies the proof of an attempt that has just reported UNSAT into the run's proof. */
  takeProof(winner: Attempt): void {
    const { link, refutationBytes } = this.runners[winner.slot];
    if (refutationBytes === undefined) throw new Error("the watcher answered UNSAT, but its winner did not");
    const { proof } = this.context;
    if (proof !== undefined) link.spool?.copyTo(proof, refutationBytes);
  }

  private takeAnchor(): Runner | undefined {
    const runner = this.setAside;
    this.setAside = undefined;
    return runner?.crashed ? undefined : runner;
  }
}
