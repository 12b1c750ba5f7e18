// Starts worker processes, and sees to it that all of them are gone at the end.
import type { ChildProcess, StdioOptions } from "node:child_process";
import type { Formula } from "../../../shared/formula.ts";
import { type News, type Order, SPOOL_DESCRIPTOR } from "./messages.ts";
import { Spool } from "./spool.ts";

/** The line to one worker. */
export interface Link {
  readonly spool: Spool | undefined;
  send(order: Order): void;
  /** Ends the worker. Its spool can still be read until the current event has been handled. */
  kill(): void;
}

export interface Launcher {
  /** Starts a worker and briefs it. Its death, for whatever reason, arrives as news of an error. */
  launch(seed: number, listen: (news: News) => void): Link;
  /** Kills every worker that is left, and waits until all are gone. */
  close(): Promise<void>;
}

/** `script` is the worker's program. With `proving`, each worker gets a spool. */
export async function processLauncher(formula: Formula, script: string, proving: boolean): Promise<Launcher> {
  // Loaded here, because a run that needs no workers should not wait for these.
  const [{ spawn }, { tmpdir }] = await Promise.all([import("node:child_process"), import("node:os")]);
  const living = new Map<ChildProcess, Promise<void>>();

  function launch(seed: number, listen: (news: News) => void): Link {
    const spool = proving ? new Spool(tmpdir()) : undefined;
    // The standard input is the lifeline: nothing is ever written to it. See lifeline.ts.
    const stdio: StdioOptions = ["pipe", "ignore", "ignore", "ipc", spool?.descriptor ?? "ignore"];
    const child = spawn(process.execPath, [script], { stdio, serialization: "advanced", windowsHide: true });
    child.on("message", (news: News) => listen(news));
    living.set(
      child,
      death(child).then((error) => {
        living.delete(child);
        listen({ error });
        setImmediate(() => spool?.close());
      }),
    );
    // An order fails to arrive only if the worker is dead, and that is reported above.
    const send = (order: Order): void => void (child.connected && child.send(order, () => {}));
    send({ kind: "briefing", formula, seed, spool: proving ? SPOOL_DESCRIPTOR : undefined });
    return { spool, send, kill: (): void => void child.kill("SIGKILL") };
  }

  async function close(): Promise<void> {
    for (const child of living.keys()) child.kill("SIGKILL");
    await Promise.all(living.values());
  }

  return { launch, close };
}

/** Says how the process ended, once it has. */
function death(child: ChildProcess): Promise<string> {
  return new Promise((resolve) => {
    child.on("exit", (code, signal) =>
      resolve(signal === null ? `it exited with code ${code}` : `it was killed by ${signal}`),
    );
    child.on("error", (error) => child.pid === undefined && resolve(`it could not start: ${error.message}`));
  });
}
