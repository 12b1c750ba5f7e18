// Stage 2's example: the live formula under an assignment, and what the reference's heuristics make of it.

import { type Html, html } from "../../grader/pages/html.ts";
import { clauseHtml, literalHtml } from "../../lab/explain/view/notation.ts";
import { clausesOf, type Formula } from "../../shared/formula.ts";
import { FALSE, fromDimacs, literalSlots, TRUE } from "../../shared/literal.ts";
import { createContext } from "../../shared/solver.ts";
import { loadClauses } from "../../stages/1-dpll/load.ts";
import { dlcs, dlis } from "../../stages/2-heuristics/counting.ts";
import { jeroslowWang, twoSidedJeroslowWang } from "../../stages/2-heuristics/jeroslow-wang.ts";
import { moms } from "../../stages/2-heuristics/moms.ts";
import { HEURISTICS_OPTIONS } from "../../stages/2-heuristics/stage.ts";

const HEURISTICS = { dlis, dlcs, jw: jeroslowWang, jw2: twoSidedJeroslowWang, moms };

/** The clauses by number. Given a true literal, it shows what is left of each. */
export function clauseList(formula: Formula, trueLiteral?: number): Html {
  const items = clausesOf(formula).map((clause, index) => {
    const left = clause.filter((literal) => -literal !== trueLiteral);
    const satisfied = trueLiteral !== undefined && clause.includes(trueLiteral);
    return html`<li><b>C${index + 1}</b> ${satisfied ? html`<span class="muted">satisfied</span>` : clauseHtml(left)}</li>`;
  });
  return html`<ul class="formula">${items}</ul>`;
}

/** `winners` are the literals that the text says score highest, by heuristic. */
export function scoreTable(formula: Formula, trueLiteral: number, winners: Record<string, string>): Html {
  const clauses = loadClauses(formula, createContext());
  const values = new Int8Array(literalSlots(formula.variableCount));
  values[fromDimacs(trueLiteral)] = TRUE;
  values[fromDimacs(-trueLiteral)] = FALSE;
  const literals = Array.from({ length: formula.variableCount }, (_, index) => [
    index + 1,
    -index - 1,
  ]).flat();
  const rows = Object.entries(HEURISTICS).map(([name, heuristic]) => {
    const scores = new Float64Array(values.length);
    heuristic({ clauses, values, scores, momsExponent: HEURISTICS_OPTIONS.momsExponent.default });
    const best = literals.filter((literal) => scores[fromDimacs(literal)] === Math.max(...scores));
    if (name in winners && best.join() !== winners[name]) throw new Error(`${name} now prefers ${best}`);
    const cells = literals.map(
      (literal) =>
        html`<td class="number${best.includes(literal) && " best"}">${scores[fromDimacs(literal)]}</td>`,
    );
    return html`<tr><th scope="row"><code>${name}</code></th>${cells}</tr>`;
  });
  const headings = literals.map((literal) => html`<th class="number">${literalHtml(literal)}</th>`);
  return html`<div class="scroll"><table class="score-table"><thead><tr><th></th>${headings}</tr></thead><tbody>${rows}</tbody></table></div>`;
}
