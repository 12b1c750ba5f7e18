import type { StageName } from "../../shared/solver.ts";
import type { StageAssignment } from "../exercises/assignment.ts";
import type { Requirement } from "./requirement.ts";
import { SOLVER_REQUIREMENTS } from "./solver-requirements.ts";
import { WATCHER_REQUIREMENTS } from "./watcher/requirements.ts";

export const REQUIREMENTS: readonly Requirement[] = [...SOLVER_REQUIREMENTS, ...WATCHER_REQUIREMENTS];

export function requirementsOf(stage: StageName): Requirement[] {
  return REQUIREMENTS.filter((each) => each.stage === stage);
}

/** A stage is worth the same in every language: what its assignment gives the exercises, in all. */
export function pointsOf({ percent }: Requirement, { exercises }: StageAssignment): number {
  const total = exercises.reduce((sum, { correctness, efficiency }) => sum + correctness + efficiency, 0);
  return Number(((total * percent) / 100).toFixed(6));
}
