// Checks a workspace on the student's own code alone. With no reference to stand in for other exercises, a failure
// may be the fault of any exercise that the check runs, so each is followed back to the one that must be mended.

import { type Assignment, builtInAssignment, type Rubric } from "../../grader/exercises/assignment.ts";
import {
  type CheckResult,
  CheckRunner,
  checksFor,
  type Inputs,
} from "../../grader/exercises/check-runner.ts";
import { CHECKS } from "../../grader/exercises/checks/all.ts";
import type { Check, Finding } from "../../grader/exercises/checks/check.ts";
import { EXERCISES, type Exercise, exerciseById, filesUpTo } from "../../grader/exercises/exercises.ts";
import { findingOfCompileError } from "../../grader/exercises/feedback.ts";
import { compile } from "../../grader/exercises/running/compile.ts";
import { DrillProcess } from "../../grader/exercises/running/drill-process.ts";
import type { Failure } from "../../grader/exercises/smallest-failure.ts";
import { type Files, selectFiles } from "../../grader/exercises/sources.ts";
import type { Sandbox } from "../../grader/sandbox/contained.ts";
import type { StageName } from "../../shared/solver.ts";
import { exerciseOfRule } from "./exercise-of-rule.ts";

export interface Trouble {
  /** The exercise to mend. */
  culprit: Exercise;
  finding: Finding;
  /** Undefined if the code does not compile. */
  run?: { exercise: Exercise; check: Check; failure: Failure; checkRunner: CheckRunner };
}

export interface Checked {
  check: Check;
  trouble: Trouble | undefined;
  printed: string;
}

type CompiledStage = { drillProcess: DrillProcess; checkRunner: CheckRunner; focus?: string } | Trouble;

export class WorkspaceChecker {
  private readonly assignments = new Map<StageName, Assignment>();
  private readonly compiled = new Map<StageName, CompiledStage>();
  private readonly checked = new Map<Check, Checked>();

  constructor(
    private readonly sandbox: Sandbox,
    private readonly files: Files,
    private readonly inputs: Inputs,
  ) {}

  assignment(stage: StageName): Assignment {
    if (!this.assignments.has(stage)) this.assignments.set(stage, builtInAssignment(stage));
    return this.assignments.get(stage) as Assignment;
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
    for (const stageCode of this.compiled.values())
      if ("drillProcess" in stageCode) await stageCode.drillProcess.close();
  }

  /** An exercise that the assignment leaves out may still be needed by one that it has. */
  private rubricOf({ id, stage }: Exercise): Rubric {
    return (
      this.assignment(stage).exercises.find((each) => each.id === id) ?? { id, correctness: 1, efficiency: 0 }
    );
  }

  private async compiledStage(stage: StageName): Promise<CompiledStage> {
    let stageCode = this.compiled.get(stage);
    if (stageCode !== undefined) return stageCode;
    const program = await compile(stage, selectFiles(this.files, filesUpTo(stage)));
    if ("code" in program) {
      const drillProcess = new DrillProcess(this.sandbox, program, true);
      stageCode = {
        drillProcess,
        checkRunner: new CheckRunner(drillProcess, this.assignment(stage), this.inputs),
      };
    } else {
      const { place, message } = program;
      const ownerOf = ({ file }: Exercise): boolean =>
        place === undefined
          ? message.includes(file)
          : Object.hasOwn(selectFiles(this.files, [file]), place.file);
      const culprit = EXERCISES.find(ownerOf) ?? (EXERCISES.find((each) => each.stage === stage) as Exercise);
      stageCode = { culprit, finding: findingOfCompileError(program) };
    }
    this.compiled.set(stage, stageCode);
    return stageCode;
  }

  private async runCheck(exercise: Exercise, check: Check): Promise<Checked> {
    const known = this.checked.get(check);
    if (known !== undefined) return known;
    const stageCode = await this.compiledStage(exercise.stage);
    if ("culprit" in stageCode) return { check, trouble: stageCode, printed: "" };
    const rubric = this.rubricOf(exercise);
    if (stageCode.focus !== exercise.id) stageCode.checkRunner.begin(rubric);
    stageCode.focus = exercise.id;
    const result = await stageCode.checkRunner.run(check, rubric);
    const checked = {
      check,
      trouble: await this.troubleIn(exercise, result, stageCode.checkRunner),
      printed: result.printed,
    };
    this.checked.set(check, checked);
    return checked;
  }

  private async troubleIn(
    exercise: Exercise,
    { check, failure }: CheckResult,
    checkRunner: CheckRunner,
  ): Promise<Trouble | undefined> {
    const finding = failure?.attempt.finding;
    if (failure === undefined || finding === undefined) return undefined;
    const blame = (id: string): Trouble => ({
      culprit: exerciseById(id),
      finding,
      run: { exercise, check, failure, checkRunner },
    });
    const gap = EXERCISES.find(({ id }) => id === finding.unfinished);
    if (gap !== undefined) return blame(gap.id);
    // An exercise that fails by itself explains whatever goes wrong where it is used. So does a slow one, of slowness.
    for (const need of check.needs.map(exerciseById)) {
      for (const own of CHECKS[need.id]) {
        if (
          own.owner !== undefined ||
          (own.measuresWork && !(check.measuresWork && this.rubricOf(need).budget))
        )
          continue;
        const { trouble } = await this.runCheck(need, own);
        if (trouble !== undefined) return trouble;
      }
    }
    const thrower =
      finding.rule.name === "no-exception"
        ? EXERCISES.find(({ file }) => file === finding.places?.[0]?.file)
        : undefined;
    return blame(thrower?.id ?? exerciseOfRule(finding.rule.name, check.needs) ?? check.owner ?? exercise.id);
  }
}
