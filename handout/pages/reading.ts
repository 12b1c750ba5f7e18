// What a student reads in a workspace: the README, the guide, the handouts, and the handouts' example formulas.

import { existsSync, readFileSync } from "node:fs";
import { type Sources, starterSources } from "../../grader/exercises/cut.ts";
import { STAGE_FOLDERS } from "../../grader/exercises/exercises.ts";
import { type Html, html } from "../../grader/pages/html.ts";
import { page } from "../../grader/pages/page.ts";
import { packageText } from "../../shared/installation.ts";
import { STAGE_NAMES } from "../../shared/solver.ts";
import { examplePath, handoutSource, renderHandout } from "./handout.ts";
import type { Ladder } from "./ladders.ts";
import { blocks } from "./markdown.ts";

const PAGES = [
  ["index", "Guide"],
  ...STAGE_NAMES.map((stage) => [STAGE_FOLDERS[stage], STAGE_FOLDERS[stage].replace("-", " ")]),
  ["trace", "Trace format"],
];

function framed(name: string, source: string, body: Html): [string, string] {
  const links = PAGES.map(
    ([file, text]) => html`<a href="${file}.html"${file === name && html` aria-current="page"`}>${text}</a>`,
  );
  const title = /^# (.*)$/m.exec(source)?.[1] ?? "";
  const whole = html`<nav class="pages">${links}</nav>${body}`;
  return [`handouts/${name}.html`, page({ title, body: whole, kind: "handout" })];
}

/** A page of docs/, with its links led to the workspace's pages in `folder`. A link to any other page becomes text. */
function manualPage(name: string, folder: string): string {
  return packageText(`docs/${name}`).replace(
    /\[([^\]]+)\]\(([^)]+\.md)(#[^)]*)?\)/g,
    (_, text: string, target: string, anchor = "") => {
      const found = /^\.\.\/assignments\/(.*)\/handout\.md$|^(trace)\.md$/.exec(target);
      return found === null ? text : `[${text}](${folder}${found[1] ?? found[2]}.html${anchor})`;
    },
  );
}

function withSolvedNote(guide: string, solved: number): string {
  if (solved === 0) return guide;
  const stages = solved === 1 ? "Stage 1 comes" : `Stages 1 ${solved === 2 ? "and" : "to"} ${solved} come`;
  return guide.replace(
    "\n\n",
    `\n\n**${stages} solved in this workspace.** To bring your own work over, see "Catching up" below.\n\n`,
  );
}

/** They are the same in every workspace of a ladder, and their figures take a second or two of solving. */
const handouts: Partial<Record<Ladder, [string, string][]>> = {};

export function readingMatter(solved: number, ladder: Ladder = "guided"): Sources {
  const starter = starterSources();
  handouts[ladder] ??= STAGE_NAMES.map((stage) => {
    const source = handoutSource(stage);
    return framed(STAGE_FOLDERS[stage], source, renderHandout(stage, starter, source, ladder));
  });
  const guideName = ladder === "open" ? "open-guide.md" : "student-guide.md";
  const guide = withSolvedNote(manualPage(guideName, ""), solved);
  const [openTrace, ladderRules] = manualPage("trace.md", "").split(/(?=^## The ladder's rules)/m);
  const trace = ladder === "open" ? openTrace : openTrace + ladderRules;
  const examples = STAGE_NAMES.filter((stage) => existsSync(examplePath(stage)));
  return new Map([
    ["README.md", withSolvedNote(manualPage(guideName, "handouts/"), solved)],
    framed("index", guide, blocks(guide)),
    framed("trace", trace, blocks(trace)),
    ...handouts[ladder],
    ...examples.map((stage): [string, string] => [
      `examples/${stage}.cnf`,
      readFileSync(examplePath(stage), "utf8"),
    ]),
    [
      "reports/README.md",
      `Put the report on each stage's experiment here, with its pictures. \`${ladder === "open" ? "node satladder" : "npm run"} pack\` hands them in.\n`,
    ],
  ]);
}
