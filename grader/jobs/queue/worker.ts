// A worker serves every run that appears on a Redis, until it is stopped.
import { randomBytes } from "node:crypto";
import { availableParallelism, homedir, hostname } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../../shared/errors.ts";
import { counted } from "../../pages/numbers.ts";
import type { Level } from "../../sandbox/sandbox.ts";
import { ContentStore } from "../store.ts";
import { type Address, parseAddress } from "./address.ts";
import { admit } from "./admission.ts";
import { causeOf, connect } from "./connection.ts";
import { Notices } from "./notices.ts";
import { HEARTBEAT_MILLISECONDS } from "./protocol.ts";
import type { Resources } from "./service.ts";
import { type ServiceOptions, Services } from "./services.ts";
import { Slots } from "./slots.ts";
import { codeVersion } from "./version.ts";

export interface WorkerOptions extends ServiceOptions {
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
  log?: (line: string) => void;
}

/** Machines often share a home folder, but what one of them built may not run on another. */
function defaultCache(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "satladder", `worker-${hostname()}`);
}

async function serveRuns(
  services: Services,
  { redis, log }: Resources,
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
      await services.round().then(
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
    const { present } = await new Notices(redis, "runs").read().catch((error) => {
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
    const resources = { redis, cache, slots: new Slots(width), width, log };
    const services = new Services(notice, resources, offer, options);
    log(`Ready for ${counted(width, "job")} at a time from ${address.shown}, with satladder ${version}.`);
    const stopped = new Promise((done) => signal.addEventListener("abort", done, { once: true }));
    // A round does not end while Redis is away.
    await Promise.race([stopped, serveRuns(services, resources, address, signal)]);
    await services.leave();
  } finally {
    redis.disconnect();
  }
}
