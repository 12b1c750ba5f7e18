// What a student reads in a workspace: the README, the guide, the handouts, and the handouts' example formulas.

import { existsSync, readFileSync } from "node:fs";
import { type Sources, starterSources } from "../../grader/exercises/cut.ts";
import { STAGE_FOLDERS } from "../../grader/exercises/exercises.ts";
import { type Html, html } from "../../grader/pages/html.ts";
import { page } from "../../grader/pages/page.ts";
import { REPORTS_NOTE, reportsNote } from "../../grader/submissions/reports.ts";
import { packageText } from "../../shared/installation.ts";
import type { StageName } from "../../shared/solver.ts";
import { type Release, releaseOf } from "../release.ts";
import { examplePath, renderHandout } from "./handout.ts";
import type { Ladder } from "./ladders.ts";
import { blocks } from "./markdown.ts";

function stagesOf({ stages }: Release): StageName[] {
  return stages.map(({ assignment }) => assignment.stage);
}

function framed(release: Release, name: string, source: string, body: Html): [string, string] {
  const pages = [
    ["index", release.title ?? "Guide"],
    ...stagesOf(release).map((stage) => [STAGE_FOLDERS[stage], STAGE_FOLDERS[stage].replace("-", " ")]),
    ["trace", "Trace format"],
  ];
  const links = pages.map(
    ([file, text]) => html`<a href="${file}.html"${file === name && html` aria-current="page"`}>${text}</a>`,
  );
  const title = /^# (.*)$/m.exec(source)?.[1] ?? "";
  const whole = html`<nav class="pages">${links}</nav>${body}`;
  return [`handouts/${name}.html`, page({ title, body: whole, kind: "handout" })];
}

/** A page of docs/, with its links led to the workspace's pages in `folder`. A link to any other page becomes text. */
function manualPage(release: Release, name: string, folder: string): string {
  const pages = ["trace", ...stagesOf(release).map((stage) => STAGE_FOLDERS[stage])];
  return packageText(`docs/${name}`).replace(
    /\[([^\]]+)\]\(([^)]+\.md)(#[^)]*)?\)/g,
    (_, text: string, target: string, anchor = "") => {
      const found = /^\.\.\/assignments\/(.*)\/handout\.md$|^(trace)\.md$/.exec(target);
      const page = found?.[1] ?? found?.[2] ?? "";
      return pages.includes(page) ? `[${text}](${folder}${page}.html${anchor})` : text;
    },
  );
}

function withSolvedNote(guide: string, solved: number): string {
  if (solved === 0) return guide;
  const stages = solved === 1 ? "Stage 1 comes" : `Stages 1 ${solved === 2 ? "and" : "to"} ${solved} come`;
  return guide.replace(
    "\n\n",
    `\n\n**${stages} solved in this workspace.** To bring your own work over, see "A new workspace" below.\n\n`,
  );
}

/** A handout's figures take a second or two of solving. */
const rendered = new Map<string, Html>();

export function readingMatter(
  solved: number,
  ladder: Ladder = "guided",
  release: Release = releaseOf(),
): Sources {
  const starter = starterSources();
  const handouts = release.stages.map((released) => {
    const { stage } = released.assignment;
    const key = JSON.stringify([ladder, released]);
    rendered.set(key, rendered.get(key) ?? renderHandout(stage, starter, released, ladder));
    return framed(release, STAGE_FOLDERS[stage], released.text, rendered.get(key) as Html);
  });
  const guideName = ladder === "open" ? "open-guide.md" : "student-guide.md";
  const guide = withSolvedNote(manualPage(release, guideName, ""), solved);
  const [openTrace, ladderRules] = manualPage(release, "trace.md", "").split(/(?=^## The ladder's rules)/m);
  const trace = ladder === "open" ? openTrace : openTrace + ladderRules;
  const examples = stagesOf(release).filter((stage) => existsSync(examplePath(stage)));
  return new Map([
    ["README.md", withSolvedNote(manualPage(release, guideName, "handouts/"), solved)],
    framed(release, "index", guide, blocks(guide)),
    framed(release, "trace", trace, blocks(trace)),
    ...handouts,
    ...examples.map((stage): [string, string] => [
      `examples/${stage}.cnf`,
      readFileSync(examplePath(stage), "utf8"),
    ]),
    [REPORTS_NOTE, reportsNote(ladder === "open" ? "node satladder pack" : "npm run pack")],
  ]);
}
