// A stage with options, such as "dpll:pure=false", as the flags of an open workspace's program.
import { UserError } from "../../shared/errors.ts";
import { parseOptionList } from "../../shared/options.ts";
import { STAGE_NAMES, type StageName } from "../../shared/solver.ts";
import type { Solver } from "../jobs/job.ts";
import type { ContentStore } from "../jobs/store.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { buildTaskOf } from "./program.ts";

export interface OpenSpec {
  stage: StageName;
  /** The program's own, so any name will do. */
  options: Record<string, string>;
}

export function parseOpenSpec(text: string): OpenSpec {
  const [name, ...rest] = text.split(":");
  const stage = STAGE_NAMES.find((each, index) => [each, String(index + 1)].includes(name.toLowerCase()));
  if (stage === undefined)
    throw new UserError(`there is no stage "${name}"; give ${STAGE_NAMES.join(", ")}, or 1 to 5`);
  return { stage, options: parseOptionList(rest.join(":")) };
}

/** Stage 5 races the program's own stage 2, or the one that the option `worker` names. */
export function wordsFor(
  { run }: Manifest,
  { stage, options }: OpenSpec,
  cnf: string,
  seed: string,
): string[] {
  const flagsOf = (given: Record<string, string>): string[] =>
    Object.entries(given).flatMap(([name, value]) => [`--${name}`, value]);
  if (stage !== "portfolio") return [...run, ...flagsOf({ stage, ...options }), cnf];
  const { worker = "heuristics", ...own } = options;
  return [
    ...run,
    ...flagsOf({ stage, jobs: "2", deadline: "1", seed, ...own }),
    cnf,
    "--",
    ...run,
    "--stage",
    worker,
  ];
}

/** A stage of the workspace, for the pipeline to run. */
export function openSolver(folder: string, spec: string, store: ContentStore): Solver & { kind: "open" } {
  const manifest = readManifest(folder);
  return {
    kind: "open",
    build: buildTaskOf(folder, manifest, store),
    argv: wordsFor(manifest, parseOpenSpec(spec), "{instance}", "{seed}"),
  };
}
