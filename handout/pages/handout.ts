// Turns assignments/N-name/handout.md into a page. Whatever could drift from the code is not written in the Markdown
// but asked for, by a line `{{name arguments | caption}}` or a fenced block ```name arguments; DIRECTIVES lists them.

import { readFileSync } from "node:fs";
import type { Sources } from "../../grader/exercises/cut.ts";
import { STAGE_FOLDERS } from "../../grader/exercises/exercises.ts";
import { showMoment } from "../../grader/marks/course/times.ts";
import { type Content, type Html, html } from "../../grader/pages/html.ts";
import { counted } from "../../grader/pages/numbers.ts";
import { parseDimacs } from "../../shared/dimacs/parse.ts";
import { UserError } from "../../shared/errors.ts";
import type { Formula } from "../../shared/formula.ts";
import { packagePath } from "../../shared/installation.ts";
import { parseOptionList } from "../../shared/options.ts";
import type { StageName } from "../../shared/solver.ts";
import { panels, stepTable, trees } from "../figures/panels.ts";
import { clauseList, scoreTable } from "../figures/scores.ts";
import { generated, Search, searchThatFollows } from "../figures/search.ts";
import { heavyTail } from "../figures/tail.ts";
import { timeline } from "../figures/timeline.ts";
import { watcherRun } from "../figures/watcher.ts";
import { type ReleasedStage, releasedStage } from "../release.ts";
import { exerciseList, exerciseSection, givenCode, HOW_TO_WORK, rubric } from "./exercises.ts";
import { type Ladder, linesFor } from "./ladders.ts";
import { blocks, headingOf, inline } from "./markdown.ts";
import { HOW_TO_WORK_OPENLY, openRubric, requirementList, requirementSections } from "./requirements.ts";

const DIRECTIVE =
  /^\{\{([a-z-]+) ?([^|\n]*?)(?: \| (.*))?\}\}$|^```(run|question) ?(.*)\n([\s\S]*?)\n```$|^```[\s\S]*?^```$/gm;

interface Writing {
  stage: StageName;
  released: ReleasedStage;
  ladder: Ladder;
  source: string;
  /** With every stage cut, whatever the workspace has solved. */
  starter: Sources;
  /** The worked example, once a `run` block has made it. */
  search?: Search;
  /** How many of its steps have been told. */
  told: number;
}

type Directive = (writing: Writing, words: string[], body: string) => Content;

export function examplePath(stage: StageName): string {
  return packagePath("assignments", STAGE_FOLDERS[stage], "example.cnf");
}

function example({ stage }: Writing): Formula {
  return parseDimacs(readFileSync(examplePath(stage)));
}

function searchOf({ search }: Writing): Search {
  if (search === undefined) throw new Error("no run block comes before this");
  return search;
}

/** ```run SPEC [FIRST SEED]: the block lists the steps that the text relies on. */
function run(writing: Writing, [spec, seed = "0"]: string[], body: string): Html {
  const search = searchThatFollows(example(writing), spec, body.split("\n"), Number(seed));
  writing.search = search;
  const seeded = `${spec}${search.seed === 0 ? "" : ` --seed ${search.seed}`}`;
  const flags = `--stage ${writing.ladder === "open" ? writing.stage : seeded}`;
  const command = `node satladder explain examples/${writing.stage}.cnf ${flags} --out out/example.html`;
  return html`${clauseList(search.formula)}<p class="muted small">${writing.ladder === "open" && "This is one solver's search. Yours may choose otherwise, and needs no scan, visit or bump lines. "}Once you have written this stage, step through your own solver's search of these clauses: <code class="command">${command}</code></p>`;
}

function contents({ stage, released, source, ladder }: Writing): Html {
  const headings = [...source.matchAll(/^## (.*)$/gm)].map(([, text]) => headingOf(text));
  const sections = headings.map(({ anchor, text }) => html`<li><a href="#${anchor}">${text}</a></li>`);
  return html`<nav class="contents"><div><b>On this page</b><ul>${sections}</ul></div><div><b>You will write</b>${ladder === "open" ? requirementList(stage) : exerciseList(released.assignment)}</div></nav>`;
}

function question(_writing: Writing, _words: string[], body: string): Html {
  const [asked, answer] = body.split("\n---\n");
  return html`<div class="question"><p><b>Think.</b> ${inline(asked)}</p><details><summary>Answer</summary>${blocks(answer)}</details></div>`;
}

/** {{panels NAME… @ TRACE LINE}} */
function panelsAt(writing: Writing, words: string[]): Html {
  const at = words.indexOf("@");
  return panels(words.slice(0, at), searchOf(writing).after(words.slice(at + 1).join(" ")));
}

/** {{steps until TRACE LINE}} goes on from where the last one stopped. */
function steps(writing: Writing, [, ...until]: string[]): Html {
  const search = searchOf(writing);
  const first = writing.told;
  writing.told = search.after(until.join(" ")).index + 1;
  return stepTable(search, first, writing.told - 1);
}

function terms({ due, reportPoints }: ReleasedStage): Content {
  const report =
    reportPoints > 0 &&
    html`<p>The report is worth ${counted(reportPoints, "point")} more, which the course staff give.</p>`;
  return [report, due && html`<p><b>Due ${showMoment(due)}.</b></p>`];
}

const DIRECTIVES: Record<string, Directive> = {
  contents,
  question,
  run,
  panels: panelsAt,
  steps,
  clauses: (writing, [literal]) => clauseList(example(writing), literal ? Number(literal) : undefined),
  scores: (writing, [literal, winners]) =>
    scoreTable(example(writing), Number(literal), parseOptionList(winners)),
  trees: (_, [recipe, ...specs]) => trees(specs.map((spec) => new Search(generated(recipe), spec))),
  timeline: (_, [recipe, spec]) => timeline(new Search(generated(recipe), spec)),
  tail: (_, [recipe, seeds, deadline, limit]) =>
    heavyTail(generated(recipe), { seeds: Number(seeds), deadline: Number(deadline), limit: Number(limit) }),
  watcher: (_, [seconds, ...slots]) =>
    watcherRun(
      Number(seconds),
      slots.map((slot) => slot.split(",")),
    ),
  given: ({ starter }, [path, ...names]) => givenCode(starter, path, names),
  exercise: ({ starter, released }, [id]) => exerciseSection(starter, id, released.assignment),
  requirements: ({ stage }) => requirementSections(stage),
  "how-to-work": ({ ladder }) => blocks(ladder === "open" ? HOW_TO_WORK_OPENLY : HOW_TO_WORK),
  rubric: ({ released, ladder }) => [
    (ladder === "open" ? openRubric : rubric)(released.assignment),
    terms(released),
  ],
};

export function renderHandout(
  stage: StageName,
  starter: Sources,
  released: ReleasedStage = releasedStage(stage),
  ladder: Ladder = "guided",
): Html {
  const lines = linesFor(ladder, released.text);
  const source = lines.map(({ text }) => text).join("\n");
  const writing: Writing = { stage, released, ladder, source, starter, told: 0 };
  const parts: Content[] = [];
  let done = 0;
  for (const match of source.matchAll(DIRECTIVE)) {
    const [written, lineName, lineWords, caption, blockName, blockWords, body] = match;
    // Any other fenced block is plain code.
    if ((lineName ?? blockName) === undefined) continue;
    parts.push(blocks(source.slice(done, match.index)));
    done = match.index + written.length;
    try {
      const directive = DIRECTIVES[lineName ?? blockName];
      if (directive === undefined) throw new Error(`there is no directive "${lineName}"`);
      const made = directive(writing, (lineWords ?? blockWords).split(" "), body);
      parts.push(caption ? html`<figure>${made}<figcaption>${inline(caption)}</figcaption></figure>` : made);
    } catch (cause) {
      const line = lines[source.slice(0, match.index).split("\n").length - 1].number;
      throw new UserError(`${released.textPath}:${line}: ${(cause as Error).message}`);
    }
  }
  return html`${parts}${blocks(source.slice(done))}`;
}
