// The last steps of a replay, and its assignment, as text for a person.
import { terminalLines } from "../../shared/text.ts";
import type { EventKind, Step } from "./events.ts";
import { type Assignment, type Position, showList } from "./position.ts";
import type { Referee } from "./referee.ts";

export interface Section {
  title: string;
  lines: string[];
}

export const WIDTH = 100;
const STEPS_SHOWN = 12;
const LEVELS_SHOWN = 8;
const ASSIGNMENTS_SHOWN = 8;
/** These are shown only close to the end, where they may be the point. */
const BOOKKEEPING: EventKind[] = [
  "scan",
  "visit",
  "watchers",
  "watch",
  "move",
  "state",
  "ticks",
  "marks",
  "order",
];
const CLOSE_TO_THE_END = 6;

function annotated(position: Position, { event, text }: Step): string {
  const shown = text.length > 70 ? `${text.slice(0, 70)}…` : text;
  const clause = "clause" in event && event.kind !== "learn" ? position.clause(event.clause) : undefined;
  return clause === undefined || /[([]/.test(text)
    ? shown
    : `${shown.padEnd(18)} clause ${clause.number} is (${showList(clause.literals)})`;
}

/** With an arrow at `line`, if that is among them. */
export function showLastSteps({ lastSteps, replay }: Referee, line?: number): string[] {
  const written = lastSteps.filter(({ text }) => text !== "").sort((one, other) => one.line - other.line);
  const steps = written
    .filter(
      ({ event }, index) => index >= written.length - CLOSE_TO_THE_END || !BOOKKEEPING.includes(event.kind),
    )
    .slice(-STEPS_SHOWN);
  const width = String(steps.at(-1)?.line).length;
  return steps.map(
    (step) =>
      `${step.line === line ? ">" : " "} ${String(step.line).padStart(width)}  ${annotated(replay.position, step)}`,
  );
}

function showAssignment({ literal, how, reason }: Assignment): string {
  const cause = {
    decide: "decided",
    pure: "pure",
    flip: "flipped",
    propagate: `by clause ${reason?.number}`,
  }[how];
  return `${literal} (${cause})`;
}

function abridged(items: string[]): string[] {
  return items.length > ASSIGNMENTS_SHOWN ? [items[0], "…", ...items.slice(2 - ASSIGNMENTS_SHOWN)] : items;
}

/** The true literals, a line for each level that has any. */
export function showTrail({ trail }: Position): string[] {
  const levels = new Map<number, string[]>();
  for (const assignment of trail) {
    const shown = showAssignment(assignment);
    if (!levels.get(assignment.level)?.push(shown)) levels.set(assignment.level, [shown]);
  }
  const lines = [...levels].map(([level, shown]) => `level ${level}: ${abridged(shown).join(", ")}`);
  if (lines.length === 0) return ["every variable is free"];
  return lines.length > LEVELS_SHOWN ? ["…", ...lines.slice(-LEVELS_SHOWN)] : lines;
}

export function wrapped(text: string): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines[lines.length - 1];
    if (last !== "" && last.length + word.length >= WIDTH) lines.push(word);
    else lines[lines.length - 1] = last === "" ? word : `${last} ${word}`;
  }
  return lines;
}

/** Empty sections are left out, and a solver's own words cannot move the cursor. */
export function showSections(sections: Section[]): string {
  const shown = sections
    .filter(({ lines }) => lines.length > 0)
    .map(({ title, lines }) =>
      [title, ...lines.map((line) => `  ${line.replaceAll("\n", "\n  ")}`)].join("\n"),
    );
  return terminalLines(shown.join("\n\n"));
}
