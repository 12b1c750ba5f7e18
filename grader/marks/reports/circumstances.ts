// What the instructor must know before trusting the marks, and how they were measured.

import { type Content, type Html, html } from "../../pages/html.ts";
import { counted, formatBytes } from "../../pages/numbers.ts";
import { list, notice } from "../../pages/widgets.ts";
import type { Results } from "../results.ts";
import { isProvisional } from "./student-view.ts";
import { tally } from "./verdicts.ts";

const MOST_SHOWN = 8;

function shortList(items: Content[]): Html {
  const rest = items.slice(MOST_SHOWN);
  return html`${list(items.slice(0, MOST_SHOWN))}
${rest.length > 0 && html`<details><summary>${rest.length} more</summary>${list(rest)}</details>`}`;
}

export function classFailureHeading({ classFailure, submissions }: Results): string {
  if (submissions.length === 1) return "The submission fails, and a setting may be the cause.";
  return `${classFailure?.submissions} of ${submissions.length} submissions fail in the same way.`;
}

export function warnings(results: Results): Content {
  const { classFailure, graderErrors, suiteErrors, containment, machines, kind } = results;
  const provisional = results.submissions.filter(isProvisional).length;
  const notices = results.course?.notices ?? [];
  const faults = tally(graderErrors.map(({ submission, message }) => `${submission}: ${message}`));
  return [
    classFailure &&
      notice(
        "bad",
        classFailureHeading(results),
        html`${classFailure.problem} ${classFailure.cure}<pre class="wrap">${classFailure.setting}</pre>`,
      ),
    (provisional > 0 || faults.length > 0) &&
      notice(
        "bad",
        `The grader failed: no mark yet for ${counted(provisional, "submission")}.`,
        html`Mend the cause and run the same command again; only what failed is repeated.
${shortList(faults.map(([text, count]) => (count > 1 ? `${text} (${count} runs)` : text)))}`,
      ),
    notices.length > 0 &&
      notice("warn", "Not all of the course's rules could be applied.", shortList(notices)),
    suiteErrors.length > 0 &&
      notice(
        "bad",
        `The suite has ${counted(suiteErrors.length, "error")}.`,
        html`No student lost a mark for this.${shortList(suiteErrors.map((error) => `${error.instance}: ${error.message}`))}`,
      ),
    kind !== "reference" &&
      containment.notEnforced.length > 0 &&
      notice(
        "warn",
        `Containment was weaker than it can be (level “${containment.level}”).`,
        list(containment.notEnforced),
      ),
    kind !== "ladder" &&
      machines.length > 1 &&
      notice(
        "warn",
        `These times mix ${machines.length} machines.`,
        `Times and places compare fairly only if the machines are alike: ${machines.map(({ name }) => name).join(", ")}.`,
      ),
  ];
}

export function footer({ satladder, gradedAt, machines, limits, containment }: Results): Html {
  return html`<footer>
<p>Graded by satladder ${satladder} at ${gradedAt.replace("T", " ").replace(/:\d\d(\.\d+)?Z$/, " UTC")}.
Containment: ${containment.level}.
${limits && `Each run had ${limits.cpuSeconds} s of CPU time, ${limits.wallSeconds} s by the clock and ${formatBytes(limits.memoryBytes)} of memory.`}
The data is in <a href="results.json">results.json</a> and <a href="grades.csv">grades.csv</a>.</p>
${machines.map(({ name, processor, cores, memoryBytes, system, node }) => html`<div>${name}: ${processor}, ${counted(cores, "core")}, ${formatBytes(memoryBytes)}, ${system}, Node.js ${node}</div>`)}
</footer>`;
}
