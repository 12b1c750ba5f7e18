import { UserError } from "../../shared/errors.ts";
import type { Formula } from "../../shared/formula.ts";
import { linesOf, parseTrace, stepsUntil } from "./events.ts";
import { LINES_OF_A_CONFLICT } from "./open/translator.ts";
import { refereeTrace } from "./referee.ts";
import { TECHNIQUES } from "./settings.ts";

const ADVICE =
  "This step only differs from the ladder's own design. With --rules open, which allows it, a trace is held to what every textbook agrees on.";

/** For a trace that the ladder's rules refuse at this line: a sentence if the open rules do not, or else "". */
export function adviceOnOpenRules(formula: Formula, text: string, line: number): string {
  const last = line + LINES_OF_A_CONFLICT;
  try {
    const { header, steps } = parseTrace(linesOf(text));
    if (header.options.drill !== undefined) return "";
    const verdict = refereeTrace(formula, { header, steps: stepsUntil(last, steps) }, false, TECHNIQUES);
    return verdict.ok || verdict.violation.line > line ? ADVICE : "";
  } catch (error) {
    if (error instanceof UserError) return "";
    throw error;
  }
}
