import type { Results } from "../results.ts";
import type { ExportOptions } from "./exporter.ts";
import { chosenView, itemsOf, jsonText, overview, summaryLines } from "./feedback-text.ts";

export function prairieLearnResults(results: Results, options: ExportOptions): string {
  const view = chosenView(results, options);
  // What is not gradable costs neither points nor an attempt.
  if (view.score === undefined) return jsonText({ gradable: false, message: overview(view) });
  if (view.problem !== undefined) return jsonText({ gradable: false, format_errors: [view.problem] });
  // There is no way to hold a test back until later.
  const items = itemsOf(view).filter((item) => !item.hidden);
  return jsonText({
    gradable: true,
    score: view.maxScore > 0 ? Math.min(1, Math.max(0, view.score / view.maxScore)) : 0,
    message: summaryLines(view)[0],
    output: overview(view),
    tests: items.map(({ name, passed, marks, text }) => ({
      name,
      points: marks?.score ?? Number(passed),
      max_points: marks?.maxScore ?? 1,
      output: text,
    })),
  });
}
