// A worker must not outlive its watcher, even if the watcher is killed with no chance to clean up. The system then
// closes the watcher's end of the worker's standard input. The worker's main thread is deep in a search and sees no
// events, so a second thread waits for that, and kills the whole process.
import { Worker } from "node:worker_threads";

const WAIT_FOR_THE_END = `
  const input = new (require("node:net").Socket)({ fd: 0, readable: true, writable: false });
  const die = () => process.kill(process.pid, "SIGKILL");
  input.on("error", die).on("end", die).resume();
`;

export function exitWithParent(): void {
  new Worker(WAIT_FOR_THE_END, { eval: true }).unref();
}
