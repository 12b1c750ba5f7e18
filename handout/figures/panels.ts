// Figures made of the panels of `explain`, so that a student meets the same pictures in both.

import { type Html, html } from "../../grader/pages/html.ts";
import { counted } from "../../grader/pages/numbers.ts";
import { Moment } from "../../lab/explain/replay/moment.ts";
import { clausesPanel } from "../../lab/explain/view/clauses.ts";
import { graphPanel } from "../../lab/explain/view/graph.ts";
import { framed, type Panel, type Room } from "../../lab/explain/view/panel.ts";
import { resolutionPanel } from "../../lab/explain/view/resolution.ts";
import { story } from "../../lab/explain/view/story.ts";
import { trailPanel } from "../../lab/explain/view/trail.ts";
import { treePanel } from "../../lab/explain/view/tree.ts";
import type { Search } from "./search.ts";
import { watchLists } from "./watch-lists.ts";

const WHOLE_WIDTH: Room = { width: 760, height: 300 };
const HALF_WIDTH: Room = { width: 370, height: 190 };
/** So low that every tree is drawn at the smallest scale, and two can be compared. */
const LOW: Room = { width: 900, height: 1 };

function resolution(moment: Moment): Panel {
  const { conflict } = moment.step;
  if (conflict?.analysis === undefined) throw new Error("no conflict is being analysed at this step");
  return resolutionPanel(moment, conflict, conflict.analysis);
}

const PANELS: Record<string, (moment: Moment, room: Room) => Panel> = {
  clauses: clausesPanel,
  trail: trailPanel,
  tree: treePanel,
  graph: graphPanel,
  watches: watchLists,
  resolution,
};

export function panels(names: readonly string[], moment: Moment): Html {
  const room = names.length === 1 ? WHOLE_WIDTH : HALF_WIDTH;
  return html`<div class="panels">${names.map((name) => framed(name, PANELS[name](moment, room)))}</div>`;
}

/** The whole tree of each search, with what it cost. */
export function trees(searches: readonly Search[]): Html {
  const framedTree = ({ history, statistics }: Search): Html =>
    framed("tree", {
      title: history.data.options.heuristic,
      aside: `${counted(statistics.decisions, "decision")}, ${counted(statistics.ticks, "tick")}`,
      body: treePanel(new Moment(history, history.steps.length - 1), LOW).body,
    });
  return html`${searches.map((search) => html`<div class="panels whole-tree">${framedTree(search)}</div>`)}`;
}

/** The steps from `first` to `last`, each with its meaning. The lines of propagation's inner work show in stage 3 only. */
export function stepTable({ history, lines }: Search, first: number, last: number): Html {
  const inner = history.data.stage === "watched" ? [] : ["scan", "visit", "move"];
  const left = ["start", "watch", "order", "resolve", "minimise", ...inner];
  const rows = history.steps
    .slice(0, last + 1)
    .map(
      ({ kind, line, level }, index) =>
        index >= first &&
        !left.includes(kind) &&
        html`<tr class="step-${kind}"><td><code>${lines[line - 1]}</code></td><td class="number">${level}</td><td>${story(new Moment(history, index))}</td></tr>\n`,
    );
  return html`<div class="scroll"><table class="steps"><thead><tr><th>Trace</th><th class="number">Level</th><th>What happens</th></tr></thead><tbody>${rows}</tbody></table></div>`;
}
