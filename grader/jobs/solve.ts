// Runs one solver on one instance, and again if it ended near its time limit.
import { chmodSync, constants, copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { ContainedResult, ProcessLimits } from "../sandbox/sandbox.ts";
import { type Built, ensureBuilt } from "./build.ts";
import { describeDownload } from "./downloads.ts";
import { prepareInvocation } from "./invocation.ts";
import type { JobSite, SolveOutcome, SolveTask } from "./job.ts";
import { judge } from "./judge.ts";
import { isWrong } from "./verdicts.ts";

/** A run is near its limit when it ends within this share of it, on either side. */
const NEAR = 0.1;
const ATTEMPTS_WHEN_NEAR = 3;
/** A run that the clock stopped after it had used this share of its CPU time was kept waiting, and not asleep. */
const STARVED = 0.1;

interface Attempt {
  outcome: SolveOutcome;
  near: boolean;
}

function isNearLimit(result: ContainedResult, limits: ProcessLimits): boolean {
  if (result.exceeded === "wallSeconds") return result.cpuSeconds >= STARVED * limits.cpuSeconds;
  if (result.exceeded !== undefined) return false;
  // This is how the kernel ends a program when the whole machine is short of memory.
  if (result.signal === "SIGKILL" || result.exitCode === 128 + 9) return true;
  return (
    result.cpuSeconds >= (1 - NEAR) * limits.cpuSeconds ||
    result.wallSeconds - result.excusedSeconds >= (1 - NEAR) * limits.wallSeconds
  );
}

async function attempt(
  task: SolveTask,
  built: Built | undefined,
  site: JobSite,
  instance: string,
): Promise<Attempt> {
  // Only by letting a run go on a little can we see that it would have ended just past the limit.
  const slack = task.repeatNearLimit ? 1 + NEAR : 1;
  const { cpuSeconds, wallSeconds } = task.limits;
  const limits = { ...task.limits, cpuSeconds: slack * cpuSeconds, wallSeconds: slack * wallSeconds };
  return site.sandbox.withScratch(async (folder) => {
    const invocation = prepareInvocation(task, built, site, instance, folder);
    const result = await site.sandbox.run({ ...invocation, folder, readable: [instance], limits });
    const near = isNearLimit(result, task.limits);
    const counted = { ...result, wallSeconds: result.wallSeconds - result.excusedSeconds };
    result.exceeded ??= (["cpuSeconds", "wallSeconds"] as const).find(
      (limit) => counted[limit] > task.limits[limit],
    );
    return { outcome: withDownload(await judge(task, result, folder, site.store), built), near };
  });
}

/** A build may end well after a failed download, and leave it to the runs to fail. */
function withDownload(outcome: SolveOutcome, built: Built | undefined): SolveOutcome {
  const downloader = outcome.downloader ?? built?.outcome.downloader;
  if (downloader === undefined || !["crash", "bad-output"].includes(outcome.verdict)) return outcome;
  return {
    ...outcome,
    missing: undefined,
    downloader,
    message: `${outcome.message}; ${describeDownload(downloader)}`,
  };
}

/** A wrong answer stands whenever it came. Otherwise the middle attempt counts, with timeouts as the slowest. */
export function middleOf(outcomes: SolveOutcome[]): SolveOutcome {
  const unanswered = (outcome: SolveOutcome): number => Number(outcome.answer === undefined);
  const sorted = outcomes.toSorted(
    (left, right) => unanswered(left) - unanswered(right) || left.cpuSeconds - right.cpuSeconds,
  );
  const chosen =
    outcomes.find(({ verdict }) => verdict !== "unproved" && isWrong(verdict)) ?? sorted[sorted.length >> 1];
  return { ...chosen, attempts: outcomes.length };
}

export async function runSolveTask(task: SolveTask, site: JobSite): Promise<SolveOutcome> {
  const built = "build" in task.solver ? await ensureBuilt(task.solver.build, site, false) : undefined;
  return site.sandbox.withScratch(async (inputFolder) => {
    let place = inputFolder;
    for (const name of (task.solver.kind === "program" && task.solver.instanceFolder?.split("/")) || []) {
      place = join(place, name);
      mkdirSync(place);
      // The program may run as another user, whatever the umask is.
      chmodSync(place, 0o755);
    }
    // Every instance has this one name, which tells nothing.
    const instance = join(place, "instance.cnf");
    copyFileSync(site.store.path(task.instance), instance, constants.COPYFILE_FICLONE);
    chmodSync(instance, 0o444);
    const first = await attempt(task, built, site, instance);
    if (!first.near || !task.repeatNearLimit) return first.outcome;
    const outcomes = [first.outcome];
    while (outcomes.length < ATTEMPTS_WHEN_NEAR)
      outcomes.push((await attempt(task, built, site, instance)).outcome);
    return middleOf(outcomes);
  });
}
