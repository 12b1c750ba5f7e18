// `satladder worker`: serves every run that appears on a Redis, until it is stopped.
import { randomBytes } from "node:crypto";
import { availableParallelism, homedir, hostname } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describeUserError, UserError } from "../../shared/errors.ts";
import type { Runner } from "../pipeline/job.ts";
import { LocalRunner } from "../pipeline/local-runner.ts";
import { ContentStore } from "../pipeline/store.ts";
import { counted } from "../report/numbers.ts";
import type { Level } from "../run/contained.ts";
import type { SandboxPlan } from "../run/local-sandbox.ts";
import { type Address, parseAddress } from "./address.ts";
import { admit, type Offer } from "./admission.ts";
import { causeOf, connect, within } from "./connection.ts";
import { Slots, TimedLanes } from "./lanes.ts";
import { Roll } from "./presence.ts";
import {
  HEARTBEAT_MILLISECONDS,
  type RunNotice,
  WORKER_LEASE_SECONDS,
  type WorkerNotice,
} from "./protocol.ts";
import { Service, type Workshop } from "./service.ts";
import { codeVersion } from "./version.ts";

export interface WorkerOptions {
  /** A redis:// or rediss:// URL. */
  queue: string;
  /** How many jobs run at once. The default is the number of cores. */
  jobs?: number;
  /** Where instances, submissions and builds are kept. */
  cache?: string;
  /** The default is what each run asks for, or else the strongest that works. */
  containment?: Level;
  /** Folders for student code to use, beside those that a run names. */
  toolchains?: string[];
  /** Replaces the process that runs and judges a job. */
  openLane?: (cache: ContentStore, plan: SandboxPlan) => Runner;
  log?: (line: string) => void;
  /** Stops the worker. Its unfinished jobs go to the others. */
  signal: AbortSignal;
}

const LEAVING_MILLISECONDS = 3000;

/** Machines often share a home folder, but what one of them built may not run on another. */
function defaultCache(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "satladder", `worker-${hostname()}`);
}

class Attendant {
  private readonly services = new Map<string, Service>();
  /** After Redis returns, runs get until then to announce themselves again. */
  private graceEnds = 0;

  constructor(
    private readonly notice: WorkerNotice,
    private readonly workshop: Workshop,
    private readonly offer: Offer,
    private readonly options: WorkerOptions,
  ) {
    workshop.redis.on("ready", () => {
      this.graceEnds = performance.now() + 1000 * WORKER_LEASE_SECONDS;
    });
  }

  async round(): Promise<void> {
    const { redis } = this.workshop;
    const runs = new Roll(redis, "runs");
    await new Roll(redis, "workers").announce(this.notice);
    const { present, lapsed } = await runs.read();
    for (const run of present) if (!(run.id in this.notice.answers)) await this.answer(run);
    if (performance.now() < this.graceEnds) return;
    const ended = Object.keys(this.notice.answers).filter((id) => !present.some((run) => run.id === id));
    for (const id of new Set([...ended, ...lapsed])) {
      await this.drop(id);
      // Its coordinator may be dead, or may have cleared up before our last write.
      await runs.remove(id);
    }
  }

  async leave(): Promise<void> {
    const { redis } = this.workshop;
    const served = [...this.services.keys()];
    await Promise.all(served.map((id) => this.drop(id)));
    const clear = async (): Promise<void> => {
      await new Roll(redis, "workers").remove(this.notice.id);
      const runs = new Roll(redis, "runs");
      const { present } = await runs.read();
      for (const id of served) if (!present.some((run) => run.id === id)) await runs.remove(id);
    };
    if (redis.status === "ready") await within(LEAVING_MILLISECONDS, clear()).catch(() => {});
  }

  private async answer(run: RunNotice): Promise<void> {
    const { version, answers } = this.notice;
    const { cache, log } = this.workshop;
    const { openLane = (store, plan): Runner => new LocalRunner(store, plan, 1), signal } = this.options;
    try {
      if (run.version !== version)
        throw new UserError(`it runs satladder ${run.version}, and this is ${version}`);
      if (codeVersion() !== version)
        throw new UserError("satladder was changed on disk; start the worker again");
      const plan = await admit(run.demands, this.offer);
      if (signal.aborted) return;
      answers[run.id] = { containment: { level: plan.level, notEnforced: plan.notEnforced } };
      this.services.set(run.id, new Service(run, new TimedLanes(() => openLane(cache, plan)), this.workshop));
      log(`Run ${run.id} from ${run.host}: taking jobs, at the containment level "${plan.level}".`);
    } catch (error) {
      const refusal = describeUserError(error) ?? (error as Error).message;
      answers[run.id] = { refusal };
      log(`Run ${run.id} from ${run.host}: this worker is refused: ${refusal}`);
    }
  }

  private async drop(id: string): Promise<void> {
    const service = this.services.get(id);
    delete this.notice.answers[id];
    if (service === undefined) return;
    await service.stop();
    if (this.services.delete(id))
      this.workshop.log(`Run ${id}: left after ${counted(service.jobsDone, "job")}.`);
  }
}

async function attend(
  attendant: Attendant,
  { redis, log }: Workshop,
  address: Address,
  signal: AbortSignal,
): Promise<void> {
  let complaint: string | undefined;
  function report(latest: string | undefined): void {
    if (latest === complaint || signal.aborted) return;
    log(latest ? `Cannot use Redis at ${address.shown}: ${latest}. Waiting for it.` : "Redis is back.");
    complaint = latest;
  }
  redis.on("close", () => report("it is gone"));
  while (!signal.aborted) {
    report(
      await attendant.round().then(
        () => undefined,
        (error) => causeOf(error, address),
      ),
    );
    await sleep(HEARTBEAT_MILLISECONDS, undefined, { signal }).catch(() => {});
  }
}

/** Resolves once `options.signal` has stopped the worker. */
export async function work(options: WorkerOptions): Promise<void> {
  const { jobs: width = availableParallelism(), log = (): void => {}, signal } = options;
  const address = parseAddress(options.queue);
  const cache = new ContentStore(options.cache ?? defaultCache());
  const toolchains = (options.toolchains ?? []).map((folder) => resolve(folder));
  const offer = { level: options.containment, toolchains, cache: cache.folder, password: address.password };
  // A mistake in the flags shows now, and not when the first run comes.
  await admit({ studentCode: false }, offer);
  const version = codeVersion();
  const redis = await connect(address);
  try {
    const { present } = await new Roll(redis, "runs").read().catch((error) => {
      throw new UserError(`cannot use Redis at ${address.shown}: ${causeOf(error, address)}`);
    });
    if (present.length > 0 && present.every((run) => run.version !== version)) {
      throw new UserError(
        `this worker is refused: it is satladder ${version}, and the coordinator on ${present[0].host} is ${present[0].version}; install the same on both`,
      );
    }
    const notice = {
      id: randomBytes(8).toString("hex"),
      host: hostname(),
      version,
      slots: width,
      answers: {},
    };
    const workshop = { redis, cache, slots: new Slots(width), width, log };
    const attendant = new Attendant(notice, workshop, offer, options);
    log(`Ready for ${counted(width, "job")} at a time from ${address.shown}, with satladder ${version}.`);
    const stopped = new Promise((done) => signal.addEventListener("abort", done, { once: true }));
    // A round does not end while Redis is away.
    await Promise.race([stopped, attend(attendant, workshop, address, signal)]);
    await attendant.leave();
  } finally {
    redis.disconnect();
  }
}
