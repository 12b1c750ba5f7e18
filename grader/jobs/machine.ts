import { availableParallelism, cpus, hostname, release, totalmem, type } from "node:os";

export interface Machine {
  name: string;
  processor: string;
  cores: number;
  memoryBytes: number;
  system: string;
  node: string;
}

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
