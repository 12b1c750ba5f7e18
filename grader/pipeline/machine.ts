import { availableParallelism, cpus, hostname, release, totalmem, type } from "node:os";
import type { Machine } from "./results.ts";

export function thisMachine(): Machine {
  return {
    name: hostname(),
    processor: cpus()[0]?.model.trim() || process.arch,
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${type()} ${release()} ${process.arch}`,
    node: process.versions.node,
  };
}
