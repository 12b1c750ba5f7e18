// Keeps a worker's services in step with the runs that are on its Redis.
import { describeUserError, UserError } from "../../../shared/errors.ts";
import { counted } from "../../pages/numbers.ts";
import type { SandboxPlan } from "../../sandbox/plan.ts";
import type { Runner } from "../job.ts";
import { LocalRunner } from "../local-runner.ts";
import type { ContentStore } from "../store.ts";
import { admit, type Offer } from "./admission.ts";
import { within } from "./connection.ts";
import { Notices } from "./notices.ts";
import { type RunNotice, WORKER_LEASE_SECONDS, type WorkerNotice } from "./protocol.ts";
import { type Resources, Service } from "./service.ts";
import { TimedRunners } from "./slots.ts";
import { codeVersion } from "./version.ts";

const LEAVING_MILLISECONDS = 3000;

export interface ServiceOptions {
  /** The program of the job processes, where runs have custom tasks. */
  jobScript?: string;
  /** Replaces the process that runs and judges a job. */
  openRunner?: (cache: ContentStore, plan: SandboxPlan) => Runner;
  /** Stops the worker. Its unfinished jobs go to the others. */
  signal: AbortSignal;
}

export class Services {
  private readonly byRun = new Map<string, Service>();
  /** After Redis returns, runs get until then to announce themselves again. */
  private graceEnds = 0;

  constructor(
    private readonly notice: WorkerNotice,
    private readonly resources: Resources,
    private readonly offer: Offer,
    private readonly options: ServiceOptions,
  ) {
    resources.redis.on("ready", () => {
      this.graceEnds = performance.now() + 1000 * WORKER_LEASE_SECONDS;
    });
  }

  async round(): Promise<void> {
    const { redis } = this.resources;
    const runs = new Notices(redis, "runs");
    await new Notices(redis, "workers").announce(this.notice);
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
    const { redis } = this.resources;
    const served = [...this.byRun.keys()];
    await Promise.all(served.map((id) => this.drop(id)));
    const clear = async (): Promise<void> => {
      await new Notices(redis, "workers").remove(this.notice.id);
      const runs = new Notices(redis, "runs");
      const { present } = await runs.read();
      for (const id of served) if (!present.some((run) => run.id === id)) await runs.remove(id);
    };
    if (redis.status === "ready") await within(LEAVING_MILLISECONDS, clear()).catch(() => {});
  }

  private async answer(run: RunNotice): Promise<void> {
    const { version, answers } = this.notice;
    const { cache, log } = this.resources;
    const { jobScript, signal } = this.options;
    const { openRunner = (store, plan): Runner => new LocalRunner(store, plan, 1, jobScript) } = this.options;
    try {
      if (run.version !== version)
        throw new UserError(`it runs satladder ${run.version}, and this is ${version}`);
      if (codeVersion() !== version)
        throw new UserError("satladder was changed on disk; start the worker again");
      const plan = await admit(run.demands, this.offer);
      if (signal.aborted) return;
      answers[run.id] = { containment: { level: plan.level, notEnforced: plan.notEnforced } };
      this.byRun.set(
        run.id,
        new Service(run, new TimedRunners(() => openRunner(cache, plan)), this.resources),
      );
      log(`Run ${run.id} from ${run.host}: taking jobs, at the containment level "${plan.level}".`);
    } catch (error) {
      const refusal = describeUserError(error) ?? (error as Error).message;
      answers[run.id] = { refusal };
      log(`Run ${run.id} from ${run.host}: this worker is refused: ${refusal}`);
    }
  }

  private async drop(id: string): Promise<void> {
    const service = this.byRun.get(id);
    delete this.notice.answers[id];
    if (service === undefined) return;
    await service.stop();
    if (this.byRun.delete(id))
      this.resources.log(`Run ${id}: left after ${counted(service.jobsDone, "job")}.`);
  }
}
