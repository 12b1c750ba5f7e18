// Checks a workspace on the student's own code alone. With no reference to stand in for other exercises, a failure
// may be the fault of any exercise that the check runs, so each is followed back to the one that must be mended.
import type { StageName } from "../../../shared/solver.ts";
import type { Sandbox } from "../../run/contained.ts";
import { Arena } from "../arena/arena.ts";
import { compile } from "../arena/compile.ts";
import { type Assignment, builtInAssignment, type Rubric } from "../assignment.ts";
import { CHECKS } from "../checks/all.ts";
import type { Check, Finding } from "../checks/check.ts";
import { type CheckResult, checksFor, Examiner, type Inputs } from "../examiner.ts";
import { EXERCISES, type Exercise, exerciseById, filesUpTo } from "../exercises.ts";
import { findingOfCompileError } from "../feedback.ts";
import type { Failure } from "../shrink.ts";
import { type Files, selectFiles } from "../sources.ts";
import { exerciseOfRule } from "./blame.ts";

export interface Trouble {
  /** The exercise to mend. */
  culprit: Exercise;
  finding: Finding;
  /** Undefined if the code does not compile. */
  run?: { exercise: Exercise; check: Check; failure: Failure; examiner: Examiner };
}

export interface Checked {
  check: Check;
  trouble: Trouble | undefined;
  printed: string;
}

type Bench = { arena: Arena; examiner: Examiner; focus?: string } | Trouble;

export class Inquiry {
  private readonly assignments = new Map<StageName, Assignment>();
  private readonly benches = new Map<StageName, Bench>();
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
    for (const bench of this.benches.values()) if ("arena" in bench) await bench.arena.close();
  }

  /** An exercise that the assignment leaves out may still be needed by one that it has. */
  private rubricOf({ id, stage }: Exercise): Rubric {
    return (
      this.assignment(stage).exercises.find((each) => each.id === id) ?? { id, correctness: 1, efficiency: 0 }
    );
  }

  private async benchFor(stage: StageName): Promise<Bench> {
    let bench = this.benches.get(stage);
    if (bench !== undefined) return bench;
    const program = await compile(stage, selectFiles(this.files, filesUpTo(stage)));
    if ("code" in program) {
      const arena = new Arena(this.sandbox, program, true);
      bench = { arena, examiner: new Examiner(arena, this.assignment(stage), this.inputs) };
    } else {
      const { place, message } = program;
      const ownerOf = ({ file }: Exercise): boolean =>
        place === undefined
          ? message.includes(file)
          : Object.hasOwn(selectFiles(this.files, [file]), place.file);
      const culprit = EXERCISES.find(ownerOf) ?? (EXERCISES.find((each) => each.stage === stage) as Exercise);
      bench = { culprit, finding: findingOfCompileError(program) };
    }
    this.benches.set(stage, bench);
    return bench;
  }

  private async runCheck(exercise: Exercise, check: Check): Promise<Checked> {
    const known = this.checked.get(check);
    if (known !== undefined) return known;
    const bench = await this.benchFor(exercise.stage);
    if ("culprit" in bench) return { check, trouble: bench, printed: "" };
    const rubric = this.rubricOf(exercise);
    if (bench.focus !== exercise.id) bench.examiner.begin(rubric);
    bench.focus = exercise.id;
    const result = await bench.examiner.run(check, rubric);
    const checked = {
      check,
      trouble: await this.troubleIn(exercise, result, bench.examiner),
      printed: result.printed,
    };
    this.checked.set(check, checked);
    return checked;
  }

  private async troubleIn(
    exercise: Exercise,
    { check, failure }: CheckResult,
    examiner: Examiner,
  ): Promise<Trouble | undefined> {
    const finding = failure?.attempt.finding;
    if (failure === undefined || finding === undefined) return undefined;
    const blame = (id: string): Trouble => ({
      culprit: exerciseById(id),
      finding,
      run: { exercise, check, failure, examiner },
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
