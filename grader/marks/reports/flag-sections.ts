// How flags of copied work are told to the staff, on the class page and on a submission's own.
import { type Content, type Html, html } from "../../pages/html.ts";
import { counted, formatShare } from "../../pages/numbers.ts";
import { notice, table } from "../../pages/widgets.ts";
import type { Entry } from "../copies/flags.ts";
import { referenceCode } from "../copies/reference.ts";
import type { ClassCode } from "../copies/search.ts";
import type { Flag, Results, SubmissionResult } from "../results.ts";
import { feedbackFileName, STAFF_FOLDER } from "./feedback-files.ts";
import { sideBySide } from "./side-by-side.ts";
import { displayName } from "./student-view.ts";

/** Of one submission's flags. Each of the rest has a page of its own. */
const MOST_BESIDE = 5;
const CAUTION =
  "A flag says that two texts are alike, and not who copied, or that anyone did: they may have a source or an assistant in common. It changes no mark, and no student sees it. Name any starter code of your own with --starter.";

function otherName({ submissions }: Results, flag: Flag): string {
  const other = submissions.find(({ id }) => id === flag.with);
  return flag.kind === "similar" && other !== undefined ? displayName(other) : "The reference";
}

function heading(results: Results, flag: Flag): string {
  const part = flag.exercises?.join(", ") ?? flag.stage;
  return `${otherName(results, flag)}${part === undefined ? "" : `, in ${part}`}: ${formatShare(flag.share)}`;
}

export function flagTable(results: Results): Content {
  const flagged = results.submissions.filter(({ flags = [] }) => flags.length > 0);
  const link = (submission: SubmissionResult): Html =>
    html`<a href="${STAFF_FOLDER}/${encodeURIComponent(feedbackFileName(submission.id))}#flags">${displayName(submission)}</a>`;
  const likes = ({ flags = [] }: SubmissionResult): string =>
    flags
      .slice(0, 3)
      .map((flag) => heading(results, flag))
      .concat(flags.length > 3 ? ["and more"] : [])
      .join("; ");
  const columns = [
    { heading: "Submission", cell: link },
    { heading: "Is like, and the share of unusual code in common", cell: likes },
  ];
  return (
    flagged.length > 0 &&
    html`<h2 id="flags">Work that may be copied: ${counted(flagged.length, "submission")}</h2><p class="muted">${CAUTION}</p>${table(columns, flagged)}`
  );
}

export function flagEvidence(results: Results, submission: SubmissionResult, code: ClassCode): Content {
  const { id, flags = [] } = submission;
  const entry = (wanted: string): Entry | undefined => code.entries.find((each) => each.id === wanted);
  function evidence(flag: Flag): Content {
    const exercises = code.exercises.filter(({ stage }) => stage === (flag.stage ?? stage));
    const theirs =
      flag.kind === "similar"
        ? entry(flag.with)?.code(exercises)
        : referenceCode(exercises.filter((each) => flag.exercises?.includes(each.id) ?? true));
    const names: [string, string] = [displayName(submission), otherName(results, flag)];
    return sideBySide(names, entry(id)?.code(exercises) ?? {}, theirs ?? {}, code.given);
  }
  const sections = flags.map((flag, index) =>
    index < MOST_BESIDE
      ? html`<details${index === 0 && html` open`}><summary>${heading(results, flag)}</summary>${evidence(flag)}</details>`
      : html`<p>${heading(results, flag)}</p>`,
  );
  return (
    flags.length > 0 &&
    html`<h2 id="flags">Work that is like this</h2>${notice("warn", "The marked lines are shared, names and layout apart.", CAUTION)}${sections}`
  );
}
