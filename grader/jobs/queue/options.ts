// The ways in which a run spreads over machines. Only the run step differs between them.
import { UserError } from "../../../shared/errors.ts";
import type { PipelineOptions } from "../pipeline.ts";
import type { Demands } from "./protocol.ts";

export const DEFAULT_QUEUE_WAIT = 300;

/** Slice `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface SpreadOptions {
  /** A redis:// or rediss:// URL. The jobs then run on its workers. */
  queue?: string;
  /** For how many seconds a run waits without Redis or without a worker. */
  queueWait?: number;
  /** The output folders of slices, all of which must have finished. An empty list stands for `out`. */
  merge?: string[];
  onWarning?: (message: string) => void;
}

export function shardName({ index, count }: Shard): string {
  return `${index}/${count}`;
}

/** The options, with the queue as their runner if they name one. BullMQ is loaded only then. */
export function withQueue(options: PipelineOptions & SpreadOptions, demands: () => Demands): PipelineOptions {
  const { queue, queueWait = DEFAULT_QUEUE_WAIT, jobs, onWarning } = options;
  if (queue === undefined) return options;
  const asked = demands();
  if (asked.studentCode && asked.level === "node")
    throw new UserError("--containment node would let student code reach Redis; leave it out, or --queue");
  if (jobs !== undefined) onWarning?.("--jobs has no effect with --queue; give it to each worker");
  return {
    ...options,
    runner: async (store) =>
      (await import("./coordinator.ts")).QueueRunner.open(queue, store, asked, { queueWait, onWarning }),
  };
}
