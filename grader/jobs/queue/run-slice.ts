// `--shard` on a terminal, or in a batch system's log.
import { terminalText } from "../../../shared/text.ts";
import { describeProgress, type TerminalHooks, withProgress } from "../progress.ts";
import { type Shard, shardName } from "./options.ts";
import { type SliceReport, sliceNames } from "./slices.ts";

export async function runSlice(
  shard: Shard,
  slice: (hooks: TerminalHooks) => Promise<SliceReport>,
): Promise<void> {
  const name = `Slice ${shardName(shard)}`;
  const [{ errors, outstanding }, progress] = await withProgress(name, slice);
  for (const error of new Set(errors))
    process.stderr.write(`GRADER ERROR: ${terminalText(error)} (the merge tries again)\n`);
  const next =
    outstanding.length === 0
      ? "All slices have finished. Run"
      : `Not yet in this folder: ${sliceNames(outstanding, shard.count)}. When all have finished, run`;
  process.stdout.write(
    `${name} ran ${describeProgress(progress)}\n${next} the same command with --merge in place of --shard.\n`,
  );
}
