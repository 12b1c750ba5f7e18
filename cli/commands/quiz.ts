import type { Command } from "commander";
import type { QuizFlags } from "../../lab/quiz/command.ts";
import { wholeNumber } from "../arguments.ts";

export function register(program: Command): void {
  program
    .command("quiz")
    .description("write a different sheet of questions for each student, and a key with worked answers")
    .requiredOption("--stage <name>", "dpll, heuristics, watched or cdcl, or 1 to 4")
    .requiredOption(
      "--seed <n>",
      "the same seed gives the same sheets and key, so keep it secret",
      wholeNumber(0),
    )
    .requiredOption("--out <folder>", "where sheets.html and key.html go")
    .option(
      "--roster <file>",
      "a Canvas gradebook, a Moodle worksheet, a CSV file with headings, or one name to a line",
    )
    .option("--sheets <n>", "sheets without a name (default 30, and with a roster none)", wholeNumber(1))
    .addHelpText(
      "after",
      "\nExample:\n  satladder quiz --stage 4 --seed 80417326 --roster class.csv --out quiz",
    )
    .action(async (flags: QuizFlags) => (await import("../../lab/quiz/command.ts")).runQuiz(flags));
}
