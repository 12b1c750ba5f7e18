// The run step on a queue. BullMQ hands out jobs and takes back those of dead workers. Results come by an inbox,
// because BullMQ's stream of events drops its oldest entries and its finished jobs would have to be cleared up.
// Invariants: a job is in `unsent` or in `sent` until its first result, and later results are ignored. A worker
// posts its result before it finishes the job, so a job that is in neither the queue nor the inbox was lost.
import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { describeUserError } from "../../../shared/errors.ts";
import type { Job, JobResult, Runner } from "../job.ts";
import { type ContentStore, hashOf } from "../store.ts";
import { type Address, parseAddress } from "./address.ts";
import { connect, within } from "./connection.ts";
import { ContentSender } from "./content.ts";
import { Monitor } from "./monitor.ts";
import { clearDeadRuns, Notices } from "./notices.ts";
import {
  type Answer,
  type Demands,
  HEARTBEAT_MILLISECONDS,
  inboxKey,
  type Message,
  POLL_MILLISECONDS,
  PREFIX,
  type RunNotice,
} from "./protocol.ts";
import { codeVersion } from "./version.ts";

/** Redis holds this many jobs beyond those that run, however many there are in all. */
const BACKLOG = 1000;
const BATCH = 500;
/** A grader error may be one machine's, so the job gets another chance. */
const MOST_FAILURES = 2;
const MOST_LOSSES = 10;
const CLEARING_MILLISECONDS = 10_000;

interface Waiting {
  /** For how many seconds the run does without Redis or without a worker. */
  queueWait: number;
  onWarning?: (message: string) => void;
}

interface Entry {
  job: Job;
  /** BullMQ's id, which is new at each sending, because it silently drops a job whose id it knows. */
  id?: string;
  failures: number;
  losses: number;
  resolve(result: JobResult): void;
  reject(error: unknown): void;
}

export class QueueRunner implements Runner {
  /** The most jobs that the workers could run at once. */
  slots = 0;
  private readonly unsent = new Map<string, Entry>();
  private readonly sent = new Map<string, Entry>();
  private readonly queue: Queue;
  private readonly content: ContentSender;
  private readonly monitor: Monitor;
  private readonly working: Promise<void>;
  private sendings = 0;
  private nextAudit = 0;
  private lastError: unknown;
  private ending: unknown;

  static async open(url: string, store: ContentStore, demands: Demands, options: Waiting): Promise<Runner> {
    const address = parseAddress(url);
    const [id, host] = [randomBytes(8).toString("hex"), hostname()];
    const owner = hashOf(`${host} ${resolve(store.folder)}`);
    const run = { id, host, version: codeVersion(), owner, demands };
    return new QueueRunner(await connect(address), address, run, store, options);
  }

  private constructor(
    private readonly redis: Redis,
    address: Address,
    private readonly run: RunNotice,
    store: ContentStore,
    { queueWait, onWarning = (): void => {} }: Waiting,
  ) {
    // The notice comes first, so that there is never a key that nobody would clear up.
    this.monitor = new Monitor(redis, address, run, {
      patience: queueWait,
      hasJobs: () => this.sent.size > 0,
      lastError: () => this.lastError,
      warn: onWarning,
      giveUp: (error) => this.end(error),
    });
    this.queue = new Queue(run.id, {
      connection: redis,
      prefix: PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    }).on("error", () => {});
    this.content = new ContentSender(redis, run.id, store);
    this.working = this.work();
  }

  execute(job: Job): Promise<JobResult> {
    if (this.ending !== undefined) return Promise.reject(this.ending);
    this.content.offer(job.needs);
    return new Promise((resolve, reject) => {
      this.unsent.set(job.key, { job, failures: 0, losses: 0, resolve, reject });
    });
  }

  async close(): Promise<void> {
    this.end(new Error("the queue was closed"));
    const clear = async (): Promise<void> => {
      await this.working;
      await this.queue.close();
      await new Notices(this.redis, "runs").remove(this.run.id);
    };
    // If this fails the notice lapses, and a worker or the next run clears up.
    if (this.redis.status === "ready") await within(CLEARING_MILLISECONDS, clear()).catch(() => {});
    this.redis.disconnect();
  }

  private end(reason: unknown): void {
    this.ending ??= reason;
    this.monitor.stop();
    for (const { reject } of [...this.sent.values(), ...this.unsent.values()]) reject(this.ending);
    this.sent.clear();
    this.unsent.clear();
  }

  private async work(): Promise<void> {
    await clearDeadRuns(this.redis, this.run).catch(() => {});
    while (this.ending === undefined) {
      try {
        await this.round();
        this.lastError = undefined;
      } catch (error) {
        if (describeUserError(error) !== undefined) return this.end(error);
        this.lastError = error;
      }
      await sleep(this.lastError === undefined ? POLL_MILLISECONDS : HEARTBEAT_MILLISECONDS);
    }
  }

  private async round(): Promise<void> {
    const isAudit = performance.now() >= this.nextAudit;
    const queued = isAudit ? new Set(await this.queue.getRanges(["waiting", "active"], 0, -1)) : undefined;
    await this.receive();
    if (queued !== undefined) {
      for (const entry of this.sent.values()) if (!queued.has(entry.id as string)) this.lose(entry);
      this.nextAudit = performance.now() + HEARTBEAT_MILLISECONDS;
    }
    await this.send();
    this.slots = Math.max(this.slots, this.monitor.slots);
  }

  /** Empties the inbox. */
  private async receive(): Promise<void> {
    const texts = (await this.redis.lpop(inboxKey(this.run.id), BATCH)) ?? [];
    const messages: Message[] = texts.map((text) => JSON.parse(text));
    for (const message of messages) if ("result" in message) this.take(message);
    for (const message of messages)
      if ("wanted" in message) await this.content.send(message.wanted, message.piece);
    if (texts.length === BATCH) await this.receive();
  }

  private take({ key, result, final }: Answer): void {
    const entry = this.sent.get(key) ?? this.unsent.get(key);
    if (entry === undefined) return;
    this.sent.delete(key);
    this.unsent.delete(key);
    if (result.ok || final || ++entry.failures >= MOST_FAILURES) entry.resolve(result);
    else this.unsent.set(key, entry);
  }

  private lose(entry: Entry): void {
    this.sent.delete(entry.job.key);
    if (++entry.losses < MOST_LOSSES) this.unsent.set(entry.job.key, entry);
    else entry.resolve({ ok: false, error: `the queue lost this job ${MOST_LOSSES} times` });
  }

  private async send(): Promise<void> {
    const room = BACKLOG + this.monitor.slots - this.sent.size;
    const batch: Entry[] = [];
    for (const entry of this.unsent.values()) {
      if (batch.length >= room) break;
      entry.id = `job-${++this.sendings}`;
      batch.push(entry);
    }
    if (batch.length === 0) return;
    await this.queue.addBulk(
      batch.map(({ job, id }) => ({ name: job.task.kind, data: job, opts: { jobId: id } })),
    );
    for (const entry of batch) if (this.unsent.delete(entry.job.key)) this.sent.set(entry.job.key, entry);
  }
}
