// A connection to Redis that fails at once if it cannot be made, and from then on outlasts any outage.
import { isIP } from "node:net";
import { Redis } from "ioredis";
import { UserError } from "../../../shared/errors.ts";
import { type Address, PASSWORD_VARIABLE } from "./address.ts";

const OLDEST_REDIS = "6.2";
const RETRY_MILLISECONDS = 500;
/** A server that says nothing for this long is taken for gone. Both leave room for a slow line. */
const [FIRST_ANSWER_MILLISECONDS, SILENCE_MILLISECONDS] = [20_000, 60_000];

const CAUSES: [RegExp, string][] = [
  [/ECONNREFUSED/, "nothing listens there; start redis-server, or mend the host and port"],
  [/ENOTFOUND|EAI_AGAIN/, "there is no host of that name"],
  [/ETIMEDOUT|EHOSTUNREACH|ENETUNREACH/, "it does not answer; check the host, the port and any firewall"],
  [/NOAUTH/, `it wants a password; put it in $${PASSWORD_VARIABLE}`],
  [/WRONGPASS/, "it refused the user name or password"],
  [/Protocol error/, "what answers there is not Redis"],
];

/** Only words: the error itself may carry the command that failed, and so the password. */
export function causeOf(error: unknown, { password }: Address): string {
  const { message = String(error), code = "" } = error as NodeJS.ErrnoException;
  const known = CAUSES.find(([pattern]) => pattern.test(`${code} ${message}`));
  return known?.[1] ?? (password ? message.replaceAll(password, "…") : message).replace(/\.\s*$/, "");
}

/** The promise's value, or undefined if that takes too long. Commands wait for ever while Redis is away. */
export async function within<Value>(
  milliseconds: number,
  promise: Promise<Value>,
): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    // A longer delay would overflow, and fire at once.
    timer = setTimeout(() => resolve(undefined), Math.min(milliseconds, 2 ** 31 - 1));
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/** BullMQ only warns of these, and then misbehaves. */
function checkServer(info: string): void {
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, "m").exec(info)?.[1];
  const [version = OLDEST_REDIS, policy = "noeviction"] = [field("redis_version"), field("maxmemory_policy")];
  if (version.localeCompare(OLDEST_REDIS, "en", { numeric: true }) < 0)
    throw new Error(`it is version ${version}, and the queue needs ${OLDEST_REDIS} or later`);
  if (policy !== "noeviction")
    throw new Error(`its maxmemory-policy is ${policy}, which drops jobs; set it to noeviction`);
  if (field("cluster_enabled") === "1") throw new Error("it is a Redis Cluster; use a single server");
}

export async function connect(address: Address): Promise<Redis> {
  const { host, port, database, username, password, encrypted } = address;
  const redis = new Redis({
    host,
    port,
    username,
    password,
    db: database,
    tls: encrypted ? { servername: isIP(host) ? undefined : host } : undefined,
    // BullMQ refuses a number here.
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
    socketTimeout: SILENCE_MILLISECONDS,
  });
  // The listener stays, or ioredis would print every failed attempt to reconnect.
  const failed = new Promise<never>((_resolve, reject) => redis.on("error", reject));
  try {
    const info = await within(FIRST_ANSWER_MILLISECONDS, Promise.race([failed, redis.info()]));
    if (info === undefined) throw new Error("ETIMEDOUT");
    checkServer(info);
    return redis;
  } catch (error) {
    redis.disconnect();
    throw new UserError(`cannot use Redis at ${address.shown}: ${causeOf(error, address)}`);
  }
}
