// The five stages by name, and the specs that name one with options, such as "heuristics:heuristic=moms,top=5".
import { UserError } from "../shared/errors.ts";
import { checkOptions, type GivenOptions, parseOptionList } from "../shared/options.ts";
import type { Stage } from "../shared/solver.ts";
import { dpll } from "./1-dpll/stage.ts";
import { heuristics } from "./2-heuristics/stage.ts";
import { watched } from "./3-watched/stage.ts";
import { cdcl } from "./4-cdcl/stage.ts";
import { portfolio } from "./5-portfolio/stage.ts";

export const STAGES: readonly Stage[] = [dpll, heuristics, watched, cdcl, portfolio];

/** A stage by its name, or by its number from 1 to 5. */
export function findStage(name: string | number): Stage {
  const wanted = String(name).trim().toLowerCase();
  const stage = STAGES.find((each, index) => each.name === wanted || String(index + 1) === wanted);
  if (stage !== undefined) return stage;
  const names = STAGES.map((each) => each.name).join(", ");
  throw new UserError(`there is no stage "${name}"; give one of ${names}, or 1 to ${STAGES.length}`);
}

export function parseStageSpec(spec: string): { stage: Stage; options: GivenOptions } {
  const [name, ...rest] = spec.split(":");
  const stage = findStage(name);
  return { stage, options: checkOptions(stage.options, parseOptionList(rest.join(":"))) };
}
