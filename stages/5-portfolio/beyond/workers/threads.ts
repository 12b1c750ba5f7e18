// Workers as threads of the watcher's process, which can share memory, and end with it.
import type { Formula } from "../../../../shared/formula.ts";
import type { SharedArena } from "../cooperation/shared-clauses.ts";
import { Launcher, type Start } from "./launcher.ts";
import type { Order } from "./messages.ts";

function inSharedMemory(array: Int32Array): Int32Array {
  const shared = new Int32Array(new SharedArrayBuffer(array.byteLength));
  shared.set(array);
  return shared;
}

/** No more threads live at once than the arena has regions. */
export async function threadLauncher(
  given: Formula,
  arena: SharedArena,
  script: string,
  proving: boolean,
): Promise<Launcher> {
  const [{ Worker }, { tmpdir }] = await Promise.all([import("node:worker_threads"), import("node:os")]);
  // A message would carry a copy of any other memory to each thread.
  const formula = {
    ...given,
    literals: inSharedMemory(given.literals),
    clauseStarts: inSharedMemory(given.clauseStarts),
  };
  const free = [...arena.regions];
  const start: Start = (seed, proofFile, listen) => {
    const region = free.shift();
    if (region === undefined) throw new Error("more threads than regions");
    const thread = new Worker(script, { execArgv: [] });
    let cause = "its thread ended";
    thread.on("message", listen).on("error", (error: Error) => {
      cause = error.message;
    });
    const death = new Promise<string>((resolve) =>
      thread.on("exit", () => {
        free.push(region);
        resolve(cause);
      }),
    );
    const send = (order: Order): void => thread.postMessage(order);
    send({ kind: "setup", formula, seed, proofDescriptor: proofFile?.descriptor, region });
    return { death, send, kill: (): void => void thread.terminate() };
  };
  return new Launcher(start, proving ? tmpdir() : undefined);
}
