// Who is there. Each run and each worker keeps a notice in Redis that lapses unless it is renewed, and a set
// lists their ids. An id without a notice belongs to one that died, and whoever sees it clears up.
import type { ChainableCommander, Redis } from "ioredis";
import {
  inboxKey,
  type Message,
  PREFIX,
  RUN_LEASE_SECONDS,
  type RunNotice,
  runKey,
  WORKER_LEASE_SECONDS,
  type WorkerNotice,
} from "./protocol.ts";

interface NoticeOf {
  runs: RunNotice;
  workers: WorkerNotice;
}

const LEASE_SECONDS = { runs: RUN_LEASE_SECONDS, workers: WORKER_LEASE_SECONDS };

/** A batch reports each command's error among its replies, and does not throw. */
async function sendAll(batch: ChainableCommander): Promise<void> {
  for (const [error] of (await batch.exec()) ?? []) if (error) throw error;
}

export class Notices<Kind extends keyof NoticeOf> {
  private readonly key: string;

  constructor(
    private readonly redis: Redis,
    private readonly kind: Kind,
  ) {
    this.key = `${PREFIX}:${kind}`;
  }

  announce(notice: NoticeOf[Kind]): Promise<void> {
    const batch = this.redis
      .pipeline()
      .set(`${this.key}:${notice.id}`, JSON.stringify(notice), "EX", LEASE_SECONDS[this.kind]);
    return sendAll(batch.sadd(this.key, notice.id));
  }

  async read(): Promise<{ present: NoticeOf[Kind][]; lapsed: string[] }> {
    const ids = (await this.redis.smembers(this.key)).filter((id) => /^[0-9a-f]+$/.test(id));
    const texts = ids.length === 0 ? [] : await this.redis.mget(ids.map((id) => `${this.key}:${id}`));
    return {
      present: texts.flatMap((text) => (text === null ? [] : [JSON.parse(text)])),
      lapsed: ids.filter((_, index) => texts[index] === null),
    };
  }

  /** Removes the notice and all the keys that go with it. The id goes last, in case this is cut short. */
  async remove(id: string): Promise<void> {
    await this.redis.del(`${this.key}:${id}`);
    if (this.kind === "runs") {
      for await (const keys of this.redis.scanStream({ match: runKey(id, "*"), count: 1000 }))
        if (keys.length > 0) await this.redis.unlink(keys);
    }
    await this.redis.srem(this.key, id);
  }
}

/** Removes the runs that lapsed, and any that the new one replaces. */
export async function clearDeadRuns(redis: Redis, newRun: RunNotice): Promise<void> {
  const runs = new Notices(redis, "runs");
  const { present, lapsed } = await runs.read();
  const replaced = present.filter(({ id, owner }) => owner === newRun.owner && id !== newRun.id);
  for (const id of [...lapsed, ...replaced.map((run) => run.id)]) await runs.remove(id);
}

export async function tell(redis: Redis, run: string, message: Message): Promise<void> {
  await redis.rpush(inboxKey(run), JSON.stringify(message));
}
