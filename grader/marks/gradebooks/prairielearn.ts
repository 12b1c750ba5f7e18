import type { Results } from "../results.ts";
import type { ExportOptions } from "./exporter.ts";
import { chosenView, itemsOf, overview, summaryLines } from "./feedback-text.ts";

export function prairieLearnResults(results: Results, options: ExportOptions): string {
  const view = chosenView(results, options);
  const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
  // What is not gradable costs neither points nor an attempt.
  if (view.score === undefined) return json({ gradable: false, message: overview(view) });
  if (view.problem !== undefined) return json({ gradable: false, format_errors: [view.problem] });
  // There is no way to hold a test back until later.
  const items = itemsOf(view).filter((item) => !item.hidden);
  return json({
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
