// Explains one failure in full, and saves its formula, its trace and a page that steps through it.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PUBLIC_SEED } from "../../grader/exercises/check-runner.ts";
import { showFailure } from "../../grader/exercises/feedback.ts";
import type { Files } from "../../grader/exercises/sources.ts";
import { SAVED_FOLDER } from "../../grader/exercises/workspace.ts";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { saveTrace } from "./save-trace.ts";
import type { Problem } from "./workspace-checker.ts";

export async function explainProblem(
  root: string,
  files: Files,
  { toMend, finding, run }: Problem,
  seed: number,
): Promise<string> {
  if (run === undefined || finding.unfinished !== undefined)
    return showFailure({ exercise: toMend, finding, printed: run?.failure.printed, files });
  const { trial, finding: small, printed } = await run.checkRunner.simplify(run.check, run.failure);
  const stem = `${SAVED_FOLDER}/${toMend.id}`;
  const isReal = run.check.scale === "real";
  const command = `node satladder check ${isReal ? run.exercise.stage : run.exercise.id}`;
  const takesFormula = run.check.variants !== undefined && !isReal;
  const replay = [
    takesFormula
      ? `${command} --formula ${stem}.cnf --seed ${trial.seed}`
      : command + (seed === PUBLIC_SEED ? "" : ` --seed ${seed}`),
  ];
  if (run.check.variants !== undefined || small.trace !== undefined) {
    mkdirSync(join(root, SAVED_FOLDER), { recursive: true });
    writeFileSync(join(root, `${stem}.cnf`), dimacsText(formulaFromClauses(trial.clauses, trial.variables)));
    if (small.solveFlags !== undefined)
      replay.push(`node satladder solve ${stem}.cnf ${small.solveFlags} --proof ${stem}.drat`);
    replay.push(...(await saveTrace(root, stem, trial, small)));
  }
  const heading = isReal
    ? `The check "${run.check.name}" fails. It runs all your files, and the likeliest to be at fault is ${toMend.file}.`
    : `${toMend.file} fails the check "${run.check.name}".`;
  return `${heading}\n\n${showFailure({ exercise: toMend, finding: small, printed, files, replay })}`;
}
