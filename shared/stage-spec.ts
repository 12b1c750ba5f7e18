// A spec names a stage with options, such as "heuristics:heuristic=moms,top=5".
import { UserError } from "./errors.ts";
import { checkOptions, type GivenOptions, parseOptionList } from "./options.ts";
import { STAGE_NAMES, type Stage } from "./solver.ts";

export interface StageSpec {
  stage: Stage;
  options: GivenOptions;
}

/** One of the stages, by its name or its number. */
export function stageAmong(stages: readonly Stage[], name: string | number): Stage {
  const wanted = String(name).trim().toLowerCase();
  const index = STAGE_NAMES.findIndex((each, place) => each === wanted || String(place + 1) === wanted);
  if (index in stages) return stages[index];
  const names = stages.map((each) => each.name).join(", ");
  throw new UserError(
    `there is no stage "${name}"${index < 0 ? "" : " here"}; give one of ${names}, or 1 to ${stages.length}`,
  );
}

export function specAmong(stages: readonly Stage[], spec: string): StageSpec {
  const [name, ...rest] = spec.split(":");
  const stage = stageAmong(stages, name);
  return { stage, options: checkOptions(stage.options, parseOptionList(rest.join(":"))) };
}
