import type { Command } from "commander";
import { takeQueueUrl } from "../../grader/queue/address.ts";
import type { WorkerOptions } from "../../grader/queue/worker.ts";
import { LEVELS } from "../../grader/run/contained.ts";
import { collect, oneOf, wholeNumber } from "../arguments.ts";
import { hidePasswords, QUEUE_HELP } from "../spread.ts";

interface Flags extends WorkerOptions {
  toolchain?: string[];
}

const EXAMPLE = `
A worker serves every run on its Redis until Ctrl-C, which hands its unfinished jobs to the other workers.

Example:
  satladder worker --queue redis://localhost:6379 --jobs 4
  satladder grade submissions.zip --suite instances --queue redis://localhost:6379 --out out/contest`;

export function register(program: Command): void {
  hidePasswords(program.command("worker"))
    .description("run the jobs of grade --queue and compare --queue on this machine")
    .requiredOption("--queue <url>", QUEUE_HELP)
    .option("--jobs <n>", "runs at once (default: the number of cores)", wholeNumber(1, 1024))
    .option("--cache <dir>", "keeps instances, submissions and builds (default: in ~/.cache/satladder)")
    .option("--containment <level>", `${LEVELS.join(", ")} (default: what each run asks for)`, oneOf(LEVELS))
    .option(
      "--toolchain <dir>",
      "another folder of programs for submissions to use; may be repeated",
      collect,
    )
    .addHelpText("after", EXAMPLE)
    .action(async ({ queue, toolchain, ...flags }: Flags) => {
      const url = takeQueueUrl(queue);
      const { runWorker } = await import("../../grader/queue/command.ts");
      await runWorker({ ...flags, queue: url, toolchains: toolchain });
    });
}
