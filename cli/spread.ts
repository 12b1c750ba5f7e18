// The flags with which `grade` and `compare` use many machines.
import { type Command, InvalidArgumentError, Option } from "commander";
import { PASSWORD_VARIABLE, takeQueueUrl, withoutPassword } from "../grader/jobs/queue/address.ts";
import { DEFAULT_QUEUE_WAIT, type Shard } from "../grader/jobs/queue/options.ts";
import { seconds } from "./arguments.ts";

const MOST_SLICES = 100_000;

export const QUEUE_HELP = `redis://HOST:PORT, with any password in $${PASSWORD_VARIABLE}`;

export interface SpreadFlags {
  queue?: string;
  merge?: string[] | true;
  shard?: Shard;
}

function shardOf(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SLICES) return { index, count };
  throw new InvalidArgumentError(`Give K/N, such as 2/8, with K from 1 to N and N up to ${MOST_SLICES}.`);
}

/** Commander quotes a mistyped flag with its value. */
export function hidePasswords(command: Command): Command {
  return command.configureOutput({ outputError: (text, write) => write(withoutPassword(text)) });
}

export function addSpreadFlags(command: Command): Command {
  return hidePasswords(command)
    .option("--queue <url>", `run the jobs on the workers of ${QUEUE_HELP}`)
    .option(
      "--queue-wait <seconds>",
      `how long to wait without Redis or a worker (default: ${DEFAULT_QUEUE_WAIT})`,
      seconds,
    )
    .addOption(
      new Option("--shard <K/N>", "run only slice K of N, for a batch cluster")
        .argParser(shardOf)
        .conflicts(["queue", "merge"]),
    )
    .option("--merge [dir...]", "report on the finished slices in these folders (default: --out)");
}

export function spreadOptions({ queue, merge }: SpreadFlags): {
  queue: string | undefined;
  merge: string[] | undefined;
} {
  return { queue: queue === undefined ? undefined : takeQueueUrl(queue), merge: merge === true ? [] : merge };
}
