// A student's feedback as plain text, in the pieces that the platforms show.
import { UserError } from "../../../shared/errors.ts";
import { terminalLines } from "../../../shared/text.ts";
import { formatSeconds, roundMark } from "../../pages/numbers.ts";
import { someOf } from "../../submissions/submission.ts";
import { lostMarks, markText, partsText } from "../reports/feedback-page.ts";
import {
  PROVISIONAL_NOTE,
  type PublicRun,
  penaltyNote,
  SHUFFLED_NOTE,
  type StudentView,
  studentView,
  WITHHELD_NOTE,
} from "../reports/student-view.ts";
import { VERDICT_MEANINGS } from "../reports/verdicts.ts";
import type { Results, SubmissionResult } from "../results.ts";
import type { ExportOptions } from "./exporter.ts";
import { hasMark } from "./matching.ts";

/** What the platforms call a test: an exercise, which has marks, or an instance, which only passes or fails. */
export interface Item {
  name: string;
  passed: boolean;
  marks?: { score: number; maxScore: number };
  text: string;
  /** Kept back until marks are published. */
  hidden: boolean;
}

/** PrairieLearn takes 1 MB and Autolab 1000 KiB. A character may take six bytes in JSON. */
const TEXT_BUDGET = 120_000;
const LONGEST_TEXT = 8000;
/** Beside that. A character of a formula takes little more than a byte. */
const FORMULA_BUDGET = 100_000;

/** The view of the one submission that is asked for, or that there is. */
export function chosenView(results: Results, { submission: id, points, warn }: ExportOptions): StudentView {
  const chosen = results.submissions.filter(
    (submission) => id === undefined || submission.id === id.normalize("NFC"),
  );
  if (chosen.length !== 1) {
    const problem =
      id === undefined ? "this platform takes one submission at a time" : `there is no submission ${id}`;
    throw new UserError(
      `${problem}; --submission chooses among ${someOf(results.submissions.map(({ id }) => id))}`,
    );
  }
  hasMark(chosen[0], warn);
  return studentView(results, points === undefined ? chosen[0] : scaledTo(chosen[0], points));
}

/** So that the feedback gives the same figures as the platform does. */
function scaledTo(submission: SubmissionResult, points: number): SubmissionResult {
  const factor = submission.maxScore === 0 ? 1 : points / submission.maxScore;
  const scaled = <Marked extends { score: number; maxScore: number }>(marked: Marked): Marked => ({
    ...marked,
    score: marked.score * factor,
    maxScore: marked.maxScore * factor,
  });
  const exercises = submission.exercises.map((exercise) => ({
    ...scaled(exercise),
    parts: exercise.parts?.map(scaled),
  }));
  return { ...scaled(submission), exercises };
}

export function jsonText(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function clipped(text: string, longest: number): string {
  const safe = terminalLines(text).trimEnd();
  return safe.length <= longest ? safe : `${safe.slice(0, longest)}\n[cut short]`;
}

export function changeLines({ adjusted }: StudentView): string[] {
  return adjusted?.changes.map(({ what, comment }) => (comment ? `${what}: ${comment}` : `${what}.`)) ?? [];
}

/** A few lines that sum it up, the mark first. */
export function summaryLines(view: StudentView): string[] {
  const { score, maxScore, contest, problem, exercises } = view;
  if (score === undefined) return [PROVISIONAL_NOTE];
  const lines = [`Mark: ${score} / ${maxScore}`, ...changeLines(view)];
  if (problem !== undefined) return [...lines, `This submission could not be graded. ${problem}`];
  if (contest !== undefined) {
    const par2 = contest.par2 === undefined ? "" : `, with a PAR-2 of ${formatSeconds(contest.par2)}`;
    lines.push(`Solved ${contest.solved} of ${contest.instances} instances${par2}.`);
  }
  const penalty = penaltyNote(view);
  if (penalty !== undefined) lines.push(penalty);
  const lost = exercises.filter((exercise) => lostMarks(exercise) && !exercise.hidden);
  const described = lost.map((exercise) => `${exercise.title} (${markText(exercise)})`);
  return lost.length === 0 ? lines : [...lines, `Marks were lost in: ${someOf(described)}.`];
}

/** The summary, then whatever belongs to no single item. */
export function overview(view: StudentView): string {
  const sections = [
    summaryLines(view).join("\n"),
    view.notes.length > 0 ? `The grader changed its copy of your files:\n- ${view.notes.join("\n- ")}` : "",
    view.shuffled ? SHUFFLED_NOTE : "",
    view.outputWithheld ? WITHHELD_NOTE : "",
    view.buildLog?.trim() ? `The build printed:\n${view.buildLog}` : "",
  ];
  return clipped(sections.filter(Boolean).join("\n\n"), LONGEST_TEXT);
}

export function itemsOf(view: StudentView): Item[] {
  const items =
    view.exercises.length === 0
      ? instanceItems(view)
      : view.exercises.map((exercise) => ({
          name: exercise.stage === undefined ? exercise.title : `${exercise.stage}: ${exercise.title}`,
          passed: !lostMarks(exercise),
          marks: { score: roundMark(exercise.score), maxScore: roundMark(exercise.maxScore) },
          text: [partsText(exercise), exercise.feedback].filter(Boolean).join("\n\n"),
          hidden: exercise.hidden,
        }));
  const longest = Math.min(LONGEST_TEXT, Math.floor(TEXT_BUDGET / items.length));
  const notes = view.exercises.length === 0 ? fileNotes(view.publicRuns) : [];
  return items.map((item, index) => ({ ...item, text: clipped(item.text, longest) + (notes[index] ?? "") }));
}

/** For each run that failed, its formula whole while there is room, and otherwise the name of its file. */
function fileNotes(runs: PublicRun[]): string[] {
  let room = FORMULA_BUDGET;
  return runs.map(({ file }) => {
    if (file === undefined) return "";
    if (file.text === undefined || file.text.length > room)
      return `\n\nThe exact file that it was given is too large to show. Ask the course staff for ${file.path}.`;
    room -= file.text.length;
    return `\n\nThe exact file that it was given:\n${file.text.trimEnd()}`;
  });
}

function instanceItems({ publicRuns, hiddenVerdicts }: StudentView): Item[] {
  const items = publicRuns.map(({ instance, verdict, cpuSeconds, message, output }) => ({
    name: instance,
    passed: verdict === "solved",
    text:
      verdict === "solved"
        ? `solved in ${formatSeconds(cpuSeconds)} of CPU time`
        : `${verdict}: ${message ?? VERDICT_MEANINGS[verdict]}${output ? `\n\nThe end of its output:\n${output}` : ""}`,
    hidden: false,
  }));
  if (hiddenVerdicts.length === 0) return items;
  const text = hiddenVerdicts.map(([verdict, count]) => `${verdict}: ${count}`).join("\n");
  const passed = hiddenVerdicts.every(([verdict]) => verdict === "solved");
  return [...items, { name: "Hidden instances", passed, text, hidden: false }];
}
