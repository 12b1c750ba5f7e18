// Brings instances and submissions to workers, in pieces and only when asked for. So a file may be larger than
// Redis's memory, what is cached is never sent, and a piece that Redis lost is simply asked for again.
// Invariant: nothing gets its name in a worker's cache before its hash has been checked.
import { createHash } from "node:crypto";
import { createReadStream, mkdirSync } from "node:fs";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { temporaryBeside } from "../files.ts";
import type { ContentStore } from "../store.ts";
import { tell } from "./notices.ts";
import { POLL_MILLISECONDS, runKey } from "./protocol.ts";

/** The last piece of a file is shorter than this, and may be empty. */
export const PIECE_BYTES = 2 ** 21;
const MOST_BYTES_IN_REDIS = 64 * PIECE_BYTES;
const PIECE_SECONDS = 60;
const POLLS_BEFORE_ASKING_AGAIN = 80;

function pieceKey(run: string, hash: string, piece: number): string {
  return runKey(run, `content:${hash}:${piece}`);
}

export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** The coordinator's side. */
export class ContentSender {
  private readonly offered = new Set<string>();
  /** The sizes of the pieces that may still be in Redis, oldest first. */
  private readonly sent = new Map<string, number>();
  private bytesSent = 0;

  constructor(
    private readonly redis: Redis,
    private readonly run: string,
    private readonly store: ContentStore,
  ) {}

  offer(hashes: string[]): void {
    for (const hash of hashes) this.offered.add(hash);
  }

  async send(hash: string, piece: number): Promise<void> {
    const key = pieceKey(this.run, hash, piece);
    if (!this.offered.has(hash) || (await this.redis.exists(key))) return;
    const file = await open(this.store.path(hash));
    const { buffer, bytesRead } = await file
      .read(Buffer.allocUnsafe(PIECE_BYTES), 0, PIECE_BYTES, piece * PIECE_BYTES)
      .finally(() => file.close());
    this.forget(key);
    for (const oldest of this.sent.keys()) {
      if (this.bytesSent + bytesRead <= MOST_BYTES_IN_REDIS) break;
      await this.redis.unlink(oldest);
      this.forget(oldest);
    }
    await this.redis.set(key, buffer.subarray(0, bytesRead), "EX", PIECE_SECONDS);
    this.sent.set(key, bytesRead);
    this.bytesSent += bytesRead;
  }

  private forget(key: string): void {
    this.bytesSent -= this.sent.get(key) ?? 0;
    this.sent.delete(key);
  }
}

/** A worker's side. */
export class ContentFetcher {
  private readonly checked = new Set<string>();
  private readonly underWay = new Map<string, Promise<void>>();

  constructor(
    private readonly redis: Redis,
    private readonly run: string,
    private readonly cache: ContentStore,
    private readonly signal: AbortSignal,
  ) {}

  /** Settles once the cache holds the content. What was there already is checked once in each run. */
  async fetch(hash: string): Promise<void> {
    if (this.checked.has(hash) && this.cache.has(hash)) return;
    const fetching = this.underWay.get(hash) ?? this.ensure(hash).finally(() => this.underWay.delete(hash));
    this.underWay.set(hash, fetching);
    await fetching;
    this.checked.add(hash);
  }

  private async ensure(hash: string): Promise<void> {
    const path = this.cache.path(hash);
    if (this.cache.has(hash) && (await hashOfFile(path)) === hash) return;
    mkdirSync(this.cache.folder, { recursive: true, mode: 0o700 });
    const temporary = temporaryBeside(path);
    try {
      await writeFile(temporary, this.pieces(hash));
      if ((await hashOfFile(temporary)) !== hash)
        throw new Error(`the file ${hash} arrived damaged; remove it from the coordinator's private/store`);
      await rename(temporary, path);
    } finally {
      await rm(temporary, { force: true });
    }
  }

  private async *pieces(hash: string): AsyncGenerator<Buffer> {
    for (let piece = 0; ; piece++) {
      const bytes = await this.piece(hash, piece);
      yield bytes;
      if (bytes.length < PIECE_BYTES) return;
    }
  }

  private async piece(hash: string, piece: number): Promise<Buffer> {
    for (let poll = 0; ; poll++) {
      // An error of Redis is no fault of the job's, and the coordinator reports one that lasts.
      const bytes = await this.redis.getBuffer(pieceKey(this.run, hash, piece)).catch(() => null);
      if (bytes !== null) return bytes;
      this.signal.throwIfAborted();
      if (poll % POLLS_BEFORE_ASKING_AGAIN === 0)
        await tell(this.redis, this.run, { wanted: hash, piece }).catch(() => {});
      await sleep(POLL_MILLISECONDS);
    }
  }
}
