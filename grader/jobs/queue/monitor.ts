// Keeps a run's notice alive, watches Redis and the workers, and says what the run is waiting for.
import type { Redis } from "ioredis";
import { UserError } from "../../../shared/errors.ts";
import type { Address } from "./address.ts";
import { causeOf } from "./connection.ts";
import { Notices } from "./notices.ts";
import { HEARTBEAT_MILLISECONDS, type RunNotice, type WorkerNotice } from "./protocol.ts";

/** Workers that were started together with the coordinator get this long to appear. */
const QUIET_SECONDS = 3;

export interface Monitored {
  /** For how many seconds a run does without Redis or without workers. */
  patience: number;
  hasJobs(): boolean;
  /** What Redis last threw at the coordinator, if its last round failed. */
  lastError(): unknown;
  warn(message: string): void;
  giveUp(error: UserError): void;
}

export class Monitor {
  /** How many jobs the willing workers run at once. */
  slots = 0;
  private readonly timer: NodeJS.Timeout;
  private readonly said = new Set<string>();
  private refusals: string[] = [];
  private looking = false;
  private error: unknown;
  private trouble: "redis" | "workers" | undefined;
  /** Counted in heartbeats, so that time in which this process was busy or asleep is left out. */
  private troubledSeconds = 0;

  constructor(
    private readonly redis: Redis,
    private readonly address: Address,
    private readonly run: RunNotice,
    private readonly monitored: Monitored,
  ) {
    this.timer = setInterval(() => this.beat(), HEARTBEAT_MILLISECONDS);
    void this.look();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private beat(): void {
    if (!this.looking) void this.look();
    const error = this.redis.status === "ready" ? (this.monitored.lastError() ?? this.error) : "it is gone";
    const trouble = error ? "redis" : this.slots === 0 && this.monitored.hasJobs() ? "workers" : undefined;
    this.troubledSeconds = trouble === this.trouble ? this.troubledSeconds + 1 : 1;
    this.trouble = trouble;
    if (trouble === undefined) return;

    const { shown } = this.address;
    const { patience, warn, giveUp } = this.monitored;
    const problem = error
      ? `cannot use Redis at ${shown}: ${causeOf(error, this.address)}.`
      : `no worker takes jobs from ${shown}. On each machine, run: satladder worker --queue ${shown}`;
    if (this.troubledSeconds >= patience) {
      const ending = `Gave up after ${patience} s (--queue-wait). The same command goes on from here.`;
      giveUp(new UserError([problem, ...(error ? [] : this.refusals), ending].join("\n")));
    } else if (this.troubledSeconds === QUIET_SECONDS) warn(`${problem}\nWaiting for up to ${patience} s.`);
  }

  private async look(): Promise<void> {
    this.looking = true;
    try {
      await new Notices(this.redis, "runs").announce(this.run);
      const workers = new Notices(this.redis, "workers");
      const { present, lapsed } = await workers.read();
      this.review(present);
      await Promise.all(lapsed.map((id) => workers.remove(id)));
      this.error = undefined;
    } catch (error) {
      this.error = error;
    }
    this.looking = false;
  }

  private review(workers: WorkerNotice[]): void {
    const { id, version, demands } = this.run;
    const refusals = new Set<string>();
    this.slots = 0;
    for (const worker of workers) {
      const answer =
        worker.version === version
          ? worker.answers[id]
          : { refusal: `it runs satladder ${worker.version}, and this is ${version}` };
      if (answer !== undefined && "refusal" in answer) {
        refusals.add(`the worker on ${worker.host} is refused: ${answer.refusal}`);
        continue;
      }
      this.slots += worker.slots;
      const gaps = demands.studentCode ? (answer?.containment.notEnforced ?? []) : [];
      if (gaps.length > 0) {
        const lines = gaps.map((gap) => `\n  - ${gap}`).join("");
        this.sayOnce(
          `containment on ${worker.host} is not complete. --require-containment refuses it.${lines}`,
        );
      }
    }
    this.refusals = [...refusals];
    for (const refusal of refusals) this.sayOnce(refusal);
  }

  private sayOnce(message: string): void {
    if (!this.said.has(message)) this.monitored.warn(message);
    this.said.add(message);
  }
}
