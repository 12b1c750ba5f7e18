// A different sheet for each student. It depends on the seed and on who they are, so a late arrival changes no other's.
import { createHash } from "node:crypto";
import { Random } from "../../shared/random.ts";
import { cdclQuiz } from "./cdcl.ts";
import { dpllQuiz } from "./dpll.ts";
import { heuristicsQuiz } from "./heuristics.ts";
import type { Sheet, StageQuiz } from "./sheet.ts";
import { identityOf, type Student } from "./students.ts";
import { watchedQuiz } from "./watched.ts";

/** By stage, from the first. */
export const QUIZZES: readonly StageQuiz[] = [dpllQuiz, heuristicsQuiz, watchedQuiz, cdclQuiz];

/** Hundreds of times what any stage needs on average, so reaching it means that the stage's search has changed. */
const MOST_CANDIDATES = 1_000_000;

export interface Paper {
  student: Student;
  sheet: Sheet;
}

function findSheet(quiz: StageQuiz, random: Random, taken: Set<string>): Sheet {
  for (let tried = 0; tried < MOST_CANDIDATES; tried++) {
    const sheet = quiz.draw(random);
    if (sheet === undefined || taken.has(JSON.stringify(sheet.clauses))) continue;
    taken.add(JSON.stringify(sheet.clauses));
    return sheet;
  }
  throw new Error(`no formula fits the quiz on ${quiz.title}`);
}

export function papersFor(stage: number, seed: number, students: readonly Student[]): Paper[] {
  const taken = new Set<string>();
  return students.map((student, place) => {
    const hash = createHash("sha256")
      .update(JSON.stringify([seed, identityOf(student) || place]))
      .digest();
    return { student, sheet: findSheet(QUIZZES[stage - 1], new Random(hash.readUIntBE(0, 6)), taken) };
  });
}
