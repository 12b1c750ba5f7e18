// One round of `check` in an open workspace: a line for each requirement, and then the first failure in full.
// The program is built and run in copies, just as in grading.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { builtInAssignment } from "../../grader/exercises/assignment.ts";
import { PUBLIC_SEED } from "../../grader/exercises/check-runner.ts";
import type { Failure } from "../../grader/exercises/checks/check.ts";
import { readingFor } from "../../grader/exercises/feedback.ts";
import { SAVED_FOLDER } from "../../grader/exercises/workspace.ts";
import { ensureBuilt } from "../../grader/jobs/build.ts";
import { ContentStore } from "../../grader/jobs/store.ts";
import { isUnwritten, showRequirementFailure, topicOf } from "../../grader/open/feedback.ts";
import { readManifest } from "../../grader/open/manifest.ts";
import { buildTaskOf, OpenProgram } from "../../grader/open/program.ts";
import type { Requirement } from "../../grader/open/requirement.ts";
import { REQUIREMENTS, requirementsOf } from "../../grader/open/requirements.ts";
import { type Tally, Trying } from "../../grader/open/trying.ts";
import { formatCount } from "../../grader/pages/numbers.ts";
import type { Sandbox } from "../../grader/sandbox/sandbox.ts";
import { UserError } from "../../shared/errors.ts";
import { writeDimacsFile } from "../../shared/file-output.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { terminalLines } from "../../shared/text.ts";
import { type CheckRequest, passedLine, selection } from "./request.ts";
import { saveTrace } from "./save-trace.ts";

const ID_WIDTH = Math.max(...REQUIREMENTS.map(({ id }) => id.length));
const HIDDEN_NOTE = "Grading adds hidden formulas. To try others: node satladder check all --seed 1";

type Say = (text: string) => void;

/** On their own machine, a student's tools need the student's environment. */
function trusting(sandbox: Sandbox): Sandbox {
  return {
    containment: sandbox.containment,
    withScratch: (use) => sandbox.withScratch(use),
    start: (command) => sandbox.start({ ...command, trusted: true }),
    run: (command) => sandbox.run({ ...command, trusted: true }),
    close: () => sandbox.close(),
  };
}

function statusLine({ id, budget }: Requirement, { failure, count }: Tally): string {
  const line = (word: string, rest: string): string =>
    `  ${word.padEnd(5)}  ${id.padEnd(ID_WIDTH)}  ${rest}`.trimEnd();
  if (budget && count !== undefined)
    return line(
      failure ? "FAIL" : "pass",
      `${formatCount(count)} ${budget.unit}; the budget is ${formatCount(budget.most)}`,
    );
  if (failure === undefined) return line("pass", "");
  return isUnwritten(failure)
    ? line("to do", "it answers UNKNOWN")
    : line("FAIL", `it breaks the rule ${failure.finding.rule.name}`);
}

async function explain(
  { root, seed }: CheckRequest,
  trying: Trying,
  requirement: Requirement,
  given: Failure,
): Promise<string> {
  if (isUnwritten(given))
    return `Stage ${requirement.stage} is not written yet, or it gives up.\n  ${readingFor(topicOf(requirement))}`;
  const failure = await trying.simplify(requirement, given);
  const { trial, finding } = failure;
  const replay = [`node satladder check ${requirement.id}${seed ? ` --seed ${seed}` : ""}`];
  if (requirement.stage !== "portfolio") {
    const stem = `${SAVED_FOLDER}/${requirement.id}`;
    mkdirSync(join(root, SAVED_FOLDER), { recursive: true });
    writeDimacsFile(formulaFromClauses(trial.clauses, trial.variables), join(root, `${stem}.cnf`));
    if (finding.overrun === undefined)
      replay[0] = `node satladder check ${requirement.id} --formula ${stem}.cnf`;
    const heuristic = trial.options.heuristic ? ` --heuristic ${trial.options.heuristic}` : "";
    replay.push(
      `node satladder solve ${stem}.cnf --stage ${requirement.stage}${heuristic}`,
      ...(await saveTrace(root, stem, trial, finding)),
    );
  }
  return `Your program fails the requirement "${requirement.title}".\n\n${showRequirementFailure(requirement, failure, replay)}`;
}

async function checkProgram(request: CheckRequest, program: OpenProgram, say: Say): Promise<boolean> {
  const { target, seed = PUBLIC_SEED, formula } = request;
  const { stages, only } = selection(target, REQUIREMENTS, "a requirement");
  const problems: [Trying, Requirement, Failure][] = [];
  for (const stage of stages) {
    const assignment = builtInAssignment(stage);
    const trying = new Trying(program, assignment, { seed, side: "public", formula });
    say(assignment.title);
    for (const requirement of only ? [only] : requirementsOf(stage)) {
      const tally = await trying.tally(requirement, true);
      say(statusLine(requirement, tally));
      if (tally.failure) problems.push([trying, requirement, tally.failure]);
    }
    if (problems.length > 0 && target === undefined) break;
  }
  // A step that breaks a rule explains a wrong answer, and not the other way round.
  const first =
    problems.find(
      ([trying, , failure]) => trying === problems[0][0] && failure.finding.trace && !isUnwritten(failure),
    ) ?? problems[0];
  say(
    `\n${first === undefined ? `${passedLine(target, "node satladder check")} ${HIDDEN_NOTE}` : await explain(request, ...first)}`,
  );
  return first === undefined;
}

/** Returns whether everything that it checked passed. */
export async function checkOpenWorkspace(
  request: CheckRequest,
  sandbox: Sandbox,
  say: Say,
): Promise<boolean> {
  const { only } = selection(request.target, REQUIREMENTS, "a requirement");
  if (request.formula !== undefined && (only === undefined || only.stage === "portfolio"))
    throw new UserError(
      "--formula needs the name of a requirement of stages 1 to 4, such as: check dpll-propagation --formula FILE",
    );
  const manifest = readManifest(request.root);
  return sandbox.withScratch(async (folder) => {
    const site = { store: new ContentStore(folder), sandbox: trusting(sandbox) };
    const built = await ensureBuilt(buildTaskOf(request.root, manifest, site.store), site);
    if (built.outcome.built) return checkProgram(request, new OpenProgram(site, built, manifest), say);
    say(`Your program does not build.\n\n${terminalLines(built.outcome.log)}`);
    return false;
  });
}
