// The playground as one offline page. The markup here is only the frame: playground.browser.ts fills it.
import { FAMILIES } from "../../grader/instances/generators/families.ts";
import { type Html, html } from "../../grader/pages/html.ts";
import { browserScript, embeddedJson, page } from "../../grader/pages/page.ts";
import type { StageName } from "../../shared/solver.ts";
import { buttonsFor, helpDialog, panelsAndTimeline, STORY } from "../explain/frame.ts";
import { examplesFor } from "./examples.ts";
import { PLAYGROUND_ACTIONS } from "./keys.ts";
import { SETUP_ID, type Setup } from "./messages.ts";
import { TOPICS } from "./practice/questions.ts";
import { pickerMarkup } from "./solver-picker.ts";
import styles from "./style.css" with { type: "text" };

export interface PageSolver {
  /** A CommonJS module that needs nothing of Node.js, and exports the stages by name. */
  script: string;
  stages: readonly StageName[];
  isOwn: boolean;
}

function buttons(...names: string[]): Html[] {
  return buttonsFor(names.flatMap((name) => PLAYGROUND_ACTIONS.filter((action) => action.name === name)));
}

function options(names: readonly string[]): Html[] {
  return names.map((name) => html`<option>${name}</option>`);
}

function setupMarkup({ stages, isOwn }: PageSolver, examples: string[]): Html {
  return html`<aside id="setup"><h1>${isOwn ? "Your solver" : "SAT playground"}</h1>
<div class="row"><select id="example" aria-label="Example"><option value="">Examples…</option>${options(examples)}</select><button type="button" id="generate">Generate…</button><button type="button" id="open">Open…</button><input type="file" id="file" hidden></div>
<div id="editor"><div id="lines" aria-hidden="true"></div><textarea id="formula" aria-label="Formula" aria-describedby="problems" wrap="off" autocapitalize="off" autocomplete="off" spellcheck="false" placeholder="a | !b&#10;b | c&#10;&#10;or DIMACS, typed or dropped"></textarea></div>
<ul id="problems" aria-live="polite"></ul>
${pickerMarkup("solver", "Solver", stages)}
${pickerMarkup("beside", "Side by side with", stages, "Nothing")}
<div class="row"><label>Seed <input id="seed" type="number" min="0" max="999999999" required></label><button type="button" id="link">Copy link</button></div>
<div id="notice" role="status"></div><div id="outcome"></div></aside>`;
}

function viewMarkup(): Html {
  const sides = [0, 1].map(
    (place) =>
      html`<section id="side-${place}" class="panel tree-panel"><header><h2></h2></header><div class="result"></div><div class="content" tabindex="0"></div><div class="so-far"></div></section>`,
  );
  return html`<div id="view"><header id="top"><nav aria-label="Page">${buttons("edit")}</nav><p id="title" class="muted"></p><button type="button" id="stop" hidden>Stop</button>
<nav class="for-steps" aria-label="Take part">${buttons("decide", "practice")}<select id="topic" aria-label="Ask about" hidden>${options(TOPICS)}</select></nav><nav aria-label="Help">${buttons("help")}</nav></header>
<div id="bar"><nav id="moves" class="for-steps" aria-label="Steps"><span>${buttons("first", "back", "forward", "last")}</span><span>${buttons("next-decision", "next-conflict", "next-restart")}</span><span><select id="variable" aria-label="Variable"></select>${buttons("assigned")}</span><span>${buttons("play", "visits")}</span></nav>
${STORY}</div>${panelsAndTimeline()}
<p id="problem" class="notice bad"></p>
<div id="sides">${sides}</div><label id="pace"><output></output><input type="range" min="0" aria-label="Decisions"></label></div>`;
}

const GENERATOR = html`<dialog id="generator"><form method="dialog"><h2>Generate a formula</h2>
<label><b>family</b><select id="family">${options(Object.keys(FAMILIES))}</select></label><div id="parameters"></div>
<p><button>Generate</button> <button type="button" id="cancel">Cancel</button></p></form></dialog>`;

export function playgroundPage(solver: PageSolver): string {
  const { script, stages, isOwn } = solver;
  const examples = examplesFor(stages);
  // A student starts with stage 1, and a visitor should see the most at once.
  const [title, scene] = examples[isOwn ? 0 : stages.length - 1];
  const setup: Setup = {
    worker: `const solver = ((module) => {\n${script}\nreturn module.exports; })({ exports: {} });\n${browserScript("playground-worker")}`,
    isOwn,
    examples: Object.fromEntries([[title, scene], ...examples]),
    families: FAMILIES,
  };
  const body = html`${setupMarkup(
    solver,
    examples.map(([name]) => name),
  )}${viewMarkup()}
${GENERATOR}${helpDialog(PLAYGROUND_ACTIONS)}${embeddedJson(SETUP_ID, setup)}`;
  const scripts = [browserScript("playground")];
  return page({ title: "SAT playground", body, kind: "explain", styles, scripts, hasWorker: true });
}
