// Workers as child processes. Whatever goes wrong in one of them, it cannot harm the watcher.
import type { ChildProcess, StdioOptions } from "node:child_process";
import type { Formula } from "../../../../shared/formula.ts";
import { Launcher, type Start } from "./launcher.ts";
import { type Order, PROOF_DESCRIPTOR } from "./messages.ts";

/** `script` is the worker's program. With `proving`, each worker gets a proof file. */
export async function processLauncher(formula: Formula, script: string, proving: boolean): Promise<Launcher> {
  // Loaded here, because a run that needs no workers should not wait for these.
  const [{ spawn }, { tmpdir }] = await Promise.all([import("node:child_process"), import("node:os")]);
  // Node.js reads these certificates as it starts, which can double the time of that. A worker has no use for them.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const start: Start = (seed, proofFile, listen) => {
    // Nothing is ever written to the standard input: the worker only waits for it to close. See exit-with-parent.ts.
    const stdio: StdioOptions = ["pipe", "ignore", "ignore", "ipc", proofFile?.descriptor ?? "ignore"];
    const child = spawn(process.execPath, [script], {
      stdio,
      env,
      serialization: "advanced",
      windowsHide: true,
    });
    child.on("message", listen);
    // An order fails to arrive only if the worker is dead, and that is reported anyway.
    const send = (order: Order): void => void (child.connected && child.send(order, () => {}));
    send({ kind: "setup", formula, seed, proofDescriptor: proofFile && PROOF_DESCRIPTOR });
    return { death: deathOf(child), send, kill: (): void => void child.kill("SIGKILL") };
  };
  return new Launcher(start, proving ? tmpdir() : undefined);
}

function deathOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve) => {
    child.on("exit", (code, signal) =>
      resolve(signal === null ? `it exited with code ${code}` : `it was killed by ${signal}`),
    );
    child.on("error", (error) => child.pid === undefined && resolve(`it could not start: ${error.message}`));
  });
}
