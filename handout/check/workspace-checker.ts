// Checks a workspace on the student's own code alone. With no reference to stand in for other exercises, a failure
// may be the fault of any exercise that the check runs, so each is followed back to the one that must be mended.

import { builtInAssignment, type Rubric, type StageAssignment } from "../../grader/exercises/assignment.ts";
import {
  type CheckResult,
  CheckRunner,
  checksFor,
  type Inputs,
} from "../../grader/exercises/check-runner.ts";
import { CHECKS } from "../../grader/exercises/checks/all.ts";
import {
  type Check,
  type Failure,
  type Finding,
  SCALES,
  scaleOf,
} from "../../grader/exercises/checks/check.ts";
import { REAL_WORK } from "../../grader/exercises/checks/real-work.ts";
import { EXERCISES, type Exercise, exerciseById, filesUpTo } from "../../grader/exercises/exercises.ts";
import { findingOfCompileError } from "../../grader/exercises/feedback.ts";
import { compile, type Place, type Program } from "../../grader/exercises/running/compile.ts";
import { DrillProcess } from "../../grader/exercises/running/drill-process.ts";
import { type Files, selectFiles } from "../../grader/exercises/sources.ts";
import type { Sandbox } from "../../grader/sandbox/sandbox.ts";
import type { StageName } from "../../shared/solver.ts";
import { exerciseOfRule } from "./exercise-of-rule.ts";

/** By scale: with more clauses than this, any check may meet the faults that the checks of that scale are for. */
const CLAUSES_AT = { awkward: 256, full: 1000 };

export interface Problem {
  /** Not always the exercise that was being checked. */
  toMend: Exercise;
  finding: Finding;
  /** Undefined if the code does not compile. */
  run?: { exercise: Exercise; check: Check; failure: Failure; checkRunner: CheckRunner };
}

export interface Checked {
  check: Check;
  problem: Problem | undefined;
  printed: string;
}

/** `focus` is the exercise whose work is being counted. Code that does not compile is a problem instead. */
type CompiledStage = { program: Program; checkRunner: CheckRunner; focus?: string } | Problem;

interface Started {
  checkRunner: CheckRunner;
  result: Promise<CheckResult>;
}

function rankOf(check: Check): number {
  return SCALES.indexOf(scaleOf(check));
}

/** The largest scale at which a part's own failure explains this one. A few small checks have a long input. */
function reachOf(check: Check, { trial, finding }: Failure): number {
  const size = finding.overrun === undefined ? trial.clauses.length : 0;
  const scale = size > CLAUSES_AT.full ? "full" : size > CLAUSES_AT.awkward ? "awkward" : "small";
  return Math.max(rankOf(check), SCALES.indexOf(scale));
}

export class WorkspaceChecker {
  private readonly assignments = new Map<StageName, StageAssignment>();
  private readonly stages = new Map<StageName, CompiledStage>();
  private readonly checked = new Map<Check, Checked>();
  private readonly realWork = new Map<StageName, Started>();
  private readonly processes: DrillProcess[] = [];

  constructor(
    private readonly sandbox: Sandbox,
    private readonly files: Files,
    private readonly inputs: Inputs,
  ) {}

  assignment(stage: StageName): StageAssignment {
    if (!this.assignments.has(stage)) this.assignments.set(stage, builtInAssignment(stage));
    return this.assignments.get(stage) as StageAssignment;
  }

  checksOf(exercise: Exercise): Check[] {
    return checksFor(this.rubricOf(exercise)).filter(({ variants }) => variants || !this.inputs.formula);
  }

  async close(): Promise<void> {
    for (const drillProcess of this.processes) await drillProcess.close();
    // Real work that was only just starting has missed that, and is left to end.
    await Promise.allSettled([...this.realWork.values()].map(({ result }) => result));
    for (const drillProcess of this.processes) await drillProcess.close();
  }

  /** Real work takes the longest, so it has a process of its own, and may be started ahead of its turn. */
  async startRealWork(stage: StageName): Promise<Started | undefined> {
    const [compiled, check] = [await this.compileOnce(stage), REAL_WORK[stage]];
    if (check !== undefined && "program" in compiled && !this.realWork.has(stage)) {
      const checkRunner = this.runnerOf(stage, compiled.program);
      checkRunner.beginWhole();
      const result = checkRunner.run(check);
      // If its turn never comes, `close` ends it with an error that nobody needs.
      result.catch(() => {});
      this.realWork.set(stage, { checkRunner, result });
    }
    return this.realWork.get(stage);
  }

  private runnerOf(stage: StageName, program: Program): CheckRunner {
    const drillProcess = new DrillProcess(this.sandbox, program, true);
    this.processes.push(drillProcess);
    return new CheckRunner(drillProcess, this.inputs, this.assignment(stage));
  }

  /** An exercise that the assignment leaves out may still be needed by one that it has. */
  private rubricOf({ id, stage }: Exercise): Rubric {
    return (
      this.assignment(stage).exercises.find((each) => each.id === id) ?? { id, correctness: 1, efficiency: 0 }
    );
  }

  /** Whether the place is in this exercise file, or in one of its helpers. */
  private uses(file: string, place: Place): boolean {
    return Object.hasOwn(selectFiles(this.files, [file]), place.file);
  }

  private async compileOnce(stage: StageName): Promise<CompiledStage> {
    let compiled = this.stages.get(stage);
    if (compiled !== undefined) return compiled;
    const program = await compile(stage, selectFiles(this.files, filesUpTo(stage)));
    if ("code" in program) compiled = { program, checkRunner: this.runnerOf(stage, program) };
    else {
      const { place, message } = program;
      const holdsError = ({ file }: Exercise): boolean =>
        place === undefined ? message.includes(file) : this.uses(file, place);
      const toMend =
        EXERCISES.find(holdsError) ?? (EXERCISES.find((each) => each.stage === stage) as Exercise);
      compiled = { toMend, finding: findingOfCompileError(program) };
    }
    this.stages.set(stage, compiled);
    return compiled;
  }

  async runCheck(exercise: Exercise, check: Check): Promise<Checked> {
    const known = this.checked.get(check);
    if (known !== undefined) return known;
    const compiled = await this.compileOnce(exercise.stage);
    if ("toMend" in compiled) return { check, problem: compiled, printed: "" };
    const rubric = this.rubricOf(exercise);
    if (compiled.focus !== exercise.id) compiled.checkRunner.begin(rubric, true);
    compiled.focus = exercise.id;
    const started = check.scale === "real" ? await this.startRealWork(exercise.stage) : undefined;
    const { checkRunner } = started ?? compiled;
    const result = await (started?.result ?? checkRunner.run(check, rubric));
    result.failure = await checkRunner.locate(result);
    const checked = {
      check,
      problem: await this.findProblem(exercise, result, checkRunner),
      printed: result.printed,
    };
    this.checked.set(check, checked);
    return checked;
  }

  private async findProblem(
    exercise: Exercise,
    { check, failure }: CheckResult,
    checkRunner: CheckRunner,
  ): Promise<Problem | undefined> {
    if (failure === undefined) return undefined;
    const { finding } = failure;
    const problemOf = (id: string): Problem => ({
      toMend: exerciseById(id),
      finding,
      run: { exercise, check, failure, checkRunner },
    });
    const gap = EXERCISES.find(({ id }) => id === finding.unfinished);
    if (gap !== undefined) return problemOf(gap.id);
    const reach = reachOf(check, failure);
    // An exercise that fails by itself explains whatever goes wrong where it is used. So does a slow one, of slowness.
    for (const need of check.needs.map(exerciseById)) {
      for (const own of CHECKS[need.id]) {
        if (
          own.owner !== undefined ||
          rankOf(own) > reach ||
          (own.measuresWork && !(check.measuresWork && this.rubricOf(need).budget))
        )
          continue;
        const { problem } = await this.runCheck(need, own);
        if (problem !== undefined) return problem;
      }
    }
    // On real work every exercise has passed its own checks, so the line where it went wrong is the best lead.
    const isReal = check.scale === "real";
    const [place] = isReal || finding.rule.name === "no-exception" ? (finding.places ?? []) : [];
    const holder =
      place && EXERCISES.find(({ file }) => (isReal ? this.uses(file, place) : file === place.file));
    const suspects = check.owner === undefined ? [...check.needs, exercise.id] : check.needs;
    return problemOf(
      holder?.id ?? exerciseOfRule(finding.rule.name, suspects, isReal) ?? check.owner ?? exercise.id,
    );
  }
}
