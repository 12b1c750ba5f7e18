// Asks the referee where a trace goes wrong, if it does.

import { linesOf, MalformedTrace, parseTrace } from "../../grader/referee/events.ts";
import type { RefereeVerdict } from "../../grader/referee/referee.ts";
import { refereeTrace } from "../../grader/referee/referee.ts";
import { now } from "../../shared/budget.ts";
import { UserError } from "../../shared/errors.ts";
import { type Failure, failureOf } from "./data.ts";
import { REFEREE_SECONDS } from "./limits.ts";
import type { Traced } from "./trace-excerpt.ts";

interface Judgement {
  failure?: Failure;
  /** Set if the referee found nothing wrong, but saw only this many lines of a longer search. */
  checkedLines?: number;
}

/** With `partial`, the text is known to be only the start of the search, so ending too soon breaks no rule. */
export function judge({ formula, trace, open }: Traced, partial: boolean): Judgement {
  // The limit is on CPU time, so that a busy machine gives the same page. The clock is only cheaper to read.
  const [deadline, start] = [now() + REFEREE_SECONDS, process.cpuUsage()];
  let given = 0;
  let ranOut = false;
  let late = false;
  function* lines(): Generator<string> {
    for (const line of linesOf(trace)) {
      late = now() > deadline && process.cpuUsage(start).user > 1e6 * REFEREE_SECONDS;
      if (late) break;
      given++;
      yield line;
    }
    ranOut = true;
  }
  let verdict: RefereeVerdict;
  try {
    verdict = refereeTrace(formula, parseTrace(lines()), false, open);
  } catch (error) {
    // The page itself tells of a header that cannot be read.
    if (error instanceof MalformedTrace || error instanceof UserError) return {};
    throw error;
  }
  if (verdict.ok) return {};
  if (ranOut && (partial || late)) return { checkedLines: given };
  return { failure: failureOf(verdict.violation) };
}
