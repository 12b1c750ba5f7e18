// `--shard` on a terminal, or in a batch system's log.
import { stoppable } from "../pipeline/interruption.ts";
import type { PipelineOptions, Progress } from "../pipeline/pipeline.ts";
import { progressBar } from "../pipeline/progress-bar.ts";
import { counted } from "../report/numbers.ts";
import { terminalLines, terminalText } from "../report/terminal.ts";
import { type Shard, type SpreadOptions, shardName } from "./options.ts";
import { type SliceReport, sliceNames } from "./slices.ts";

type Hooks = Pick<PipelineOptions & SpreadOptions, "signal" | "onProgress" | "onWarning">;

export function runSlice(shard: Shard, slice: (hooks: Hooks) => Promise<SliceReport>): Promise<void> {
  const name = `Slice ${shardName(shard)}`;
  return stoppable(async (signal) => {
    const bar = progressBar(name);
    let progress: Progress = { done: 0, total: 0, reused: 0 };
    const { errors, outstanding } = await slice({
      signal,
      onWarning: (message) => bar.say(`warning: ${terminalLines(message)}`),
      onProgress(latest) {
        progress = latest;
        bar.update(latest);
      },
    }).finally(bar.stop);
    for (const error of new Set(errors))
      bar.say(`GRADER ERROR: ${terminalText(error)} (the merge tries again)`);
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
