// Saves a failing run's trace, and a page that steps through it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Finding, LONGEST_TRACE_SHOWN } from "../../grader/exercises/checks/check.ts";
import type { Trial } from "../../grader/exercises/harness/protocol.ts";
import { formulaFromClauses } from "../../shared/formula.ts";

/** Returns the lines that say how to see it again. */
export async function saveTrace(
  root: string,
  stem: string,
  trial: Trial,
  { rule, detail, trace }: Finding,
): Promise<string[]> {
  if (trace === undefined || trace.text === "" || trace.text.length > LONGEST_TRACE_SHOWN) return [];
  const formula = formulaFromClauses(trial.clauses, trial.variables);
  const { explainPage } = await import("../../lab/explain/page.ts");
  const failure = { message: detail, rule: rule.statement, hint: rule.hint, line: trace.line };
  writeFileSync(join(root, `${stem}.trace`), trace.text);
  writeFileSync(
    join(root, `${stem}.html`),
    explainPage({ name: `${stem}.cnf`, formula, trace: trace.text, failure, open: trace.open }),
  );
  const referee = `node satladder referee ${stem}.cnf ${stem}.trace${trace.strict ? " --strict" : ""}${trace.open ? " --rules open" : ""}`;
  return [
    ...(trace.line === undefined ? [] : [referee]),
    `Step through it at ${pathToFileURL(join(root, `${stem}.html`))}`,
  ];
}
