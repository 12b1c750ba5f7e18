// The parts of a handout that come from the source and from the assignment file.

import type { StageAssignment } from "../../grader/exercises/assignment.ts";
import { CHECKS } from "../../grader/exercises/checks/all.ts";
import type { Sources } from "../../grader/exercises/cut.ts";
import { exerciseById } from "../../grader/exercises/exercises.ts";
import { type Html, html } from "../../grader/pages/html.ts";
import { list, table } from "../../grader/pages/widgets.ts";
import { type Declaration, declarationOf, gapsOf, invariantsOf } from "./declarations.ts";
import { blocks } from "./markdown.ts";

export const HOW_TO_WORK = `Do them in this order. Each is one file, in which you replace every \`throw new Unfinished(…)\` with your
code. The boxes below are the contracts, just as they stand in the source, and the file's imports are hints.

\`\`\`sh
npm run check
\`\`\`

This goes to your first unfinished exercise. Each exercise has checks of its own that need only the earlier ones, so you hear of a
bug while it is fresh. \`node satladder check --watch\` checks again whenever you save.`;

const MARKING = `**Correctness** is for keeping the contract and the stage's rules at every step, and at every size: the checks go on to
clauses, lists and trails of 70,000 items, and to real formulas in the whole solver. Any correct way to break a tie is accepted. An exercise with a
fault that only wastes work keeps 40 to 80% of these points, and one that can give a wrong answer, or none, keeps 20 to 40%: the more, the more
of its small checks pass. Code that gets not even the simplest cases right earns nothing.

**Efficiency** is for counted work (rounds of loops, calls, and elements copied or allocated),
never for seconds, and only in code whose answers are right. The budgets are several times what a plain, good solution needs, and up to twice the budget earns half the points. So aim for the right order of growth and for clear
code.

Grading runs the checks that you have, and the small ones on hidden inputs too. It takes only your exercise files and your own
helper files, so a change to any other given file is lost. A bug in an earlier stage costs you marks there, and not again here. Hand in the zip
that \`npm run pack\` makes. It includes your report, which the autograder does not mark.`;

function sourceOf(starter: Sources, path: string): string {
  const text = starter.get(path);
  if (text === undefined) throw new Error(`the starter has no ${path}`);
  return text;
}

function term({ owner, signature }: Declaration): Html {
  return html`<dt><code>${owner && html`<span class="owner">${owner}.</span>`}${signature}</code></dt>`;
}

export function exerciseList({ exercises }: StageAssignment): Html {
  return html`<ol>${exercises.map(({ id }) => exerciseById(id)).map(({ section, title }) => html`<li><a href="#${section}">${title}</a></li>`)}</ol>`;
}

export function exerciseSection(starter: Sources, id: string, { exercises }: StageAssignment): Html {
  const { title, file, section } = exerciseById(id);
  const text = sourceOf(starter, file);
  const invariants = invariantsOf(text);
  const contract = (gap: Declaration): Html =>
    html`${term(gap)}<dd>${blocks(gap.comment || gap.ownerComment)}</dd>`;
  const checks = CHECKS[id].map(({ name, measuresWork }) => (measuresWork ? `${name} (efficiency)` : name));
  const number = exercises.findIndex((exercise) => exercise.id === id) + 1;
  return html`<h3 id="${section}" class="exercise">${number > 0 ? `Exercise ${number}` : "Comes solved"}: ${title}</h3>
<div class="contract"><header><code>${file}</code><code>node satladder check ${id}</code></header>
${invariants !== "" && html`<div class="invariants">${blocks(invariants)}</div>`}<dl>${gapsOf(file, text, id).map(contract)}</dl>
<details class="checks"><summary>What is checked</summary><p>That your code…</p>${list(checks)}</details></div>`;
}

export function givenCode(starter: Sources, path: string, names: readonly string[]): Html {
  const rows = names
    .map((name) => declarationOf(sourceOf(starter, path), name))
    .map((given) => html`${term(given)}${given.comment !== "" && html`<dd>${blocks(given.comment)}</dd>`}`);
  return html`<div class="given"><header>Given in <code>${path}</code></header><dl>${rows}</dl></div>`;
}

export function rubric({ exercises }: StageAssignment): Html {
  const sum = (part: "correctness" | "efficiency"): number =>
    exercises.reduce((total, each) => total + each[part], 0);
  const rows = [
    ...exercises.map(({ id, correctness, efficiency }) => {
      const { section, title } = exerciseById(id);
      return { name: html`<a href="#${section}">${title}</a>`, correctness, efficiency };
    }),
    { name: html`Total`, correctness: sum("correctness"), efficiency: sum("efficiency") },
  ];
  const points = table<(typeof rows)[number]>(
    [
      { heading: "Exercise", cell: ({ name }) => name },
      { heading: "Correctness", numeric: true, cell: ({ correctness }) => correctness },
      { heading: "Efficiency", numeric: true, cell: ({ efficiency }) => efficiency || "–" },
      { heading: "Points", numeric: true, cell: ({ correctness, efficiency }) => correctness + efficiency },
    ],
    rows,
    { id: "points", sortable: false },
  );
  return html`${points}${blocks(MARKING)}`;
}
