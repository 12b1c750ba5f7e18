// What processes that have ended cost the machine.
import type { ContainedResult } from "./sandbox.ts";

export type Cost = Pick<ContainedResult, "cpuSeconds" | "wallSeconds" | "memoryBytes">;

export const NO_COST: Cost = { cpuSeconds: 0, wallSeconds: 0, memoryBytes: 0 };

/** Of processes that ran one after the other. Only `share` of the second one's time is counted. */
export function addCost(first: Cost, second: Cost, share = 1): Cost {
  return {
    cpuSeconds: first.cpuSeconds + share * second.cpuSeconds,
    wallSeconds: first.wallSeconds + share * second.wallSeconds,
    memoryBytes: Math.max(first.memoryBytes, second.memoryBytes),
  };
}
