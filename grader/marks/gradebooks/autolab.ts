// Autolab shows the student all that the autograder prints, and takes the marks from the last line.
import { UserError } from "../../../shared/errors.ts";
import { terminalText } from "../../../shared/text.ts";
import { roundMark } from "../../pages/numbers.ts";
import { markText } from "../reports/feedback-page.ts";
import type { Results } from "../results.ts";
import type { ExportOptions } from "./exporter.ts";
import { chosenView, type Item, itemsOf, overview } from "./feedback-text.ts";

export function autolabOutput(results: Results, options: ExportOptions): string {
  const { column: problem = "satladder" } = options;
  if (problem.includes(":")) {
    throw new UserError(`Autolab misreads a problem name with a colon; rename "${problem}" on the site`);
  }
  const view = chosenView(results, options);
  // Autolab turns a line that it cannot use into 0, so a missing mark has to be spelt out.
  if (view.score === undefined)
    return `${overview(view)}\n\n${JSON.stringify({ scores: { [problem]: null } })}\n`;
  const { score } = view;
  const { solved, par2 } = view.contest ?? {};
  const scoreboard = solved === undefined ? [score] : [score, solved, roundMark(par2 ?? 0)];
  const items = itemsOf(view).filter((item) => !item.hidden);
  // The line before the last is read as rich feedback if it is JSON, so it must not be the student's.
  const sections = [overview(view), ...items.map(itemText), "Marks for Autolab:"];
  return `${sections.join("\n\n")}\n${JSON.stringify({ scores: { [problem]: score }, scoreboard })}\n`;
}

function itemText({ name, passed, marks, text }: Item): string {
  const heading = `${passed ? "PASS" : "FAIL"}  ${terminalText(name)}${marks ? `  ${markText(marks)}` : ""}`;
  return text === "" ? heading : `${heading}\n${text.replace(/^(?=.)/gm, "      ")}`;
}
