import { roundMark } from "../../pages/numbers.ts";
import { PROVISIONAL_NOTE } from "../reports/student-view.ts";
import type { Results } from "../results.ts";
import type { ExportOptions } from "./exporter.ts";
import { chosenView, itemsOf, jsonText, overview } from "./feedback-text.ts";

/** The default for the top-level output is a kind of HTML. The script's own output names hidden instances. */
const AS_TEXT = {
  output_format: "text",
  test_output_format: "text",
  test_name_format: "text",
  stdout_visibility: "hidden",
};

/** It has no score, so Gradescope counts it as a failure of the autograder, and not as the student's mark. */
export const GRADER_FAILED = jsonText({ output: PROVISIONAL_NOTE, ...AS_TEXT });

export function gradescopeResults(results: Results, options: ExportOptions): string {
  const view = chosenView(results, options);
  const { score } = view;
  if (score === undefined) return GRADER_FAILED;
  const tests = itemsOf(view).map(({ name, passed, marks, text, hidden }) => ({
    name,
    score: marks?.score,
    max_score: marks?.maxScore,
    status: passed ? "passed" : "failed",
    output: text,
    visibility: hidden ? "after_published" : "visible",
  }));
  const { solved, par2 } = view.contest ?? {};
  const leaderboard = [
    { name: "Mark", value: score },
    ...(solved === undefined ? [] : [{ name: "Solved", value: solved }]),
    ...(par2 === undefined ? [] : [{ name: "PAR-2", value: roundMark(par2), order: "asc" }]),
  ];
  return jsonText({ score, output: overview(view), ...AS_TEXT, tests, leaderboard });
}
