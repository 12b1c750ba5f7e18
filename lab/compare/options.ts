import type { PipelineOptions } from "../../grader/jobs/pipeline.ts";
import type { SpreadOptions } from "../../grader/jobs/queue/options.ts";

export const MEASURES = ["time", "ticks", "decisions", "conflicts"] as const;
export type Measure = (typeof MEASURES)[number];

export const DEFAULT_SEEDS = 3;
export const DEFAULT_SECONDS = 10;
/** Beside a limit on ticks, the clock is only a safety net. */
export const SAFETY_SECONDS = 300;

export interface CompareOptions extends PipelineOptions, SpreadOptions {
  /** Folders of formulas, single files, or built-in suites. */
  suites: string[];
  /** Each is SPEC or LABEL=SPEC. The default is the heuristics of stage 2. */
  solvers?: string[];
  /** A label or a spec. The default is the first solver. */
  baseline?: string;
  /** Each solver runs with the seeds from 1 to this. */
  seeds?: number;
  /** Seconds for one run. */
  timeout?: number;
  /** Seconds for each solver on each family, split evenly over the family's runs. */
  budget?: number;
  /** A limit on counted work, for stages and workspaces. */
  ticks?: number;
  measure?: Measure;
  /** Times and limits are by the wall clock, as parallel solvers need. */
  wall?: boolean;
  /** Each seed also shuffles the formula's variables, signs and clauses, alike for all solvers. */
  shuffle?: boolean;
  /** Stages and workspaces write a proof of every UNSAT answer, in their own time. */
  proofs?: boolean;
  /** Only these families. */
  families?: string[];
  /** Output folders of other comparisons, whose solvers are shown beside these. */
  beside?: string[];
  /** The command line, for the record. */
  command?: string;
}
