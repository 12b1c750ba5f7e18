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
import type { Check, Failure, Finding } from "../../grader/exercises/checks/check.ts";
import { EXERCISES, type Exercise, exerciseById, filesUpTo } from "../../grader/exercises/exercises.ts";
import { findingOfCompileError } from "../../grader/exercises/feedback.ts";
import { compile } from "../../grader/exercises/running/compile.ts";
import { DrillProcess } from "../../grader/exercises/running/drill-process.ts";
import { type Files, selectFiles } from "../../grader/exercises/sources.ts";
import type { Sandbox } from "../../grader/sandbox/sandbox.ts";
import type { StageName } from "../../shared/solver.ts";
import { exerciseOfRule } from "./exercise-of-rule.ts";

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
type CompiledStage = { drillProcess: DrillProcess; checkRunner: CheckRunner; focus?: string } | Problem;

export class WorkspaceChecker {
  private readonly assignments = new Map<StageName, StageAssignment>();
  private readonly stages = new Map<StageName, CompiledStage>();
  private readonly checked = new Map<Check, Checked>();

  constructor(
    private readonly sandbox: Sandbox,
    private readonly files: Files,
    private readonly inputs: Inputs,
  ) {}

  assignment(stage: StageName): StageAssignment {
    if (!this.assignments.has(stage)) this.assignments.set(stage, builtInAssignment(stage));
    return this.assignments.get(stage) as StageAssignment;
  }

  async checkExercise(exercise: Exercise): Promise<Checked[]> {
    const checks = checksFor(this.rubricOf(exercise)).filter(
      ({ variants }) => variants || !this.inputs.formula,
    );
    const all: Checked[] = [];
    for (const check of checks) all.push(await this.runCheck(exercise, check));
    return all;
  }

  async close(): Promise<void> {
    for (const compiled of this.stages.values())
      if ("drillProcess" in compiled) await compiled.drillProcess.close();
  }

  /** An exercise that the assignment leaves out may still be needed by one that it has. */
  private rubricOf({ id, stage }: Exercise): Rubric {
    return (
      this.assignment(stage).exercises.find((each) => each.id === id) ?? { id, correctness: 1, efficiency: 0 }
    );
  }

  private async compileOnce(stage: StageName): Promise<CompiledStage> {
    let compiled = this.stages.get(stage);
    if (compiled !== undefined) return compiled;
    const program = await compile(stage, selectFiles(this.files, filesUpTo(stage)));
    if ("code" in program) {
      const drillProcess = new DrillProcess(this.sandbox, program, true);
      compiled = {
        drillProcess,
        checkRunner: new CheckRunner(drillProcess, this.assignment(stage), this.inputs),
      };
    } else {
      const { place, message } = program;
      const holdsError = ({ file }: Exercise): boolean =>
        place === undefined
          ? message.includes(file)
          : Object.hasOwn(selectFiles(this.files, [file]), place.file);
      const toMend =
        EXERCISES.find(holdsError) ?? (EXERCISES.find((each) => each.stage === stage) as Exercise);
      compiled = { toMend, finding: findingOfCompileError(program) };
    }
    this.stages.set(stage, compiled);
    return compiled;
  }

  private async runCheck(exercise: Exercise, check: Check): Promise<Checked> {
    const known = this.checked.get(check);
    if (known !== undefined) return known;
    const compiled = await this.compileOnce(exercise.stage);
    if ("toMend" in compiled) return { check, problem: compiled, printed: "" };
    const rubric = this.rubricOf(exercise);
    if (compiled.focus !== exercise.id) compiled.checkRunner.begin(rubric);
    compiled.focus = exercise.id;
    const result = await compiled.checkRunner.run(check, rubric);
    const checked = {
      check,
      problem: await this.findProblem(exercise, result, compiled.checkRunner),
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
    // An exercise that fails by itself explains whatever goes wrong where it is used. So does a slow one, of slowness.
    for (const need of check.needs.map(exerciseById)) {
      for (const own of CHECKS[need.id]) {
        if (
          own.owner !== undefined ||
          (own.measuresWork && !(check.measuresWork && this.rubricOf(need).budget))
        )
          continue;
        const { problem } = await this.runCheck(need, own);
        if (problem !== undefined) return problem;
      }
    }
    const throwing =
      finding.rule.name === "no-exception"
        ? EXERCISES.find(({ file }) => file === finding.places?.[0]?.file)
        : undefined;
    return problemOf(
      throwing?.id ?? exerciseOfRule(finding.rule.name, check.needs) ?? check.owner ?? exercise.id,
    );
  }
}
