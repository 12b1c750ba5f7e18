// What processes that have ended cost the machine.
import type { ContainedResult } from "./sandbox.ts";

export type TotalUsage = Pick<ContainedResult, "cpuSeconds" | "wallSeconds" | "memoryBytes">;

export const NO_USAGE: TotalUsage = { cpuSeconds: 0, wallSeconds: 0, memoryBytes: 0 };

/** Of processes that ran one after the other. Only `share` of the second one's time is counted. */
export function addUsage(first: TotalUsage, second: TotalUsage, share = 1): TotalUsage {
  return {
    cpuSeconds: first.cpuSeconds + share * second.cpuSeconds,
    wallSeconds: first.wallSeconds + share * second.wallSeconds,
    memoryBytes: Math.max(first.memoryBytes, second.memoryBytes),
  };
}
