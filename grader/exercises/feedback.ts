// A failure as text for the student: the rule, the small input, the last steps, a hint, and how to see it again.
import { type Section, showSections, WIDTH, wrapped } from "../referee/show.ts";
import { COMPILES, UNFINISHED } from "./checks/accidents.ts";
import type { Finding } from "./checks/check.ts";
import { type Exercise, handoutLink } from "./exercises.ts";
import type { CompileError, Place } from "./running/compile.ts";
import type { Files } from "./sources.ts";

const PLACES_SHOWN = 3;
const PRINTED_LINES_SHOWN = 12;

function showPlaces(places: Place[], files: Files): string[] {
  const lines = places.map(({ file, line }) => {
    const source = files[file]?.split(/\r?\n/)[line - 1]?.trim() ?? "";
    return `at ${file}:${line}    ${source.slice(0, WIDTH)}`;
  });
  return [...new Set(lines)].slice(0, PLACES_SHOWN);
}

export function printedSection(printed: string, end: "first" | "last"): Section {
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

export function findingOfCompileError({ message, place }: CompileError): Finding {
  return { rule: COMPILES, detail: message.slice(0, 300), sections: [], places: place && [place] };
}

export interface Report {
  exercise: Exercise;
  finding: Finding;
  printed: string;
  files: Files;
  /** Commands, and where to find more. */
  replay: string[];
}

export function showFailure({ exercise, finding, printed, files, replay }: Report): string {
  const { rule, detail, places = [] } = finding;
  const reading = `Read ${handoutLink(exercise)}`;
  if (rule.name === UNFINISHED.name) {
    const lines = [...showPlaces(places.slice(0, 1), files), ...wrapped(rule.hint), reading];
    return showSections([
      { title: `"${exercise.title}" is not written yet`, lines },
      printedSection(printed, "last"),
    ]);
  }
  return showSections([
    { title: `Rule: ${rule.name}`, lines: wrapped(rule.statement) },
    { title: "What went wrong", lines: [...wrapped(detail), ...showPlaces(places, files)] },
    ...finding.sections,
    // Rules are judged afterwards, so the code ran on past the fault. An exception or a stop ends it on the spot.
    printedSection(printed, places.length > 0 ? "last" : "first"),
    { title: "Hint", lines: [...wrapped(rule.hint), reading] },
    { title: "To see it again", lines: replay },
  ]);
}
