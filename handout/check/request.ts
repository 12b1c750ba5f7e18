// What `check` is asked for, in either kind of workspace.
import { releasedStages } from "../../grader/exercises/assignment.ts";
import type { Cnf } from "../../grader/exercises/checks/check.ts";
import { stageNamed } from "../../grader/exercises/exercises.ts";
import { UserError } from "../../shared/errors.ts";
import { STAGE_NAMES, type StageName } from "../../shared/solver.ts";

export interface CheckRequest {
  root: string;
  /** A stage, an exercise, or "all". Without one, the stages are taken in order until one does not pass. */
  target?: string;
  seed?: number;
  formula?: Cnf;
}

/** `parts` are the exercises or the requirements, and `kind` says which. */
export function selection<Part extends { id: string; stage: StageName }>(
  target: string | undefined,
  parts: readonly Part[],
  kind: string,
): { stages: readonly StageName[]; only?: Part } {
  const name = target?.trim().toLowerCase() ?? "all";
  if (name === "all") return { stages: releasedStages() };
  const only = parts.find(({ id }) => id === name);
  const stage = stageNamed(name) ?? only?.stage;
  if (stage !== undefined && !releasedStages().includes(stage))
    throw new UserError(`the stage ${stage} is not released yet; it comes with a later workspace`);
  if (stage !== undefined) return { stages: [stage], only };
  const choices = `a stage (${STAGE_NAMES.join(", ")}, or 1 to 5), "all", or ${kind} (${parts.map(({ id }) => id).join(", ")})`;
  throw new UserError(`there is nothing called ${JSON.stringify(target)} to check; give ${choices}`);
}

export function passedLine(target: string | undefined, command = "npm run check"): string {
  if (target === undefined || target === "all") return "Everything passes.";
  return `Everything passes in "${target}"; \`${command}\` finds what comes next.`;
}
