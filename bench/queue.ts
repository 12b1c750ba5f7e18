// What a job costs the coordinator and Redis, beside bare BullMQ with the same jobs and results. The workers are
// in a process of their own and answer at once. Costs are CPU time, so neither they nor a busy machine add to it.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Queue, QueueEvents, Worker } from "bullmq";
import { Redis } from "ioredis";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { type JobResult, makeJob, type SolveTask } from "../grader/jobs/job.ts";
import { thisMachine } from "../grader/jobs/machine.ts";
import { withPipeline } from "../grader/jobs/pipeline.ts";
import { closedPort, startRedisServer } from "../grader/jobs/queue/fixtures/redis-server.ts";
import { withQueue } from "../grader/jobs/queue/options.ts";
import { work } from "../grader/jobs/queue/worker.ts";
import { hashOf } from "../grader/jobs/store.ts";
import { formatCount } from "../grader/pages/numbers.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { nodePlan } from "../grader/sandbox/choose-level.ts";
import { defaultLimits } from "../grader/sandbox/sandbox.ts";
import { median } from "./support.ts";

const SIZES = (process.env.SIZES ?? "1000,10000").split(",").map(Number);
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const SLOTS = 64;
const FORMULA = "p cnf 1 1\n1 0\n";
/** A core that is more than half busy with the queue would keep workers waiting. */
const USABLE_SHARE = 0.5;

const RESULT: JobResult = {
  ok: true,
  outcome: {
    verdict: "solved",
    answer: "SAT",
    cpuSeconds: 1.234,
    wallSeconds: 1.345,
    memoryBytes: 56_789_012,
  },
  machine: thisMachine(),
  containment: { level: "bubblewrap", notEnforced: [] },
};

interface Cost {
  coordinator: number;
  redis: number;
}

function tasksOf(count: number): SolveTask[] {
  const solver = { kind: "stage", spec: "cdcl", code: hashOf("code") } as const;
  const rest = { instance: hashOf(FORMULA), limits: defaultLimits(300), proof: false, repeatNearLimit: true };
  return Array.from({ length: count }, (_, seed) => ({ kind: "solve", solver, seed, ...rest }));
}

async function serveAtOnce(port: number, cache: string): Promise<void> {
  process.on("disconnect", () => process.exit());
  const connection = { host: "127.0.0.1", port };
  await new Worker("bare", async () => RESULT, { connection, concurrency: SLOTS }).waitUntilReady();
  await work({
    queue: `redis://127.0.0.1:${port}`,
    jobs: SLOTS,
    cache,
    openRunner: () => ({ execute: async () => RESULT, close: async () => {} }),
    log: () => process.send?.("ready"),
    signal: new AbortController().signal,
  });
}

/** Microseconds of CPU time for each of `count` jobs. */
async function costOf(redis: Redis, count: number, runJobs: () => Promise<number>): Promise<Cost> {
  const redisTime = async (): Promise<number> =>
    [...(await redis.info("cpu")).matchAll(/^used_cpu_(?:sys|user):(\S+)/gm)].reduce(
      (sum, [, seconds]) => sum + 1e6 * Number(seconds),
      0,
    );
  const [redisBefore, before] = [await redisTime(), process.cpuUsage()];
  const finished = await runJobs();
  const { user, system } = process.cpuUsage(before);
  if (finished !== count) throw new Error(`${finished} of ${count} jobs finished`);
  return { coordinator: (user + system) / count, redis: ((await redisTime()) - redisBefore) / count };
}

/** All of the coordinator's part: a job's key, its sending, the audits, its result, and its line in the journal. */
function ours(redis: Redis, port: number, folder: string, count: number): Promise<Cost> {
  const options = { out: mkdtempSync(join(folder, "out-")), queue: `redis://127.0.0.1:${port}` };
  const pipelineOptions = withQueue(options, () => ({ studentCode: false }));
  return withPipeline(nodePlan(undefined), pipelineOptions, async (pipeline) => {
    pipeline.store.put(FORMULA);
    const [first, ...tasks] = tasksOf(count + 1);
    // The worker has found the run once this is answered.
    await pipeline.run(first);
    return costOf(redis, count, async () => {
      const results = await Promise.all(tasks.map((task) => pipeline.run(task)));
      return results.filter(({ ok }) => ok).length;
    });
  });
}

/** BullMQ as its guide has it: add the jobs in bulk, and hear of their results as events. */
async function bare(redis: Redis, port: number, count: number): Promise<Cost> {
  const connection = { host: "127.0.0.1", port };
  const queue = new Queue("bare", { connection, streams: { events: { maxLen: 10 * count } } });
  const events = new QueueEvents("bare", { connection, lastEventId: "0" });
  await Promise.all([queue.waitUntilReady(), events.waitUntilReady()]);
  const jobs = tasksOf(count).map((task) => ({
    name: "solve",
    data: makeJob(task),
    opts: { removeOnComplete: true },
  }));
  const cost = await costOf(redis, count, async () => {
    const finished = new Set<string>();
    const all = new Promise<number>((resolve) => {
      events.on("completed", ({ jobId }) => finished.add(jobId).size === count && resolve(finished.size));
    });
    await queue.addBulk(jobs);
    return all;
  });
  await Promise.all([events.close(), queue.close()]);
  await redis.del("bull:bare:events");
  return cost;
}

async function measure(redis: Redis, port: number, folder: string): Promise<void> {
  await ours(redis, port, folder, 200);
  await bare(redis, port, 200);
  const rows = [["jobs", "coordinator", "bare BullMQ", "ratio", "Redis", "Redis, bare", "ratio"]];
  let dearest = 0;
  for (const count of SIZES) {
    const [own, peer]: Cost[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      own.push(await ours(redis, port, folder, count));
      peer.push(await bare(redis, port, count));
    }
    const cells = (["coordinator", "redis"] as const).flatMap((part) => {
      const [mine, theirs] = [own, peer].map((costs) => median(costs.map((cost) => cost[part])));
      dearest = Math.max(dearest, mine);
      return [formatCount(mine), formatCount(theirs), (mine / theirs).toFixed(2)];
    });
    rows.push([formatCount(count), ...cells]);
  }
  const rate = (USABLE_SHARE * 1e6) / dearest;
  console.log(`Microseconds of CPU time for each job. Medians of ${ROUNDS} rounds.\n\n${textTable(rows)}`);
  console.log(
    `At the dearest of our figures, half a core serves ${formatCount(rate)} jobs a second. That feeds`,
  );
  for (const seconds of [0.1, 1, 10])
    console.log(`  ${formatCount(rate * seconds)} worker cores, if a job takes ${seconds} s`);
}

async function main(): Promise<void> {
  const [port, folder] = [await closedPort(), temporaryFolder()];
  const server = await startRedisServer(port, folder);
  const redis = new Redis({ host: "127.0.0.1", port });
  // The child inherits the flags of Node.js that let this process load the sources.
  const workers = fork(fileURLToPath(import.meta.url), [String(port), join(folder, "cache")]);
  const ended = once(workers, "exit");
  try {
    await Promise.race([
      once(workers, "message").then(() => measure(redis, port, folder)),
      ended.then(() => Promise.reject(new Error("the workers' process ended"))),
    ]);
  } finally {
    redis.disconnect();
    workers.kill();
    await ended;
    await server.kill();
  }
}

const [workersPort, cache] = process.argv.slice(2);
await (cache === undefined ? main() : serveAtOnce(Number(workersPort), cache));
