// One round of `check`: a line for each exercise, and then the first failure in full.
import { PUBLIC_SEED } from "../../grader/exercises/check-runner.ts";
import { CHECKS } from "../../grader/exercises/checks/all.ts";
import type { Cnf } from "../../grader/exercises/checks/check.ts";
import { UNFINISHED } from "../../grader/exercises/checks/general-rules.ts";
import { EXERCISES, type Exercise, exerciseById, STAGE_FOLDERS } from "../../grader/exercises/exercises.ts";
import { showPrinted } from "../../grader/exercises/feedback.ts";
import { readStudentFiles } from "../../grader/exercises/sources.ts";
import type { Sandbox } from "../../grader/sandbox/sandbox.ts";
import { UserError } from "../../shared/errors.ts";
import { STAGE_NAMES, type StageName } from "../../shared/solver.ts";
import { explainProblem } from "./explain-problem.ts";
import { PassedStages } from "./passed-stages.ts";
import { type Checked, type Problem, WorkspaceChecker } from "./workspace-checker.ts";

export interface CheckRequest {
  root: string;
  /** A stage, an exercise, or "all". Without one, the stages are taken in order until one does not pass. */
  target?: string;
  seed?: number;
  formula?: Cnf;
}

const HIDDEN_NOTE =
  "Grading runs these same checks on hidden inputs too. To try others: node satladder check --seed 1";
const ID_WIDTH = Math.max(...EXERCISES.map(({ id }) => id.length));

function selection(target: string | undefined): { stages: readonly StageName[]; only?: Exercise } {
  const name = target?.trim().toLowerCase() ?? "all";
  if (name === "all") return { stages: STAGE_NAMES };
  const stage = STAGE_NAMES.find((each, index) =>
    [each, String(index + 1), STAGE_FOLDERS[each]].includes(name),
  );
  if (stage !== undefined) return { stages: [stage] };
  const only = EXERCISES.find(({ id }) => id === name);
  if (only !== undefined) return { stages: [only.stage], only };
  const choices = `a stage (${STAGE_NAMES.join(", ")}, or 1 to 5), "all", or an exercise (${EXERCISES.map(({ id }) => id).join(", ")})`;
  throw new UserError(`there is nothing called ${JSON.stringify(target)} to check; give ${choices}`);
}

function statusLine(exercise: Exercise, all: Checked[]): string {
  const line = (word: string, rest: string): string =>
    `  ${word.padEnd(5)}  ${exercise.id.padEnd(ID_WIDTH)}  ${rest}`;
  const problems = all.flatMap(({ problem }) => problem ?? []);
  const passed = `${all.length - problems.length} of ${all.length} checks pass`;
  const own = problems.filter(({ toMend }) => toMend === exercise);
  const broken = own.find(({ finding }) => finding.rule !== UNFINISHED);
  if (broken !== undefined) return line("FAIL", `${passed}; it breaks the rule ${broken.finding.rule.name}`);
  if (own.length > 0)
    return line(
      "to do",
      problems.length < all.length ? `${passed}; the rest is not written yet` : "not written yet",
    );
  if (problems.length === 0)
    return line("pass", all.length === 1 ? "its check passes" : `all ${all.length} checks pass`);
  const { toMend, finding } = problems[0];
  const until = `${toMend.id} is ${finding.rule === UNFINISHED ? "written" : "mended"}`;
  const drillsPass =
    all.every(({ check, problem }) => problem === undefined || check.owner !== undefined) &&
    problems.length < all.length;
  return drillsPass
    ? line("ok", `its own checks pass; the whole search waits until ${until}`)
    : line("waits", `cannot be checked until ${until}`);
}

/** The one to mend first: that of the earliest exercise, and there a fault before a gap. */
function firstOf(problems: Problem[]): Problem | undefined {
  const rank = ({ toMend, finding }: Problem): number =>
    2 * EXERCISES.indexOf(toMend) + Number(finding.rule === UNFINISHED);
  return problems.toSorted((one, other) => rank(one) - rank(other))[0];
}

function passedLine(target: string | undefined): string {
  if (target === undefined || target === "all") return "Everything passes.";
  return `Everything passes in "${target}"; \`npm run check\` finds what comes next.`;
}

/** Returns whether everything that it checked passed. */
export async function checkWorkspace(
  request: CheckRequest,
  sandbox: Sandbox,
  say: (text: string) => void,
): Promise<boolean> {
  const { root, target, seed = PUBLIC_SEED, formula } = request;
  const { stages, only } = selection(target);
  if (formula !== undefined && !(only && CHECKS[only.id].some(({ variants }) => variants)))
    throw new UserError(
      "--formula needs the name of an exercise whose checks take a formula, such as: check propagate --formula FILE",
    );
  const files = readStudentFiles(root);
  const checker = new WorkspaceChecker(sandbox, files, { seed, side: "public", formula });
  const passed = new PassedStages(root, files);
  const isUsual = only === undefined && seed === PUBLIC_SEED;
  const results: Checked[] = [];
  try {
    for (const stage of stages) {
      const assignment = checker.assignment(stage);
      if (target === undefined && isUsual && passed.has(assignment)) {
        say(`${assignment.title}: passed, and unchanged since`);
        continue;
      }
      say(assignment.title);
      const before = results.length;
      for (const exercise of only ? [only] : assignment.exercises.map(({ id }) => exerciseById(id))) {
        const all = await checker.checkExercise(exercise);
        say(statusLine(exercise, all));
        results.push(...all);
      }
      const passes = results.slice(before).every(({ problem }) => problem === undefined);
      if (passes && isUsual) passed.add(assignment);
      if (!passes && target === undefined) break;
    }
    const first = firstOf(results.flatMap(({ problem }) => problem ?? []));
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
