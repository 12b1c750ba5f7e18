// What `compare` prints.
import { terminalLines, terminalText, textTable } from "../../report/terminal.ts";
import type { View } from "../statistics/measures.ts";
import { contrasts } from "../statistics/paired.ts";
import { families } from "../statistics/standings.ts";
import { type Alarm, alarmsOf } from "./alarms.ts";
import { headline } from "./findings.ts";
import { advice, notesOn } from "./notes.ts";
import type { Sheet } from "./sheet.ts";
import { familiesSheet, standingsSheet, tradeOffSheet } from "./summary-sheets.ts";

export function sheetText({ headings, rows, textColumns }: Sheet): string {
  return textTable([headings, ...rows.map((row) => row.map(({ text }) => text))], textColumns);
}

function paragraph(heading: string, lines: string[]): string {
  return [heading, ...lines.map((line) => `  ${line}`)].map((line) => `${terminalText(line)}\n`).join("");
}

function alarmText({ tone, heading, lines, output }: Alarm): string {
  const printed = output === undefined ? [] : terminalLines(output).split("\n");
  return paragraph(`${tone === "bad" ? "ERROR" : "Warning"}: ${heading}`, [
    ...lines,
    ...printed.map((line) => `| ${line}`),
  ]);
}

/** Notes that hold for several solvers are said once. */
function notesText(view: View, notes: [solver: number, note: string][]): string[] {
  const about = (note: string): string[] =>
    notes.filter(([, each]) => each === note).map(([solver]) => view.solvers[solver].label);
  const lines = [...new Set(notes.map(([, note]) => note))].map((note) =>
    about(note).length === view.solvers.length - 1 ? note : `${about(note).join(", ")}: ${note}`,
  );
  return lines.length === 0 ? [] : [paragraph("On the ratios:", lines)];
}

export function summaryText(view: View): string {
  const found = contrasts(view);
  const notes = found.flatMap((contrast) =>
    notesOn(view, contrast).map((note): [number, string] => [contrast.solver, note]),
  );
  const extras = [...(families(view).size > 1 ? [familiesSheet(view)] : []), tradeOffSheet(view)];
  return [
    ...alarmsOf(view).map(alarmText),
    paragraph(headline(view, found), advice(view, found)),
    sheetText(standingsSheet(view, found)),
    ...notesText(view, notes),
    ...extras
      .filter(({ rows }) => rows.length > 0)
      .map((sheet) => paragraph(`${sheet.title}:`, []) + sheetText(sheet)),
  ].join("\n");
}
