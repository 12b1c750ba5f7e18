// `quiz`, from flags to the sheets and their key.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeWhole } from "../../grader/jobs/files.ts";
import { counted, formatCount } from "../../grader/pages/numbers.ts";
import { UserError } from "../../shared/errors.ts";
import { terminalText } from "../../shared/text.ts";
import { findStage, STAGES } from "../../stages/ladder.ts";
import { keyPage, sheetsPage } from "./pages.ts";
import { papersFor, QUIZZES } from "./sheets.ts";
import { readStudents, type Student } from "./students.ts";

const MOST_SHEETS = 2000;

export interface QuizFlags {
  stage: string;
  seed: number;
  out: string;
  roster?: string;
  sheets?: number;
}

function studentsFor({ roster, sheets = roster === undefined ? 30 : 0 }: QuizFlags): Student[] {
  const warn = (message: string): void => void process.stderr.write(`warning: ${terminalText(message)}\n`);
  const named = roster === undefined ? [] : readStudents(roster, warn);
  const count = named.length + sheets;
  if (count > MOST_SHEETS)
    throw new UserError(
      `that is ${formatCount(count)} sheets, and the limit is ${formatCount(MOST_SHEETS)}; make them a section at a time`,
    );
  return [...named, ...Array.from({ length: sheets }, () => ({ name: "", id: "" }))];
}

export function runQuiz(flags: QuizFlags): void {
  const { seed, out } = flags;
  const stage = STAGES.indexOf(findStage(flags.stage)) + 1;
  if (stage > QUIZZES.length)
    throw new UserError("the portfolio has no search to work by hand; give one of stages 1 to 4");
  const students = studentsFor(flags);
  mkdirSync(out, { recursive: true });
  const papers = papersFor(stage, seed, students);
  const [sheets, key] = [join(out, "sheets.html"), join(out, "key.html")];
  writeWhole(key, keyPage(stage, seed, papers));
  writeWhole(sheets, sheetsPage(stage, papers));
  process.stdout.write(
    `${counted(papers.length, "sheet")}, one to a page: ${pathToFileURL(sheets).href}\nThe key: ${pathToFileURL(key).href}\n`,
  );
}
