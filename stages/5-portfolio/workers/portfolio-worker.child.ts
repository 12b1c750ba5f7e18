// The program of a worker process.
import { holdLifeline } from "./lifeline.ts";
import { serve } from "./serve.ts";

holdLifeline();
// Ctrl-C reaches every process of the terminal. It is for the watcher to act on.
process.on("SIGINT", () => {});
process.on(
  "message",
  serve((news) => process.send?.(news)),
);
