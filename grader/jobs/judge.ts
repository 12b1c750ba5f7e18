// Judges one run by what it left behind. A model or a proof is checked here; nothing else that it says is believed.
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { now } from "../../shared/budget.ts";
import { parseDimacs } from "../../shared/dimacs/parse.ts";
import type { Formula } from "../../shared/formula.ts";
import { checkModel } from "../../shared/model.ts";
import { checkProofFile } from "../certificates/check-file.ts";
import { parseProgramOutput } from "../certificates/program-output.ts";
import { parseSolverOutput } from "../certificates/solver-output.ts";
import type { ContainedResult } from "../sandbox/sandbox.ts";
import { fileLeftIn } from "../sandbox/scratch.ts";
import { describeExit, describeLimit, excerpt, lackingIn, ranOutOfMemory } from "./failures.ts";
import { PROOF_FILE, RESULT_FILE } from "./invocation.ts";
import type { Lacking, SolveOutcome, SolveTask } from "./job.ts";
import { mentions } from "./run-command.ts";
import type { ContentStore } from "./store.ts";
import { VERDICT_OF_LIMIT } from "./verdicts.ts";

type Judgement = Pick<SolveOutcome, "verdict" | "answer" | "message" | "limit" | "cause"> & Lacking;

const ORDERLY_EXITS = [0, 10, 20];
const OUTPUT_KEPT = 600;
const STATISTICS_KEPT = 100;
/** Checking a proof may take this many times the run's limit, and a minute more. */
const CHECKING_FACTOR = 10;

async function judgeProof(task: SolveTask, formula: Formula, folder: string): Promise<Judgement> {
  const answer = "UNSAT";
  const path = fileLeftIn(folder, PROOF_FILE);
  if (path === undefined)
    return {
      verdict: "bad-proof",
      answer,
      cause: "no-proof",
      message: "it answered UNSAT, but wrote no proof.out",
    };
  const seconds = 60 + CHECKING_FACTOR * task.limits.cpuSeconds;
  const deadline = now() + seconds;
  const check = await checkProofFile(formula, path, { shouldStop: () => now() > deadline }).catch((error) => {
    // Damaged compression is the proof's fault.
    if (error.name !== "UserError") throw error;
    return { ok: false, reason: error.message.replace(path, "proof.out"), undecided: false } as const;
  });
  if (check.ok) return { verdict: "solved", answer };
  if (!check.undecided)
    return { verdict: "bad-proof", answer, message: `the proof is wrong: ${check.reason}` };
  if (now() > deadline)
    return { verdict: "timeout", message: `its proof could not be checked in ${seconds} s` };
  throw new Error(`the proof could not be checked: ${check.reason}`);
}

function answersInFile({ solver }: SolveTask): boolean {
  return solver.kind === "program" && mentions(solver.run, "{output}");
}

/** The file that the solver answered in, if it may do so and left one that can be read. */
function answerFile(task: SolveTask, folder: string): string | undefined {
  const path =
    task.solver.kind === "command" || answersInFile(task) ? fileLeftIn(folder, RESULT_FILE) : undefined;
  try {
    if (path !== undefined) accessSync(path, constants.R_OK);
    return path;
  } catch {
    return undefined;
  }
}

async function judgeAnswer(
  task: SolveTask,
  result: ContainedResult,
  folder: string,
  store: ContentStore,
): Promise<Judgement> {
  const { kind } = task.solver;
  const file = answerFile(task, folder);
  if (answersInFile(task) && (file === undefined || statSync(file).size === 0))
    return {
      verdict: "bad-output",
      cause: "no-answer-file",
      message: "it wrote no answer to its output file",
    };
  const formula = parseDimacs(store.read(task.instance));
  const printed = file === undefined ? result.stdout : readFileSync(file);
  const claim =
    kind === "program"
      ? parseProgramOutput(printed, formula.variableCount)
      : parseSolverOutput(printed, formula.variableCount, { lenient: kind === "command" });
  if (claim.status === "MALFORMED")
    return { verdict: "bad-output", cause: "no-answer", message: claim.problem };
  if (claim.status === "UNKNOWN") return { verdict: "unknown", message: "it gave up" };
  if (claim.status !== "SAT")
    return task.proof ? judgeProof(task, formula, folder) : { verdict: "unproved", answer: "UNSAT" };
  const answer = "SAT";
  const isMeant = !("mayBeCounts" in claim);
  if (isMeant && claim.model === undefined && claim.problem !== undefined)
    return { verdict: "bad-model", answer, message: claim.problem };
  // A formula without clauses needs no values.
  const check = checkModel(formula, claim.model ?? []);
  if (check.ok) return { verdict: "solved", answer };
  if (isMeant && claim.model !== undefined) return { verdict: "bad-model", answer, message: check.reason };
  if (task.modelOptional) return { verdict: "unproved", answer };
  return {
    verdict: "bad-model",
    answer,
    cause: "no-model",
    message: "the answer is SAT, but its output holds no model in a form that can be read",
  };
}

async function judgeEnding(
  task: SolveTask,
  result: ContainedResult,
  folder: string,
  store: ContentStore,
): Promise<Judgement> {
  const stoppedBy = (limit: NonNullable<Judgement["limit"]>): Judgement => ({
    verdict: VERDICT_OF_LIMIT[limit],
    limit,
    message: describeLimit(limit, task.limits),
  });
  if (result.exceeded !== undefined) return stoppedBy(result.exceeded);
  const file = answersInFile(task) ? answerFile(task, folder) : undefined;
  if (file !== undefined && statSync(file).size > task.limits.outputBytes) return stoppedBy("outputBytes");
  const judgement = await judgeAnswer(task, result, folder, store);
  // A checked certificate stands however the program ended. Any other word from a program that crashed is void.
  if (judgement.verdict === "solved") return judgement;
  const crashed = !ORDERLY_EXITS.includes(result.exitCode ?? -1);
  if (!crashed && judgement.verdict !== "bad-output") return judgement;
  if (ranOutOfMemory(result)) return stoppedBy("memoryBytes");
  const lacking = lackingIn(result.stderr);
  if (!crashed) return { ...judgement, ...lacking };
  const endedByItself = judgement.answer !== undefined && result.signal === null && result.stderr === "";
  return {
    verdict: "crash",
    message: describeExit(result),
    cause: endedByItself ? "exit-code" : undefined,
    ...lacking,
  };
}

/** The counts that satladder, MiniSat, CaDiCaL and Kissat print, as in "c ticks: 5" or "conflicts : 7 (9 /sec)". */
function statisticsIn(stdout: Buffer): Record<string, number> | undefined {
  const ends = `${stdout.toString("latin1", 0, 2 ** 14)}\n${stdout.toString("latin1", Math.max(0, stdout.length - 2 ** 14))}`;
  const lines = ends.matchAll(/^(?:c )?([a-z][a-z-]{0,40}) {0,40}: +(\d{1,18}(?:\.\d+)?)(?=\s)/gm);
  const counts = [...lines].slice(-STATISTICS_KEPT).map(([, name, value]) => [name, Number(value)]);
  return counts.length === 0 ? undefined : Object.fromEntries(counts);
}

export async function judge(
  task: SolveTask,
  result: ContainedResult,
  folder: string,
  store: ContentStore,
): Promise<SolveOutcome> {
  const judgement = await judgeEnding(task, result, folder, store);
  const answered = judgement.verdict === "solved" || judgement.verdict === "unproved";
  const printed = [
    result.stdout.subarray(-OUTPUT_KEPT).toString(),
    result.stderr.replaceAll(`${folder}/`, ""),
  ];
  const output = printed
    .map((text) => excerpt(text, OUTPUT_KEPT))
    .filter(Boolean)
    .join("\n");
  return {
    ...judgement,
    output: answered || output === "" ? undefined : output,
    statistics: statisticsIn(result.stdout),
    cpuSeconds: result.cpuSeconds,
    wallSeconds: result.wallSeconds,
    memoryBytes: result.memoryBytes,
  };
}
