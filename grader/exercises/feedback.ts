// A failure as text for the student: the rule, the small input, the last steps, a hint, and how to see it again.

import type { RuleText } from "../referee/rule.ts";
import { type Section, showSections, WIDTH, wrapped } from "../referee/show.ts";
import type { Finding } from "./checks/check.ts";
import { COMPILES, UNFINISHED } from "./checks/general-rules.ts";
import { CEILINGS, type CheckOutcome } from "./credit.ts";
import { type Exercise, STAGE_FOLDERS } from "./exercises.ts";
import type { CompileError, Place } from "./running/compile.ts";
import type { Files } from "./sources.ts";

const PLACES_SHOWN = 3;
const PRINTED_LINES_SHOWN = 12;

/** An exercise, or a requirement of the open ladder. */
export type Topic = Pick<Exercise, "id" | "stage" | "title" | "section">;

/** Where a workspace has the exercise's section of the handout. */
export function readingFor({ stage, section }: Topic): string {
  return `Read handouts/${STAGE_FOLDERS[stage]}.html#${section}`;
}

function showPlaces(places: Place[], files: Files): string[] {
  const lines = places.map(({ file, line }) => {
    const source = files[file]?.split(/\r?\n/)[line - 1]?.trim() ?? "";
    return `at ${file}:${line}    ${source.slice(0, WIDTH)}`;
  });
  return [...new Set(lines)].slice(0, PLACES_SHOWN);
}

function printedSection(printed: string, end: "first" | "last"): Section {
  const all =
    printed === ""
      ? []
      : printed
          .trimEnd()
          .split("\n")
          .map((line) => line.slice(0, 2 * WIDTH));
  if (all.length <= PRINTED_LINES_SHOWN) return { title: "Your code printed", lines: all };
  const lines = end === "first" ? all.slice(0, PRINTED_LINES_SHOWN) : all.slice(-PRINTED_LINES_SHOWN);
  return { title: `Your code printed (the ${end} ${PRINTED_LINES_SHOWN} lines)`, lines };
}

/** The start of the first output among these, or "" if there is none. */
export function showPrinted(results: { printed: string }[]): string {
  return showSections([printedSection(results.find(({ printed }) => printed)?.printed ?? "", "first")]);
}

export function findingOfCompileError({ message, place }: CompileError): Finding {
  return { rule: COMPILES, detail: message.slice(0, 300), sections: [], places: place && [place] };
}

interface FailureReport {
  exercise: Topic;
  finding: Finding;
  printed?: string;
  printedEnd?: "first" | "last";
  files: Files;
  /** Commands, and where to find more. */
  replay?: string[];
}

export function showFailure({
  exercise,
  finding,
  printed = "",
  printedEnd,
  files,
  replay = [],
}: FailureReport): string {
  const { rule, detail, places = [] } = finding;
  const reading = readingFor(exercise);
  if (rule.name === UNFINISHED.name) {
    const lines = [...showPlaces(places.slice(0, 1), files), ...wrapped(rule.hint), reading];
    return showSections([
      { title: `"${exercise.title}" is not written yet`, lines },
      printedSection(printed, "last"),
    ]);
  }
  return showSections([
    { title: `Rule: ${rule.name}`, lines: wrapped(rule.statement) },
    { title: "On the whole formula", lines: finding.history === undefined ? [] : wrapped(finding.history) },
    { title: "What went wrong", lines: [...wrapped(detail), ...showPlaces(places, files)] },
    ...finding.sections,
    // Rules are judged afterwards, so the code ran on past the fault. An exception or a stop ends it on the spot.
    printedSection(printed, printedEnd ?? (places.length > 0 ? "last" : "first")),
    { title: "Hint", lines: [...wrapped(rule.hint), reading] },
    { title: "To see it again", lines: replay },
  ]);
}

/** Only the rule's fixed words: anything that depends on the run could spell out a hidden input. */
export function showHiddenFailure(exercise: Topic, rule: RuleText): string {
  return showSections([
    {
      title: `Rule: ${rule.name}`,
      lines: [...wrapped(rule.statement), "It was broken on a hidden input, which is not shown."],
    },
    { title: "Hint", lines: [...wrapped(rule.hint), readingFor(exercise)] },
    {
      title: "To look for such an input, try other seeds",
      lines: [`node satladder check ${exercise.id} --seed 1`],
    },
  ]);
}

/** The list of an exercise's checks, and what the worst fault has cost. */
export function showChecks(checks: CheckOutcome[], worst: CheckOutcome | undefined): string {
  if (checks.every(({ harm }) => harm === "unwritten")) return "";
  const lines = checks.map(({ name, rule, hidden }) =>
    rule === undefined ? `pass  ${name}` : `FAIL  ${name}: ${rule}${hidden ? ", on a hidden input" : ""}`,
  );
  const [harm, ceiling] =
    worst?.harm === "failure"
      ? ["can give a wrong answer, or none", CEILINGS.failure]
      : ["wastes work, but leaves the answers right", CEILINGS.waste];
  const mark = `The worst fault, ${worst?.rule}, ${harm}. That leaves from ${50 * ceiling}% to ${100 * ceiling}% of the points for correctness, the more as more of the small checks pass.`;
  return showSections([
    { title: "Checks", lines },
    { title: "Mark", lines: worst === undefined ? [] : wrapped(mark) },
  ]);
}
