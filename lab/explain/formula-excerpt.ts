// The part of a formula that a page holds: all of a small one, and of a big one the clauses that its steps use.
import { clauseAt, type Formula } from "../../shared/formula.ts";
import type { PackedEvent, PageData } from "./data.ts";
import { FORMULA_CLAUSES, FORMULA_LITERALS } from "./limits.ts";
import type { TraceExcerpt } from "./trace-excerpt.ts";

/** However few its steps, a page stops before its clauses pass this many times the limit on literals. */
const HEADROOM = 5;

function clauseUsedBy([, kind, numbers]: PackedEvent): number | undefined {
  if (kind === "propagate") return numbers[1];
  return ["conflict", "visit", "move"].includes(kind) ? numbers[0] : undefined;
}

function isBig({ clauseCount, literals }: Formula): boolean {
  return clauseCount > FORMULA_CLAUSES || literals.length > FORMULA_LITERALS;
}

export function withClauses(formula: Formula, excerpt: TraceExcerpt): PageData {
  const { clauseCount, variableCount } = formula;
  const entry = (number: number): [number, number[]] => [number, Array.from(clauseAt(formula, number - 1))];
  const whole = { ...excerpt, clauseCount, variableCount };
  if (!isBig(formula))
    return { ...whole, clauses: Array.from({ length: clauseCount }, (_, index) => entry(index + 1)) };

  const { events, prelude, failure } = excerpt;
  const used = new Set<number>();
  let room = HEADROOM * FORMULA_LITERALS;
  for (const event of [...(failure?.event ? [failure.event] : []), ...(prelude ?? []), ...events]) {
    const number = clauseUsedBy(event) ?? 0;
    if (number < 1 || number > clauseCount || used.has(number)) continue;
    room -= clauseAt(formula, number - 1).length;
    if (room < 0 && failure === undefined) {
      whole.events = events.filter(([line]) => line < event[0]);
      whole.cut = "The trace is cut here: its later steps use more clauses than a page holds.";
      break;
    }
    used.add(number);
  }
  const matters = ([, kind, [clause]]: PackedEvent): boolean =>
    kind !== "watch" || clause > clauseCount || used.has(clause);
  return {
    ...whole,
    clauses: [...used].sort((one, other) => one - other).map(entry),
    events: whole.events.filter(matters),
    prelude: prelude?.filter(matters),
  };
}
