// Searches side by side, each with its tree and its counts. They are in step by their numbers of decisions.
// A formula that is too large to draw is shown here too, with one search or two.
import { html } from "../../grader/pages/html.ts";
import { counted, formatCount } from "../../grader/pages/numbers.ts";
import { BY_HAND } from "../explain/data.ts";
import { fill, find, reveal, roomIn } from "../explain/dom.ts";
import { Moment } from "../explain/replay/moment.ts";
import type { History } from "../explain/replay/types.ts";
import { placeholder } from "../explain/view/panel.ts";
import { timelineLegend } from "../explain/view/timeline.ts";
import { treePanel } from "../explain/view/tree.ts";
import { DRAWN } from "./limits.ts";
import { answerHtml, countsHtml, modelHtml } from "./outcome.ts";
import type { Runner } from "./runner.ts";
import { solverTitle } from "./solver-picker.ts";

const TOO_LARGE = `This formula is too large to draw. The limit is ${counted(DRAWN.variables, "variable")}, ${counted(DRAWN.clauses, "clause")} and ${counted(DRAWN.literals, "literal")}.`;

export function decisionSteps({ steps }: History): number[] {
  return [...steps.keys()].filter((index) => steps[index].kind === "decide");
}

function drawSide(side: string, { known, history, solver }: Runner, decisions: number): void {
  const yours = history?.steps.filter(({ word }) => word === BY_HAND).length;
  fill(`${side} h2`, `${solverTitle(solver)}${yours ? `, with ${counted(yours, "decision")} of yours` : ""}`);
  fill(`${side} .result`, html`<p>${answerHtml(known)}</p>${countsHtml(known)}`);
  const content = find(`${side} .content`);
  if (history === undefined) {
    fill(
      `${side} .content`,
      known.reading?.size?.isDrawn === false && [placeholder(TOO_LARGE), modelHtml(known)],
    );
    fill(`${side} .so-far`, "");
    return;
  }
  const index = (decisionSteps(history)[decisions] ?? history.steps.length) - 1;
  const isCut = history.steps[index].kind === "cut";
  fill(
    `${side} .so-far`,
    html`${timelineLegend(history, index)}${isCut && html`<b>The drawing ends here.</b>`}`,
  );
  fill(`${side} .content`, treePanel(new Moment(history, index), roomIn(content)).body);
  reveal(content);
}

/** Draws the trees after so many decisions, or whole. Returns the number that it drew. */
export function drawSides(runners: readonly Runner[], wanted = Number.POSITIVE_INFINITY): number {
  const most = Math.max(...runners.map(({ history }) => (history ? decisionSteps(history).length : 0)));
  const decisions = Math.max(0, Math.min(wanted, most));
  find("#side-1").hidden = runners.length < 2;
  find("#pace").hidden = most === 0;
  const slider = find<HTMLInputElement>("#pace input");
  slider.max = String(most);
  slider.value = String(decisions);
  fill("#pace output", `After ${formatCount(decisions)} of ${counted(most, "decision")}`);
  for (const [place, runner] of runners.entries()) drawSide(`#side-${place}`, runner, decisions);
  return decisions;
}
