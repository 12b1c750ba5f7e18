import type { Command } from "commander";
import { stoppable } from "../../grader/jobs/interruption.ts";
import { takeQueueUrl } from "../../grader/jobs/queue/address.ts";
import type { WorkerOptions } from "../../grader/jobs/queue/worker.ts";
import { LEVELS } from "../../grader/sandbox/sandbox.ts";
import { childScript } from "../../shared/installation.ts";
import { terminalLines } from "../../shared/text.ts";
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
      const { work } = await import("../../grader/jobs/queue/worker.ts");
      const log = (line: string): void => void process.stderr.write(`${terminalLines(line)}\n`);
      const options = {
        ...flags,
        queue: url,
        toolchains: toolchain,
        jobScript: childScript("exercise-job"),
        log,
      };
      await stoppable((signal) => work({ ...options, signal }));
      // BullMQ's timers would keep the process for some seconds more.
      process.exit();
    });
}
