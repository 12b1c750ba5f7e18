// What the referee finds.

export interface Violation {
  /** The rule's name, such as "reason-is-unit". */
  rule: string;
  /** The rule in plain words. It is the same for every trace. */
  statement: string;
  /** What this step did wrong, with its clauses and literals. */
  detail: string;
  /** The usual cause. */
  hint: string;
  /** The line of the trace that broke the rule, from 1; one past the last if the trace ends too soon. */
  line: number;
}

export type RefereeVerdict =
  { ok: true; answer: "SAT" | "UNSAT" | "UNKNOWN"; steps: number } | { ok: false; violation: Violation };
