// The five stages by name, and the specs that name one with options, such as "heuristics:heuristic=moms,top=5".

import type { Stage } from "../shared/solver.ts";
import { type StageSpec, specAmong, stageAmong } from "../shared/stage-spec.ts";
import { dpll } from "./1-dpll/stage.ts";
import { heuristics } from "./2-heuristics/stage.ts";
import { watched } from "./3-watched/stage.ts";
import { cdcl } from "./4-cdcl/stage.ts";
import { portfolio } from "./5-portfolio/stage.ts";

export const STAGES: readonly Stage[] = [dpll, heuristics, watched, cdcl, portfolio];

/** A stage by its name, or by its number from 1 to 5. */
export function findStage(name: string | number): Stage {
  return stageAmong(STAGES, name);
}

export function parseStageSpec(spec: string): StageSpec {
  return specAmong(STAGES, spec);
}
