// The viewer's markup, which its script fills at each step.
import { type Html, html } from "../../grader/pages/html.ts";
import { type Action, PANELS } from "./keys.ts";

export function buttonsFor(actions: readonly Action[]): Html[] {
  return actions
    .filter(({ label }) => label !== undefined)
    .map(
      ({ name, label, help, shownKey }) =>
        html`<button type="button" id="${name}" title="${help} (${shownKey})" aria-label="${help}">${label}</button>`,
    );
}

export function helpDialog(actions: readonly Action[]): Html {
  const rows = [
    ...actions.map(({ shownKey, help }) => [shownKey, help]),
    [`1 to ${PANELS.length}`, "Fill the page with one panel; again, or Esc, to go back"],
  ];
  return html`<dialog id="keys"><h2>Keys</h2><table>${rows.map(([key, help]) => html`<tr><td><kbd>${key}</kbd></td><td>${help}</td></tr>`)}</table>
<p>In a clause, a true literal is bold and a false one is pale. Click the timeline, a literal on the trail or a node to go to its step. The address keeps the step, so it can be bookmarked.</p>
<p>Space, Page Down and Page Up also step, so a presenter's clicker works.</p>
<form method="dialog"><button>Close</button></form></dialog>`;
}

export const STORY = html`<div id="story" aria-live="polite"><noscript>This page needs JavaScript.</noscript></div>`;

export function panelsAndTimeline(): Html {
  const panels = PANELS.map(
    (id, index) =>
      html`<section id="${id}" class="panel ${id}-panel"><header><h2><button type="button" title="Fill the page with this panel (${index + 1})"></button></h2><span class="aside"></span></header><div class="content" tabindex="0"></div></section>`,
  );
  return html`<div id="panels">${panels}</div>
<div id="timeline"><div id="legend"></div><output id="position"></output><div id="track"><div id="chart"></div><input id="slider" type="range" min="0" value="0" aria-label="Step"></div></div>`;
}
