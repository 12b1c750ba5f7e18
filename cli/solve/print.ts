// The three forms in which `solve` prints its answer.
import { basename } from "node:path";
import type { ByteWriter } from "../../shared/byte-writer.ts";
import type { Model } from "../../shared/model.ts";
import { describeRange } from "../../shared/options.ts";
import type { Profile } from "../../shared/profile.ts";
import type { Answer, Stage } from "../../shared/solver.ts";

const LITERALS_PER_LINE = 10;

export interface Outcome {
  answer: Answer;
  file: string;
  seconds: number;
}

function printLiterals(output: ByteWriter, model: Model, separator: (variable: number) => string): void {
  for (let variable = 1; variable < model.length; variable++) {
    output.number(model[variable] > 0 ? variable : -variable);
    output.text(separator(variable));
  }
  output.text("0\n");
}

export function printCompetition(output: ByteWriter, answer: Answer): void {
  output.text(answer.status === "UNKNOWN" ? "s UNKNOWN\n" : `s ${answer.status}ISFIABLE\n`);
  if (answer.status !== "SAT") return;
  output.text("v ");
  printLiterals(output, answer.model, (variable) => (variable % LITERALS_PER_LINE === 0 ? "\nv " : " "));
}

function competition(output: ByteWriter, { answer }: Outcome): void {
  printCompetition(output, answer);
}

/** What MiniSat writes to its result file. */
function minisat(output: ByteWriter, { answer }: Outcome): void {
  output.text(answer.status === "UNKNOWN" ? "INDET\n" : `${answer.status}\n`);
  if (answer.status === "SAT") printLiterals(output, answer.model, () => " ");
}

function course(output: ByteWriter, { answer, file, seconds }: Outcome): void {
  const name = JSON.stringify(basename(file)).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const solved = answer.status !== "UNKNOWN";
  output.text(
    `{"Instance": ${name}, "Time": ${solved ? seconds.toFixed(2) : '"--"'}, "Result": "${solved ? answer.status : "--"}"`,
  );
  if (answer.status === "SAT") {
    output.text(', "Solution": "');
    for (let variable = 1; variable < answer.model.length; variable++) {
      output.text(`${variable > 1 ? " " : ""}${variable} ${answer.model[variable] > 0}`);
    }
    output.text('"');
  }
  output.text("}\n");
}

export const PRINTERS = { competition, minisat, course };

export function describeOptions(stage: Stage): string {
  const entries = Object.entries(stage.options).map(
    ([name, option]) => `${name}=${option.default}  (${describeRange(option)})\n    ${option.help}\n`,
  );
  return `Options of ${stage.name}, with their defaults:\n\n${entries.join("")}`;
}

/** Targets are shares of the search, which is the two modes together, and so are the other columns. */
export function describeProfile({ parts }: Profile): string {
  const modes = [parts.get("focused"), parts.get("stable")];
  const searchTicks = modes.reduce((sum, part) => sum + (part?.ticks ?? 0), 0);
  const searchSeconds = modes.reduce((sum, part) => sum + (part?.seconds ?? 0), 0);
  const percent = (share: number | undefined): string =>
    Number.isFinite(share) ? `${(100 * Number(share)).toFixed(1)}%` : "-";
  const row = (name: string, ...cells: string[]): string =>
    `c profile ${name.padEnd(13)}${cells.map((cell) => cell.padStart(9)).join("")}\n`;
  const rows = [...parts].map(([name, { target, ticks, seconds }]) =>
    row(
      name,
      percent(target),
      percent(ticks / searchTicks),
      percent(seconds / searchSeconds),
      seconds.toFixed(3),
    ),
  );
  return `c shares are of the search: focused and stable mode together\n${row("part", "target", "ticks", "time", "seconds")}${rows.join("")}`;
}
