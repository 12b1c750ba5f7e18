// `--shard` on a terminal, or in a batch system's log.
import { stoppable } from "../pipeline/interruption.ts";
import type { PipelineOptions } from "../pipeline/pipeline.ts";
import { underBar } from "../pipeline/progress-bar.ts";
import { counted } from "../report/numbers.ts";
import { terminalText } from "../report/terminal.ts";
import { type Shard, type SpreadOptions, shardName } from "./options.ts";
import { type SliceReport, sliceNames } from "./slices.ts";

type Hooks = Pick<PipelineOptions & SpreadOptions, "signal" | "onProgress" | "onWarning">;

export function runSlice(shard: Shard, slice: (hooks: Hooks) => Promise<SliceReport>): Promise<void> {
  const name = `Slice ${shardName(shard)}`;
  return stoppable(async (signal) => {
    const [{ errors, outstanding }, progress] = await underBar(name, signal, slice);
    for (const error of new Set(errors))
      process.stderr.write(`GRADER ERROR: ${terminalText(error)} (the merge tries again)\n`);
    const next =
      outstanding.length === 0
        ? "All slices have finished. Run"
        : `Not yet in this folder: ${sliceNames(outstanding, shard.count)}. When all have finished, run`;
    process.stdout.write(
      `${name} ran ${counted(progress.done, "job")}, and took ${progress.reused} from the journal.\n` +
        `${next} the same command with --merge in place of --shard.\n`,
    );
  });
}
