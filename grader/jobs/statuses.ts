// Settles whether each instance is satisfiable, and with that the answers that came without a certificate.
// A checked certificate, whoever found it, outranks expected.tsv.

import { defaultLimits, type ProcessLimits } from "../sandbox/sandbox.ts";
import { NO_USAGE } from "../sandbox/total-usage.ts";
import { stageSolver } from "./instances.ts";
import type { JobResult, Lacking, SolveOutcome } from "./job.ts";
import type { Pipeline } from "./pipeline.ts";
import type { Verdict } from "./verdicts.ts";

export type KnownStatus = "SAT" | "UNSAT";

export interface Settlement {
  /** Undefined when nothing could settle it. */
  status?: KnownStatus;
  suiteError?: string;
  /** Why no answer without a certificate can be judged. */
  doubt?: string;
}

/** The reference gets this many times a run's limit, and at least this long, to find a status that none gave. */
const REFERENCE_FACTOR = 5;
const REFERENCE_SECONDS = 60;

/** An answer against expected.tsv is worth a second look, for the file may be wrong. A bad model had its chance. */
function isOpen({ answer, verdict }: SolveOutcome, expected: KnownStatus | undefined): boolean {
  if (answer === undefined || answer === expected) return false;
  return expected === undefined || verdict !== "bad-model";
}

/** `results` are those of every solver on the instance. The reference is asked only if a verdict hangs on it. */
export async function findStatus(
  pipeline: Pick<Pipeline, "run">,
  instance: { hash: string; expected?: KnownStatus },
  results: JobResult<SolveOutcome>[],
  limits: ProcessLimits,
): Promise<Settlement> {
  const { hash, expected } = instance;
  const outcomes = results.flatMap((result) => (result.ok ? [result.outcome] : []));
  const certified = new Set(
    outcomes.filter(({ verdict }) => verdict === "solved").map(({ answer }) => answer),
  );
  if (certified.size > 1) throw new Error(`both a model and a proof were accepted for the instance ${hash}`);
  let [status] = certified;
  let failure = "";
  if (status === undefined && outcomes.some((outcome) => isOpen(outcome, expected))) {
    const seconds = expected
      ? limits.cpuSeconds
      : Math.max(REFERENCE_SECONDS, REFERENCE_FACTOR * limits.cpuSeconds);
    const usual = defaultLimits(seconds);
    const reference = await pipeline.run({
      kind: "solve",
      solver: stageSolver("cdcl"),
      instance: hash,
      seed: 0,
      limits: { ...usual, memoryBytes: Math.max(usual.memoryBytes, limits.memoryBytes) },
      proof: true,
      repeatNearLimit: false,
    });
    if (reference.ok && reference.outcome.verdict === "solved") status = reference.outcome.answer;
    else
      failure = ` (the reference tried, but ${reference.ok ? reference.outcome.message : reference.error})`;
  }
  if (status !== undefined && expected !== undefined && status !== expected) {
    const certificate = status === "SAT" ? "model" : "proof";
    return {
      status,
      suiteError: `expected.tsv says ${expected}, but a checked ${certificate} shows that it is ${status}; graded as ${status}`,
    };
  }
  status ??= expected;
  if (status !== undefined) return { status };
  return {
    doubt: `the answer has no model or proof, and nothing certifies this instance${failure}; give its status in expected.tsv`,
  };
}

/** A run's final verdict and figures. */
export function settle(
  result: JobResult<SolveOutcome>,
  { status, doubt }: Settlement,
): Omit<SolveOutcome, keyof Lacking> & { verdict: Verdict; machine?: string } {
  if (!result.ok) return { verdict: "grader-error", message: result.error, ...NO_USAGE };
  const { verdict, missing: _, downloader: __, ...rest } = result.outcome;
  const run = { ...rest, machine: result.machine.name };
  if (run.answer !== undefined && status !== undefined && run.answer !== status) {
    const message = `it answered ${run.answer}, but the formula is ${status === "SAT" ? "satisfiable" : "unsatisfiable"}`;
    return { verdict: "wrong-answer", ...run, message };
  }
  if (verdict !== "unproved") return { verdict, ...run };
  return status !== undefined
    ? { verdict: "solved", ...run }
    : { verdict: "grader-error", ...run, message: doubt };
}
