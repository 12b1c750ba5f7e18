// A worker's service of one run: it takes jobs from that run's queue, fetches their files, and posts the results.
// Invariant: a job that was cut short posts nothing. It leaves the queue, and the coordinator sends it again.
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job as Delivery, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { describeUserError } from "../../../shared/errors.ts";
import type { Job, JobResult, Runner } from "../job.ts";
import type { ContentStore } from "../store.ts";
import { runsStudentCode } from "./admission.ts";
import { within } from "./connection.ts";
import { ContentFetcher } from "./content.ts";
import { tell } from "./notices.ts";
import { HEARTBEAT_MILLISECONDS, PREFIX, type RunNotice, WORKER_LEASE_SECONDS } from "./protocol.ts";
import type { Slots } from "./slots.ts";

/** A job may be what kills its workers, and must not go on to kill them all. */
const MOST_DEAD_WORKERS = 3;
const CLOSING_MILLISECONDS = 5000;

/** What all of a worker's services share. */
export interface Resources {
  redis: Redis;
  cache: ContentStore;
  slots: Slots;
  width: number;
  log(line: string): void;
}

export class Service {
  jobsDone = 0;
  private readonly stopping = new AbortController();
  private readonly content: ContentFetcher;
  private readonly worker: Worker<Job>;

  constructor(
    private readonly run: RunNotice,
    private readonly runners: Runner,
    private readonly resources: Resources,
  ) {
    const { redis, cache, width } = resources;
    this.content = new ContentFetcher(redis, run.id, cache, this.stopping.signal);
    this.worker = new Worker<Job>(run.id, (delivery) => this.process(delivery), {
      connection: redis,
      prefix: PREFIX,
      concurrency: width,
      lockDuration: 1000 * WORKER_LEASE_SECONDS,
      stalledInterval: 2 * HEARTBEAT_MILLISECONDS,
      // Past this count BullMQ would fail the job without telling the coordinator why.
      maxStalledCount: MOST_DEAD_WORKERS,
      runRetryDelay: HEARTBEAT_MILLISECONDS,
    });
    // These are lost locks and lost connections. The coordinator's audit makes up for both.
    this.worker.on("error", () => {});
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    const closed = this.worker.close(this.resources.redis.status !== "ready");
    await Promise.all([within(CLOSING_MILLISECONDS, closed), this.runners.close()]);
  }

  private async process({ data: job, stalledCounter }: Delivery<Job>): Promise<void> {
    const { redis, log } = this.resources;
    const final = stalledCounter >= MOST_DEAD_WORKERS;
    const result: JobResult = final
      ? { ok: false, error: `${MOST_DEAD_WORKERS} workers died while they had this job` }
      : await this.resultOf(job);
    this.stopping.signal.throwIfAborted();
    await tell(redis, this.run.id, { key: job.key, result, final });
    this.jobsDone++;
    if (result.ok) return;
    log(`GRADER ERROR: ${result.error}`);
    // A broken machine fails fast, and would otherwise take most of the jobs.
    await sleep(HEARTBEAT_MILLISECONDS);
  }

  private async resultOf(job: Job): Promise<JobResult> {
    try {
      if (runsStudentCode(job.task) && !this.run.demands.studentCode)
        throw new Error("this run was admitted without student code");
      for (const hash of job.needs) await this.content.fetch(hash);
      const result = await this.resources.slots.use(() => {
        this.stopping.signal.throwIfAborted();
        return this.runners.execute(job);
      });
      return result.ok ? result : { ok: false, error: `on ${hostname()}: ${result.error}` };
    } catch (error) {
      return {
        ok: false,
        error: `on ${hostname()}: ${describeUserError(error) ?? (error as Error).message}`,
      };
    }
  }
}
