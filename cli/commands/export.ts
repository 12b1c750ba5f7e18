import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { AutograderOptions } from "../../grader/marks/gradebooks/autograder-zip.ts";
import type { Platform } from "../../grader/marks/gradebooks/export.ts";
import type { ExportOptions } from "../../grader/marks/gradebooks/exporter.ts";
import { UserError } from "../../shared/errors.ts";
import { terminalText } from "../../shared/text.ts";
import { collect, oneOf, seconds, wholeNumber } from "../arguments.ts";

const PLATFORMS: Platform[] = ["canvas", "moodle", "gradescope", "autolab", "prairielearn"];
const AUTOGRADER_FLAGS = [
  "assignment",
  "suite",
  "hiddenSuite",
  "timeout",
  "memory",
  "secretFile",
  "packages",
  "points",
];

type Flags = Omit<ExportOptions & AutograderOptions, "warn"> & {
  to: Platform;
  out?: string;
  feedback?: string;
  autograder?: string;
};

const EXAMPLES = `
Examples:
  satladder export results --to canvas --roster gradebook.csv --column "Project 1" --out upload.csv
  satladder export results --to moodle --roster worksheet.csv --out filled.csv
  satladder export --to gradescope --autograder autograder.zip --assignment contest.yaml`;

function points(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError("Give a number above 0, such as 100 or 7.5.");
}

function warn(message: string): void {
  process.stderr.write(`warning: ${terminalText(message)}\n`);
}

async function run(results: string | undefined, { to, autograder, ...flags }: Flags): Promise<void> {
  if (autograder === undefined) {
    if (results === undefined)
      throw new UserError("name the folder that grade wrote, or ask for an --autograder");
    const { out, feedback, ...options } = flags;
    if (out !== undefined && feedback !== undefined && resolve(out) === resolve(feedback))
      throw new UserError(`${out}: give --out and --feedback different names`);
    const { runExport, runFeedbackExport } = await import("../../grader/marks/gradebooks/export.ts");
    if (feedback !== undefined) await runFeedbackExport(results, to, feedback, warn);
    if (feedback !== undefined && (out ?? options.roster) === undefined) return;
    return runExport(results, to, out, { ...options, warn });
  }
  if (to !== "gradescope") throw new UserError("--autograder goes with --to gradescope");
  const stray =
    results ??
    Object.keys(flags)
      .filter((name) => !AUTOGRADER_FLAGS.includes(name))
      .map((name) => `--${name}`)[0];
  if (stray !== undefined) throw new UserError(`${stray} does not go with --autograder`);
  const { writeAutograderZip } = await import("../../grader/marks/gradebooks/autograder-zip.ts");
  await writeAutograderZip(autograder, { ...flags, warn });
  process.stdout.write(
    `Wrote ${autograder}. It holds the solutions and the secret seed: keep it from students.\n`,
  );
}

export function register(program: Command): void {
  program
    .command("export")
    .description("turn the results of grade into the file that a course platform takes")
    .argument("[results-dir]", "the folder that grade wrote")
    .requiredOption("--to <platform>", PLATFORMS.join(", "), oneOf(PLATFORMS))
    .option("--out <file>", "write here instead of to standard output")
    .option("--roster <file>", "the gradebook that Canvas exports, or Moodle's grading worksheet")
    .option("--feedback <zip>", "write every student's page to this zip, to upload to Canvas or Moodle")
    .option("--keep-existing", "leave alone the marks that the roster has already")
    .option("--groups <file>", "Canvas's export of a group set, so that every member gets the mark")
    .option("--encoding <name>", "the code page of those files, if not Unicode or Windows-1252")
    .option("--column <name>", "the assignment's title in Canvas, or the problem's name in Autolab")
    .option("--points <n>", "scale the marks so that this is full marks", points)
    .option("--submission <id>", "which submission, for Gradescope, Autolab and PrairieLearn")
    .optionsGroup("A Gradescope autograder, which needs no results:")
    .option("--autograder <zip>", "where to write it")
    .option("--assignment <file>", "a contest's or a ladder assignment's YAML file")
    .option("--suite <dir>", "a folder of formulas, or a built-in suite; may be repeated", collect)
    .option("--hidden-suite <dir>", "the same, but students see only counts of verdicts", collect)
    .option("--timeout <seconds>", "CPU time for one run", seconds)
    .option("--memory <MiB>", "memory for one run", wholeNumber(1, 2 ** 24))
    .option("--secret-file <file>", "holds the secret seed (default: $SATLADDER_SECRET, or a new one)")
    .option("--packages <names...>", "Ubuntu packages to install (a contest's default: C, C++, Java, Python)")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
