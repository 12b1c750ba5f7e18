// What much of a ladder's class got wrong, told from the students' own feedback.
import { UNFINISHED } from "../../exercises/checks/general-rules.ts";
import { WRITTEN } from "../../open/rules.ts";
import { type Content, html } from "../../pages/html.ts";
import { notice } from "../../pages/widgets.ts";
import type { ExerciseResult, SubmissionResult } from "../results.ts";
import { tally } from "./verdicts.ts";

const MOST_EXPLAINED = 8;
/** "Many" is this share of the class, and more than one. */
const MANY = 1 / 4;

/** The sentence under "Rule: NAME". */
function statementIn({ feedback, brokenRule }: ExerciseResult): string | undefined {
  if (brokenRule === UNFINISHED.name) return UNFINISHED.statement;
  const [, rest] = feedback.split(`Rule: ${brokenRule}\n`);
  return rest?.split("\n\n")[0].replace(/\s+/g, " ").trim();
}

/** The shortest feedback that shows the rule, and best one with a formula. */
function exampleOf(rule: string, submissions: SubmissionResult[]): ExerciseResult | undefined {
  const rank = ({ feedback }: ExerciseResult): number =>
    feedback.length + (feedback.includes("p cnf") ? 0 : 1e6);
  const all = submissions.flatMap(({ exercises }) =>
    exercises.filter((each) => each.brokenRule === rule && statementIn(each)),
  );
  return all.sort((one, other) => rank(one) - rank(other))[0];
}

export function rulesOf(submissions: SubmissionResult[]): string[] {
  return submissions.flatMap(({ exercises }) => [
    ...new Set(exercises.flatMap(({ brokenRule }) => brokenRule ?? [])),
  ]);
}

export function ruleExamples(submissions: SubmissionResult[]): Content {
  const cards = tally(rulesOf(submissions))
    .slice(0, MOST_EXPLAINED)
    .flatMap(([rule]) => {
      const example = exampleOf(rule, submissions);
      if (example === undefined) return [];
      const text = example.feedback
        .slice(Math.max(0, example.feedback.indexOf("Rule: ")))
        .split("\n\nTo see it again")[0];
      return html`<section class="card"><h3>${rule}</h3><p>${statementIn(example)}</p>
<details><summary>An example to project, from “${example.title}”. It names nobody, but may quote a line of code</summary><pre class="wrap projected">${text}</pre></details></section>`;
    });
  return cards.length > 0 && html`<h2>What the rules mean</h2>${cards}`;
}

function reasonForZero({ problem, exercises: [first] }: SubmissionResult): string | undefined {
  if (problem !== undefined || first === undefined) return problem?.split(/(?<=\.) /)[0];
  if (first.brokenRule === undefined) return first.feedback.split("\n")[0];
  if ([UNFINISHED.name, WRITTEN.name].includes(first.brokenRule)) return "The stage is not written.";
  return `“${first.title}” breaks the rule ${first.brokenRule}. ${statementIn(first) ?? ""}`;
}

export function zeroNotice(submissions: SubmissionResult[]): Content {
  const zeros = submissions.filter(({ machineScore, score }) => (machineScore ?? score) === 0);
  const [[reason, count] = ["", 0]] = tally(zeros.flatMap((each) => reasonForZero(each) ?? []));
  return (
    count > 1 &&
    count >= MANY * submissions.length &&
    notice(
      "bad",
      `${count} of ${submissions.length} submissions got 0 for one reason.`,
      html`${reason} Check that this is the right stage and the right download.`,
    )
  );
}
