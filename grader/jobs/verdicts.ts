import type { LimitName } from "../sandbox/sandbox.ts";

export const VERDICTS = [
  "solved",
  "wrong-answer",
  "bad-model",
  "bad-proof",
  "broke-rule",
  "bad-output",
  "unknown",
  "timeout",
  "memory-limit",
  "process-limit",
  "output-limit",
  "file-limit",
  "crash",
  "build-failed",
  "grader-error",
] as const;

export type Verdict = (typeof VERDICTS)[number];

/** Failures that a contest's settings may be to blame for. "exit-code" is an answer that its exit code made void. */
export const CAUSES = ["no-answer", "no-answer-file", "no-model", "no-proof", "exit-code"] as const;

export type Cause = (typeof CAUSES)[number];

export const VERDICT_OF_LIMIT: Readonly<Record<LimitName, Verdict>> = {
  cpuSeconds: "timeout",
  wallSeconds: "timeout",
  memoryBytes: "memory-limit",
  processes: "process-limit",
  outputBytes: "output-limit",
  fileBytes: "file-limit",
};

/** Whether the solver claimed something false or unfounded, which costs more than giving no answer. */
export function isWrong(verdict: Verdict): boolean {
  return verdict === "wrong-answer" || verdict === "bad-model" || verdict === "bad-proof";
}
