import { DRAWING_STYLES } from "../../lab/explain/styles/drawings.ts";
import { PANEL_STYLES } from "../../lab/explain/styles/panels.ts";

const TEXT = `
:root { --learned: #8a3f78; --learned-wash: #f8eaf4; }
main { line-height: 1.58; }
h2 { margin-top: 2.8rem; padding-bottom: 0.25rem; border-bottom: 1px solid var(--line); font-size: 1.45rem; }
h3 { margin-top: 1.9rem; font-size: 1.12rem; }
h3.exercise { margin-top: 2.6rem; font-size: 1.2rem; }
h3:target { color: var(--accent); }
p, ul, ol { margin: 0.75rem 0; }
li + li { margin-top: 0.2rem; }
sup { line-height: 0; }
td { vertical-align: top; }
pre code.language-sh { display: block; white-space: pre-wrap; overflow-wrap: anywhere; }
.command { display: block; margin-top: 0.2rem; }
.small { font-size: 0.88rem; }
figure { margin: 1.4rem 0; }
figcaption { margin-top: 0.4rem; }
.pages { display: flex; flex-wrap: wrap; gap: 0.2rem 1.1rem; margin-bottom: 1.8rem; font-size: 0.9rem; }
.pages a { text-decoration: none; }
.pages [aria-current] { color: var(--ink); font-weight: 700; }
.contents { display: flex; flex-wrap: wrap; gap: 0.8rem 4rem; margin: 1.3rem 0; padding: 0.8rem 1.1rem; border-radius: 0.4rem; background: var(--wash); font-size: 0.92rem; }
.contents > div:last-child { flex: 1 1 16rem; }
.contents :is(ul, ol) { margin: 0.3rem 0 0; padding-left: 1.6em; }
.contents ul { padding: 0; list-style: none; }
.contents li { margin: 0; }
.contents a { text-decoration: none; }
.question { margin: 1rem 0; padding: 0.5rem 1rem; border-left: 0.3rem solid var(--series-5); border-radius: 0.3rem; background: #fdf8e9; }
.question p { margin: 0.25rem 0; }
.question summary { color: var(--warn); font-size: 0.9rem; }
.contract, .given { margin: 0.9rem 0; border: 1px solid var(--line); border-radius: 0.4rem; overflow: hidden; font-size: 0.94rem; }
.contract { border-color: var(--accent); }
:is(.contract, .given) > header { padding: 0.35rem 0.9rem; background: var(--wash); color: var(--muted); }
.contract > header { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1.5rem; background: var(--accent-wash); color: var(--ink); }
:is(.contract, .given) :is(header, dt) code { padding: 0; background: none; overflow-wrap: anywhere; }
:is(.contract, .given) :is(p, ul, ol) { margin: 0.25rem 0; }
dl { margin: 0; padding: 0.2rem 0.9rem 0.5rem; }
dt { margin-top: 0.45rem; }
dd { margin-left: 1.4rem; }
.contract dt { color: var(--accent); font-weight: 700; }
.given dt { margin-top: 0.25rem; font-weight: 600; }
.given dd p { margin: 0; }
.owner { color: var(--muted); font-weight: 400; }
.invariants { padding: 0.25rem 0.9rem; border-bottom: 1px solid var(--line); }
.checks { padding: 0.35rem 0.9rem; border-top: 1px solid var(--line); }
.checks summary { color: var(--muted); }
#points tbody tr:last-child { font-weight: 700; }
@media print { .pages { display: none; } .contract, .question { break-inside: avoid; } h2, h3 { break-after: avoid; } }
`;

const FIGURES = `
.panels { display: flex; flex-wrap: wrap; gap: 0.6rem; margin-top: 0.6rem; line-height: 1.3; }
.panel { display: flex; flex: 1 1 18rem; flex-direction: column; min-width: 0; border: 1px solid var(--line); border-radius: 0.4rem; }
.panel > header { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline; gap: 0.3rem; padding: 0.4rem 0.7rem; font-size: 0.92rem; }
.aside { color: var(--muted); font-size: 0.8rem; }
.content { display: flex; flex: 1; flex-direction: column; padding: 0.2rem 0.7rem 0.7rem; overflow-x: auto; }
.content li + li { margin-top: 0; }
.content .clauses.few { font-size: 1.05em; }
.content .trail li { padding: 0.35em 0; }
.content :is(.entry, [data-step]) { cursor: auto; }
.content .outcome { position: static; }
.content .resolution li { grid-template-columns: 8em 1fr; font-size: 1.05em; }
.tree-panel svg { font-size: 15px; }
.whole-tree svg { zoom: 0.9; }
.watch-lists rect { fill: var(--wash); stroke: var(--muted); }
.watch-lists path { stroke: var(--muted); }
.watch-lists .true { fill: var(--good); font-weight: 700; }
.watch-lists .false { fill: #6c7580; text-decoration: line-through; }
.watch-lists .watcher { font-size: 13px; font-weight: 700; }
.formula { display: grid; grid-template-columns: repeat(auto-fill, minmax(13.5rem, 1fr)); gap: 0.25rem 1rem; padding: 0.7rem 1.1rem; border: 1px solid var(--line); border-radius: 0.4rem; list-style: none; }
.formula li { margin: 0; }
.formula b { margin-right: 0.3em; color: var(--muted); font-size: 0.82em; }
.steps { font-size: 0.92rem; line-height: 1.4; }
.steps td { padding-block: 0.22rem; }
.steps code { padding: 0; background: none; white-space: nowrap; }
.steps .label { display: none; }
.steps p { margin: 0; }
.steps .sentence :is(.literal, .clause-name) { font-weight: inherit; }
.steps :is(.step-decide, .step-flip) { background: var(--accent-wash); }
.steps .step-conflict { background: var(--bad-wash); }
.steps .step-learn { background: var(--learned-wash); }
.score-table .best { background: var(--accent-wash); color: var(--accent); font-weight: 700; text-decoration: underline; }
.chart { display: block; width: 100%; margin-top: 1rem; font-size: 13px; fill: var(--ink); }
.chart .axis { stroke: var(--muted); }
.chart .grid { stroke: var(--line); }
.chart .line { fill: none; stroke-width: 2; stroke-linejoin: round; }
.chart .focused { fill: var(--warn-wash); }
.chart .stable { fill: var(--accent-wash); }
.chart .restarts { stroke: var(--ink); stroke-width: 0.8; }
.life { fill: var(--wash); stroke: var(--muted); }
.life.crash { fill: var(--bad-wash); stroke: var(--bad); }
.life.answer { fill: var(--good-wash); stroke: var(--good); stroke-width: 2; }
.life.stopped { stroke-dasharray: 4 3; }
`;

// In `explain` a page has one tree, known by its id. A handout has several.
export const HANDOUT_STYLES =
  PANEL_STYLES + DRAWING_STYLES.replaceAll("#tree", ".tree-panel") + TEXT + FIGURES;
