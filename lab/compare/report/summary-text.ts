// What `compare` prints.
import { textTable } from "../../../grader/pages/text-table.ts";
import { terminalLines, terminalText } from "../../../shared/text.ts";
import type { View } from "../statistics/measures.ts";
import { contrasts } from "../statistics/paired.ts";
import { families } from "../statistics/standings.ts";
import { type Alarm, alarmsOf } from "./alarms.ts";
import { headline } from "./findings.ts";
import { spreadTable } from "./instance-tables.ts";
import { advice, sharedNotes } from "./notes.ts";
import { familiesTable, standingsTable, tradeOffTable } from "./summary-tables.ts";
import type { Table } from "./table.ts";

export function plainTextOf({ headings, rows, textColumns }: Table): string {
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

export function summaryText(view: View): string {
  const found = contrasts(view);
  const notes = sharedNotes(view, found);
  const decisions = tradeOffTable(view);
  const extras = [
    ...(families(view).size > 1 ? [familiesTable(view)] : []),
    ...(view.instances.length === 1 && view.seeds.length > 1 ? [spreadTable(view, 0)] : []),
    { ...decisions, title: `Decisions and their cost. ${decisions.title}` },
  ];
  return [
    ...alarmsOf(view).map(alarmText),
    paragraph(headline(view, found), advice(view, found)),
    plainTextOf(standingsTable(view, found)),
    ...(notes.length > 0 ? [paragraph("On the ratios:", notes)] : []),
    ...extras
      .filter(({ rows }) => rows.length > 0)
      .map((table) => paragraph(`${table.title}:`, []) + plainTextOf(table)),
  ].join("\n");
}
