// The parts of an open ladder's handout that come from its requirements and from the assignment file.
import type { StageAssignment } from "../../grader/exercises/assignment.ts";
import { type Requirement, sectionOf } from "../../grader/open/requirement.ts";
import { pointsOf, requirementsOf } from "../../grader/open/requirements.ts";
import { type Html, html } from "../../grader/pages/html.ts";
import { formatCount } from "../../grader/pages/numbers.ts";
import { table } from "../../grader/pages/widgets.ts";
import type { StageName } from "../../shared/solver.ts";
import { blocks } from "./markdown.ts";

export const HOW_TO_WORK_OPENLY = `The design is yours. The [guide](index.html) says how your program is called, and how it reports its steps. This builds it, and
tries each of the requirements below:

\`\`\`sh
node satladder check
\`\`\``;

const MARKING = `A requirement that is met on every trial gets all its points. Otherwise it gets the share of trials passed, of at most 80% of them, or of
40% if an answer was wrong. Trials too easy to need the technique do not count towards that share.

A **budget** is for counts taken from your trace, never for seconds, and only in runs that keep the stage's rules. Up to twice the budget earns half
the points.

Grading makes the trials that you have, and hidden ones of the same kinds. Hand in the zip that \`node satladder pack\` makes. It includes your report,
which the autograder does not mark.`;

function link(requirement: Requirement): Html {
  return html`<a href="#${sectionOf(requirement)}">${requirement.title}</a>`;
}

export function requirementList(stage: StageName): Html {
  return html`<ol>${requirementsOf(stage).map((each) => html`<li>${link(each)}</li>`)}</ol>`;
}

function section(requirement: Requirement, index: number): Html {
  const { id, title, statement, budget } = requirement;
  const most = budget
    ? ` The budget is ${formatCount(budget.most)} ${budget.unit}, for all the formulas together.`
    : "";
  return html`<h3 id="${sectionOf(requirement)}" class="exercise">Requirement ${index + 1}: ${title}</h3>
<div class="contract"><header><code>node satladder check ${id}</code></header><div class="invariants">${blocks(statement + most)}</div></div>`;
}

export function requirementSections(stage: StageName): Html {
  return html`${requirementsOf(stage).map(section)}`;
}

export function openRubric(assignment: StageAssignment): Html {
  const rows = requirementsOf(assignment.stage).map((each) => ({
    name: link(each),
    points: pointsOf(each, assignment),
  }));
  rows.push({ name: html`Total`, points: rows.reduce((sum, { points }) => sum + points, 0) });
  const columns = table<(typeof rows)[number]>(
    [
      { heading: "Requirement", cell: ({ name }) => name },
      { heading: "Points", numeric: true, cell: ({ points }) => Number(points.toFixed(2)) },
    ],
    rows,
    { id: "points", sortable: false },
  );
  return html`${columns}${blocks(MARKING)}`;
}
