import { isWrong, type Verdict } from "../../jobs/verdicts.ts";
import type { Html } from "../../pages/html.ts";
import { badge, type Tone } from "../../pages/widgets.ts";

export const VERDICT_MEANINGS: Readonly<Record<Verdict, string>> = {
  solved: "The answer was checked and is right.",
  "wrong-answer": "The answer is not the formula's true status.",
  "bad-model": "It answered SAT, but its model does not satisfy the formula.",
  "bad-proof": "It answered UNSAT, but its proof does not check.",
  "broke-rule": "A step of the search broke a rule of the stage.",
  "bad-output": "No answer could be read from what it printed.",
  unknown: "It ended without an answer.",
  timeout: "It ran out of time.",
  "memory-limit": "It used more memory than is allowed.",
  "process-limit": "It started more processes or threads than are allowed.",
  "output-limit": "It printed more than is allowed.",
  "file-limit": "It wrote more to files than is allowed.",
  crash: "It stopped with an error.",
  "build-failed": "It could not be built.",
  "grader-error": "The grader failed here. This does not count against the submission.",
};

function toneOf(verdict: Verdict): Tone {
  if (verdict === "solved") return "good";
  if (isWrong(verdict) || verdict === "broke-rule" || verdict === "grader-error") return "bad";
  return verdict === "timeout" || verdict === "unknown" ? "plain" : "warn";
}

export function verdictBadge(verdict: Verdict): Html {
  return badge(toneOf(verdict), verdict);
}

/** How often each verdict but `solved` occurs, commonest first. */
export function failureCounts(runs: readonly { verdict: Verdict }[]): [Verdict, number][] {
  return tally(runs.map(({ verdict }) => verdict).filter((verdict) => verdict !== "solved"));
}

/** How often each value occurs, commonest first. */
export function tally<Value>(values: Iterable<Value>): [Value, number][] {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}
