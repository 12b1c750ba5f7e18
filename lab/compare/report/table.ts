// A table as plain text, from which the page, the terminal, Markdown and LaTeX each get their own form.
import { NO_FIGURE } from "./figures.ts";

export interface Cell {
  text: string;
  /** What to sort by, where the text will not do. */
  order?: number;
  /** The best of its row or column. */
  best?: boolean;
}

export interface Table {
  /** Names the table's element, and its file when it is saved. */
  id: string;
  title: string;
  headings: string[];
  /** This many columns are text. The rest are figures, aligned to the right. */
  textColumns: number;
  rows: Cell[][];
}

export function plain(text: string): Cell {
  return { text };
}

export function figure(value: number | undefined, format: (value: number) => string): Cell {
  if (value === undefined || Number.isNaN(value)) return { text: NO_FIGURE };
  return { text: format(value), order: value };
}

/** Marks the lowest, unless all are alike. */
export function withBest(cells: Cell[], eligible: (index: number) => boolean): Cell[] {
  const orders = cells.map(
    ({ order }, index) => (eligible(index) ? order : undefined) ?? Number.POSITIVE_INFINITY,
  );
  const lowest = Math.min(...orders);
  if (orders.every((order) => order === lowest)) return cells;
  return cells.map((cell, index) => ({ ...cell, best: orders[index] === lowest }));
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ");
}

export function markdownOf({ headings, textColumns, rows }: Table): string {
  const escaped = (text: string): string => oneLine(text).replace(/[\\`*_[\]<|&~$]/g, "\\$&");
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |\n`;
  const cellText = ({ text, best }: Cell): string => (best ? `**${escaped(text)}**` : escaped(text));
  const rule = headings.map((_, column) => (column < textColumns ? "---" : "---:"));
  return [headings.map(escaped), rule, ...rows.map((row) => row.map(cellText))].map(line).join("");
}

const LATEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "×": "$\\times$",
  µ: "$\\mu$",
  // At the start of a row, LaTeX would take these two for arguments of the line break before.
  "[": "{[}",
  "*": "{*}",
};

/** A tabular that needs no package. */
export function latexOf({ headings, textColumns, rows }: Table): string {
  const escaped = (text: string): string =>
    oneLine(text)
      .replace(/[\\~^<>|×µ[*&%$#_{}]/g, (found) => LATEX[found] ?? `\\${found}`)
      .replace(/-(?=-)/g, "-{}");
  const line = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
  const cellText = ({ text, best }: Cell): string => (best ? `\\textbf{${escaped(text)}}` : escaped(text));
  return [
    `\\begin{tabular}{${headings.map((_, column) => (column < textColumns ? "l" : "r")).join("")}}`,
    "\\hline",
    line(headings.map(escaped)),
    "\\hline",
    ...rows.map((row) => line(row.map(cellText))),
    "\\hline",
    "\\end{tabular}\n",
  ].join("\n");
}
