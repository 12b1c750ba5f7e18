import { type Command, InvalidArgumentError, Option } from "commander";
import type { Platform } from "../../grader/export/export.ts";
import type { ExportOptions } from "../../grader/export/exporter.ts";
import { terminalText } from "../../grader/report/terminal.ts";

const PLATFORMS: Platform[] = ["canvas", "moodle", "gradescope", "autolab", "prairielearn"];

type Flags = Omit<ExportOptions, "warn"> & { to: Platform; out?: string };

function points(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError("Give a number above 0, such as 100 or 7.5.");
}

function warn(message: string): void {
  process.stderr.write(`satladder: warning: ${terminalText(message)}\n`);
}

export function register(program: Command): void {
  program
    .command("export")
    .description("turn the results of grade into the file that a course platform takes")
    .argument("<results-dir>", "the folder that grade wrote")
    .addOption(new Option("--to <platform>", "where the marks go").choices(PLATFORMS).makeOptionMandatory())
    .option("--out <file>", "write here instead of to standard output")
    .option("--roster <file>", "the gradebook that Canvas exports, or Moodle's grading worksheet")
    .option("--groups <file>", "Canvas's export of a group set, so that every member gets the mark")
    .option("--encoding <name>", "the code page of those files, if not Unicode or Windows-1252")
    .option("--column <name>", "the assignment's title in Canvas, or the problem's name in Autolab")
    .option("--points <n>", "scale the marks so that this is full marks", points)
    .option("--submission <id>", "which submission, for Gradescope, Autolab and PrairieLearn")
    .addHelpText(
      "after",
      `
Examples:
  satladder export results --to canvas --roster gradebook.csv --column "Project 1" --out upload.csv
  satladder export results --to moodle --roster worksheet.csv --out filled.csv`,
    )
    .action(async (results: string, { to, out, ...options }: Flags): Promise<void> => {
      const { runExport } = await import("../../grader/export/export.ts");
      runExport(results, to, out, { ...options, warn });
    });
}
