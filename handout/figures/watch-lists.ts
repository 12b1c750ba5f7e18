// Each literal's watch list, with its clauses in the order of their arrival.

import { type Html, html } from "../../grader/pages/html.ts";
import type { Moment } from "../../lab/explain/replay/moment.ts";
import type { Clause } from "../../lab/explain/replay/types.ts";
import { literalSvg } from "../../lab/explain/view/notation.ts";
import { drawing, type Panel, type Room } from "../../lab/explain/view/panel.ts";

const ROW = 29;
const CELL = 42;
const [WIDTH, SECOND_COLUMN] = [350, 196];

/** The step since which the clause has watched the literal. */
function arrival({ watches }: Clause, literal: number, moment: Moment): number {
  const known = watches.filter(({ step }) => step <= moment.index);
  return known[known.findLastIndex(({ literals }) => !literals.includes(literal)) + 1].step;
}

function list(literal: number, moment: Moment): Html {
  const cells = moment
    .liveClauses()
    .filter((clause) => moment.watchesOf(clause).includes(literal))
    .sort((one, other) => arrival(one, literal, moment) - arrival(other, literal, moment))
    .map(
      ({ number }, place) =>
        html`<g transform="translate(${42 + place * CELL} 0)"><path d="M0 0h8"/><rect x="8" y="-11" width="${CELL - 8}" height="22" rx="4"/><text class="watcher" x="${CELL / 2 + 4}" y="5">C${number}</text></g>`,
    );
  return html`<g transform="translate(${literal > 0 ? 0 : SECOND_COLUMN} ${(Math.abs(literal) - 0.5) * ROW})"><text class="${moment.valueOfLiteral(literal)}" x="38" y="4" text-anchor="end">${literalSvg(literal)}</text>${cells}</g>`;
}

export function watchLists(moment: Moment, room: Room): Panel {
  const title = "Watch lists";
  const { variableCount } = moment.history.data;
  const lists = Array.from({ length: variableCount }, (_, index) => [
    list(index + 1, moment),
    list(-index - 1, moment),
  ]);
  const box = { x: 0, y: 0, width: WIDTH, height: variableCount * ROW };
  return {
    title,
    body: drawing(box, room, { label: title, smallest: 0.6 }, html`<g class="watch-lists">${lists}</g>`),
  };
}
