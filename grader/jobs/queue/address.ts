// Where Redis is. Invariant: the password goes to Redis and nowhere else, so no message here quotes what was given.
import { UserError } from "../../../shared/errors.ts";

export const PASSWORD_VARIABLE = "SATLADDER_REDIS_PASSWORD";
const DEFAULT_PORT = 6379;

export interface Address {
  host: string;
  port: number;
  database: number;
  encrypted: boolean;
  username?: string;
  password?: string;
  /** The URL without its user and password. */
  shown: string;
}

function malformed(): UserError {
  return new UserError(
    "--queue: write redis://HOST:PORT, or rediss://HOST:PORT for TLS, and perhaps /DATABASE after it. " +
      `Put a password in $${PASSWORD_VARIABLE}, or percent-encode it in redis://:PASSWORD@HOST:PORT`,
  );
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url === undefined || !["redis:", "rediss:"].includes(url.protocol) || url.hostname === "")
    throw malformed();
  // A bare / ? or # in a password ends the host early, and the start of the password would be taken for one.
  if (!/^\/?\d*$/.test(url.pathname) || /[?#]/.test(text)) throw malformed();
  return url;
}

function decoded(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    throw malformed();
  }
}

export function parseAddress(text: string): Address {
  const url = parseUrl(text);
  const [username, password] = [decoded(url.username), decoded(url.password)];
  return {
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port || DEFAULT_PORT),
    database: Number(url.pathname.slice(1)),
    encrypted: url.protocol === "rediss:",
    // One word alone before the @ is a password, as it is to redis-cli.
    ...(password === undefined ? { password: username } : { username, password }),
    shown: `${url.protocol}//${url.host}${url.pathname}`,
  };
}

/** Any text, without the user and password of a Redis URL in it. */
export function withoutPassword(text: string): string {
  return text.replace(/(rediss?:\/*).*@/is, "$1");
}

/**
 * The value of --queue, with the environment's password in it. The password is taken out of the environment, which
 * outside solvers would inherit, and out of the list of processes.
 */
export function takeQueueUrl(text: string): string {
  const password = process.env[PASSWORD_VARIABLE];
  delete process.env[PASSWORD_VARIABLE];
  if (text.includes("@")) process.title = `satladder ${process.argv[2]}`;
  const url = parseUrl(text);
  if (password && url.password === "") url.password = encodeURIComponent(password);
  return url.href;
}
