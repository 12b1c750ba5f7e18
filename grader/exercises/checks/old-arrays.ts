// Code that holds on to an array after the given code has replaced it breaks all sorts of rules, none of which says why.
// Such a fault is told by its going away when the array has room enough from the start.
import type { RuleText } from "../../referee/rule.ts";
import { GROWING_ARRAYS } from "../harness/protocol.ts";
import type { Attempt, Check } from "./check.ts";

const READ_AFRESH: RuleText = {
  name: "arrays-are-read-afresh",
  statement: "An array that can grow is read from its owner again after anything that may have replaced it.",
  hint: "`watches.entries` may be a new array after each `endScan` or `add`, `clauses.words` after each `clauses.add`, and a list's `items` after each `push`. What you write to the old one is lost.",
};

export function namingOldArrays(check: Check): Check {
  const attempt: Check["attempt"] = async (trial, drillProcess, budget): Promise<Attempt> => {
    const first = await check.attempt(trial, drillProcess, budget);
    const { finding } = first;
    async function passesWith(ample: string): Promise<boolean> {
      const roomy = { ...trial, options: { ...trial.options, ample } };
      return (await check.attempt(roomy, drillProcess, budget)).finding === undefined;
    }
    if (finding === undefined || finding.unfinished || !(await passesWith(GROWING_ARRAYS.join())))
      return first;
    let culprit = "an array";
    for (const name of GROWING_ARRAYS) if (await passesWith(name)) culprit = `\`${name}\``;
    const detail = `It goes wrong only once ${culprit} has been replaced by a larger one, so it still uses the old one. What follows from that: ${finding.detail}`;
    return { ...first, finding: { ...finding, rule: READ_AFRESH, detail } };
  };
  return { ...check, attempt };
}
