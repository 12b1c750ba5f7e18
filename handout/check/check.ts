// One round of `check`: a line for each exercise, and then the first failure in full.

import { PUBLIC_SEED } from "../../grader/exercises/check-runner.ts";
import { CHECKS } from "../../grader/exercises/checks/all.ts";
import { type Check, isSmall, SCALES, scaleOf } from "../../grader/exercises/checks/check.ts";
import { UNFINISHED } from "../../grader/exercises/checks/general-rules.ts";
import { REAL_WORK } from "../../grader/exercises/checks/real-work.ts";
import { cutSource } from "../../grader/exercises/cut.ts";
import {
  EXERCISE_FILES,
  EXERCISES,
  type Exercise,
  exerciseById,
  filesUpTo,
} from "../../grader/exercises/exercises.ts";
import { showPrinted } from "../../grader/exercises/feedback.ts";
import { type Files, readStudentFiles } from "../../grader/exercises/sources.ts";
import type { Sandbox } from "../../grader/sandbox/sandbox.ts";
import { UserError } from "../../shared/errors.ts";
import { packageHas, packageText } from "../../shared/installation.ts";
import { explainProblem } from "./explain-problem.ts";
import { Passed } from "./passed.ts";
import { type CheckRequest, passedLine, selection } from "./request.ts";
import { statusLine } from "./status-line.ts";
import { type Checked, type Problem, WorkspaceChecker } from "./workspace-checker.ts";

const HIDDEN_NOTE =
  "Grading runs the small checks on hidden inputs too. To try others: node satladder check --seed 1";

/** The one to mend first: that of the earliest exercise, and there a fault before a gap. */
function firstOf(problems: Problem[]): Problem | undefined {
  const rank = ({ toMend, finding }: Problem): number =>
    2 * EXERCISES.indexOf(toMend) + Number(finding.rule === UNFINISHED);
  return problems.toSorted((one, other) => rank(one) - rank(other))[0];
}

function problemsIn(all: Checked[]): Problem[] {
  return all.flatMap(({ problem }) => problem ?? []);
}

/** Runs the checks of a stage, the smallest first, and says how each exercise did. A fault ends it at that scale. */
async function checkStage(
  exercises: Exercise[],
  checksOf: (exercise: Exercise) => Check[],
  run: (exercise: Exercise, check: Check) => Promise<Checked>,
  say: (text: string) => void,
): Promise<Checked[]> {
  const results = new Map(exercises.map((exercise): [Exercise, Checked[]] => [exercise, []]));
  const all = (): Checked[] => [...results.values()].flat();
  function mayRun(own: Checked[], { scale }: Check): boolean {
    const problems = problemsIn(all());
    if (problems.some(({ finding }) => finding.rule !== UNFINISHED)) return false;
    return scale === "real"
      ? problems.length === 0
      : own.every(({ check, problem }) => !problem || check.owner);
  }
  for (const scale of SCALES) {
    for (const [exercise, own] of results) {
      for (const check of checksOf(exercise).filter((each) => scaleOf(each) === scale)) {
        // The check on real work is run once, and counts for every exercise.
        const isDone = all().some((each) => each.check === check);
        if (isSmall(check) || isDone || mayRun(own, check)) own.push(await run(exercise, check));
      }
    }
  }
  // A part may have failed a larger check of its own, which was run out of turn to explain another's failure.
  for (const problem of problemsIn(all())) {
    const own = problem.run && results.get(problem.run.exercise);
    if (problem.run && own?.every(({ check }) => check !== problem.run?.check))
      own.push({ check: problem.run.check, problem, printed: "" });
  }
  const blocker = firstOf(problemsIn(all()));
  for (const [exercise, own] of results)
    say(statusLine(exercise, own, own.length < checksOf(exercise).length ? blocker : undefined));
  return all();
}

/** Returns whether everything that it checked passed. */
export async function checkWorkspace(
  request: CheckRequest,
  sandbox: Sandbox,
  say: (text: string) => void,
): Promise<boolean> {
  const { root, target, seed = PUBLIC_SEED, formula } = request;
  const { stages, only } = selection(target, EXERCISES, "an exercise");
  if (formula !== undefined && !(only && CHECKS[only.id].some(({ variants }) => variants)))
    throw new UserError(
      "--formula needs the name of an exercise whose checks take a formula, such as: check propagate --formula FILE",
    );
  // A file that is missing gets no marks, so the reference must not stand in for it here either.
  const starter = [...EXERCISE_FILES]
    .filter(packageHas)
    .map((path) => [path, cutSource(path, packageText(path))]);
  const files: Files = { ...Object.fromEntries(starter), ...readStudentFiles(root) };
  const checker = new WorkspaceChecker(sandbox, files, { seed, side: "public", formula });
  const isUsual = only === undefined && seed === PUBLIC_SEED;
  const skipsPassed = target === undefined && isUsual;

  function checksOf(exercise: Exercise): Check[] {
    return checker.checksOf(exercise).concat((only === undefined && REAL_WORK[exercise.stage]) || []);
  }
  async function run(exercise: Exercise, check: Check): Promise<Checked> {
    if (check.scale === "full" && only === undefined) await checker.startRealWork(exercise.stage);
    if (isSmall(check) || check.scale === "real" || !isUsual) return checker.runCheck(exercise, check);
    const paths = [exercise.id, ...check.needs].map((id) => exerciseById(id).file);
    const passed = new Passed(
      root,
      `${exercise.id} ${check.name}`,
      checker.assignment(exercise.stage),
      files,
      paths,
    );
    if (skipsPassed && passed.isKnown) return { check, problem: undefined, printed: "" };
    const checked = await checker.runCheck(exercise, check);
    if (checked.problem === undefined) passed.remember();
    return checked;
  }

  const results: Checked[] = [];
  try {
    for (const stage of stages) {
      const assignment = checker.assignment(stage);
      const passed = new Passed(root, stage, assignment, files, filesUpTo(stage));
      if (skipsPassed && passed.isKnown) {
        say(`${assignment.title}: passed, and unchanged since`);
        continue;
      }
      say(assignment.title);
      const exercises = only ? [only] : assignment.exercises.map(({ id }) => exerciseById(id));
      const all = await checkStage(exercises, checksOf, run, say);
      results.push(...all);
      const passes = problemsIn(all).length === 0;
      if (passes && isUsual) passed.remember();
      if (!passes && target === undefined) break;
    }
    const first = firstOf(problemsIn(results));
    if (first !== undefined) say("These are the public inputs. Grading adds hidden ones.");
    const printed = showPrinted(results);
    const isSilent = first?.run?.failure.printed === "" || first === undefined;
    if (isSilent && printed !== "") say(`\n${printed}`);
    say(
      first === undefined
        ? `\n${passedLine(target)} ${HIDDEN_NOTE}`
        : `\n${await explainProblem(root, files, first, seed)}`,
    );
    return first === undefined;
  } finally {
    await checker.close();
  }
}
