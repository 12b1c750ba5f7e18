// The sheets and their key, as two pages for printing. Only the key has the seed, from which anyone could make it again.
import { createHash } from "node:crypto";
import { type Content, type Html, html } from "../../grader/pages/html.ts";
import { page } from "../../grader/pages/page.ts";
import { table } from "../../grader/pages/widgets.ts";
import { joined, literalHtml, OR } from "../explain/view/notation.ts";
import { type Paper, QUIZZES } from "./sheets.ts";
import styles from "./style.css" with { type: "text" };

function titleOf(stage: number): string {
  return `Stage ${stage}: ${QUIZZES[stage - 1].title}`;
}

/** Its place in the pile, and a code that tells a sheet from that of another seed. */
function labelOf({ sheet }: Paper, place: number): string {
  return `${place + 1}-${createHash("sha256").update(JSON.stringify(sheet.clauses)).digest("hex").slice(0, 4)}`;
}

function nameOf({ student: { name, id } }: Paper): Content {
  return (name || id) && html`<bdi>${name}</bdi> <bdi class="muted">${id}</bdi>`;
}

function article(stage: number, paper: Paper, place: number, kind: string, items: Html[]): Html {
  const clauses = paper.sheet.clauses.map((clause, index) => {
    const literals = clause.map((literal, position) =>
      literalHtml(literal, QUIZZES[stage - 1].showsWatches && position < 2 ? "watched" : ""),
    );
    return html`<li><b>C${index + 1}</b> (${joined(literals, OR, literals.length)})</li>`;
  });
  return html`<article id="sheet-${place + 1}"><header><h2>${titleOf(stage)}</h2><span>${kind} ${labelOf(paper, place)}</span></header>
<p class="name">${nameOf(paper) || "Name:"}</p><ul class="formula">${clauses}</ul><p class="rules">${paper.sheet.rules}</p><ol class="items">${items}</ol></article>\n`;
}

export function sheetsPage(stage: number, papers: readonly Paper[]): string {
  const body = papers.map((paper, place) => {
    const items = paper.sheet.items.map(
      ({ question, lines }) => html`<li>${question}<div class="room" style="--lines: ${lines}"></div></li>`,
    );
    return article(stage, paper, place, "Sheet", items);
  });
  return page({ title: titleOf(stage), body, kind: "handout", styles });
}

export function keyPage(stage: number, seed: number, papers: readonly Paper[]): string {
  const overview = table(
    [
      {
        heading: "Sheet",
        cell: ([place, paper]) =>
          html`<a href="#sheet-${place + 1}">${labelOf(paper, place)}</a> ${nameOf(paper)}`,
      },
      ...papers[0].sheet.items.map((_, index) => ({
        heading: index + 1,
        cell: ([, { sheet }]: [number, Paper]) => sheet.items[index].answer,
      })),
    ],
    [...papers.entries()],
    { id: "overview", sortable: false },
  );
  const worked = papers.map((paper, place) => {
    const items = paper.sheet.items.map(
      ({ question, answer, working }) =>
        html`<li>${question}<p class="answer">${answer}</p><div class="working">${working}</div></li>`,
    );
    return article(stage, paper, place, "Key to sheet", items);
  });
  const title = `${titleOf(stage)}, the key`;
  const body = html`<h1>${title}</h1><p class="muted">For the instructor alone. Seed ${seed}. The worked answers follow the table.</p>${overview}${worked}`;
  return page({ title, body, kind: "handout", styles });
}
