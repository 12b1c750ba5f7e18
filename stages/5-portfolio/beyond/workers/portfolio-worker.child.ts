// The program of a worker, as a process or as a thread.
import { parentPort } from "node:worker_threads";
import { tuneEngine } from "../../../../shared/engine.ts";
import { exitWithParent } from "./exit-with-parent.ts";
import { serve } from "./serve.ts";

const takeOrder = serve((message) =>
  parentPort === null ? process.send?.(message) : parentPort.postMessage(message),
);

if (parentPort === null) {
  exitWithParent();
  tuneEngine();
  // Ctrl-C reaches every process of the terminal. It is for the watcher to act on.
  process.on("SIGINT", () => {});
  process.on("message", takeOrder);
} else parentPort.on("message", takeOrder);
