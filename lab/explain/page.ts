// A search as one offline page.

import { html } from "../../grader/pages/html.ts";
import { counted, formatCount } from "../../grader/pages/numbers.ts";
import { browserScript, embeddedJson, page } from "../../grader/pages/page.ts";
import { DATA_ID, type PageData } from "./data.ts";
import { withClauses } from "./formula-excerpt.ts";
import { buttonsFor, helpDialog, panelsAndTimeline, STORY } from "./frame.ts";
import { judge } from "./judge.ts";
import { ACTIONS } from "./keys.ts";
import { FORMULA_CLAUSES, FORMULA_LITERALS } from "./limits.ts";
import { excerptTrace, type Traced } from "./trace-excerpt.ts";

export interface Search extends Traced {
  /** The page's heading. */
  name: string;
  /** Why the trace ends early, if its solver was stopped through no fault of its own. */
  stopped?: string;
}

interface Explanation {
  data: PageData;
  /** What the page leaves out. */
  notes: string[];
}

/** `checkedLines` is set if the referee saw only that much of the search. */
export function explanationOf(search: Omit<Search, "name">, checkedLines?: number): Explanation {
  const data = withClauses(search.formula, excerptTrace(search, checkedLines));
  if (data.failure === undefined) data.cut ??= search.stopped;
  const notes: string[] = [];
  const [firstLine, lastLine] = [data.events[0]?.[0] ?? 0, data.events.at(-1)?.[0] ?? 0].map(formatCount);
  if (data.cut !== undefined) notes.push(`The trace is long, so it is cut after line ${lastLine}.`);
  if (data.prelude !== undefined)
    notes.push(`The trace is long, so the steps start at line ${firstLine}, shortly before the failure.`);
  if (data.clauses.length < data.clauseCount) {
    const limit = `${formatCount(FORMULA_CLAUSES)} clauses or ${formatCount(FORMULA_LITERALS)} literals`;
    notes.push(
      `The formula is over ${limit}, so only the ${counted(data.clauses.length, "clause")} that these steps use are kept.`,
    );
  }
  if (checkedLines !== undefined && checkedLines < (data.events.at(-1)?.[0] ?? 0))
    notes.push(`The referee had time for only the first ${counted(checkedLines, "line")}.`);
  return { data, notes };
}

function solverName({ stage, options, open }: PageData): string {
  const top = Number(options.top) > 1 ? `best ${options.top}` : undefined;
  return [stage, options.heuristic, top, options.drill && `drill ${options.drill}`, open && "open rules"]
    .filter(Boolean)
    .join(", ");
}

export function renderExplanation(name: string, { data, notes }: Explanation): string {
  const sizes = `${counted(data.variableCount, "variable")}, ${counted(data.clauseCount, "clause")}`;
  const body = html`<header id="top"><h1 title="${name}">${name}</h1><p class="muted"><span class="badge good">${solverName(data)}</span> ${sizes}</p><nav aria-label="Steps">${buttonsFor(ACTIONS)}</nav></header>
${notes.length > 0 && html`<p id="notes" class="notice warn">${notes.join(" ")}</p>`}
${STORY}
${panelsAndTimeline()}
${helpDialog(ACTIONS)}${embeddedJson(DATA_ID, data)}`;
  const title = `${name}: the search, step by step`;
  return page({ title, body, kind: "explain", scripts: [browserScript("explain")] });
}

export function explainPage(search: Search): string {
  const judged = search.failure ? undefined : judge(search, search.stopped !== undefined);
  const failure = search.failure ?? judged?.failure;
  return renderExplanation(search.name, explanationOf({ ...search, failure }, judged?.checkedLines));
}
