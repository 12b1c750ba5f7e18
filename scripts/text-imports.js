// Lets the benchmarks, which run from the sources, import a file `with { type: "text" }` as the build does.
import { readFileSync } from "node:fs";
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

// Node.js loads this file a second time, on the thread of its hooks.
if (isMainThread) register(import.meta.url);

/** @type {import("node:module").LoadHook} */
export function load(url, context, next) {
  if (context.importAttributes.type !== "text") return next(url, context);
  const source = `export default ${JSON.stringify(readFileSync(new URL(url), "utf8"))};`;
  return { format: "module", source, shortCircuit: true };
}
