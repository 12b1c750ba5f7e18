// What passes between the command, the page and its worker.
import type { OptionTable } from "../../shared/options.ts";
import type { Status } from "../../shared/solver.ts";
import type { Statistics } from "../../shared/statistics.ts";
import type { PageData } from "../explain/data.ts";
import type { Scene } from "./scene.ts";

export const SETUP_ID = "playground";

/** What the command puts in the page. */
export interface Setup {
  /** The worker's script, with the solver in it. */
  worker: string;
  /** The solver is a student's, so the referee watches it. */
  isOwn: boolean;
  /** By title. The page opens with the first. */
  examples: Record<string, Scene>;
  families: Record<string, { summary: string; parameters: OptionTable }>;
}

export type Request = Pick<Scene, "source" | "solver" | "seed" | "choices"> & Pick<Setup, "isOwn">;

export interface Problem {
  line?: number;
  message: string;
  /** The formula was read all the same. */
  isWarning?: boolean;
}

export interface Reading {
  problems: Problem[];
  /** Undefined if the formula could not be read. */
  size?: { variables: number; clauses: number; isDrawn: boolean };
  /** By variable, from 1. */
  names?: string[];
  /** Of a generated formula, if it fits the editor. */
  text?: string;
}

/** `model` holds the first few true literals. `failure` says why there is no answer. */
export type Ending = { status: Status; model?: number[] } | { failure: string };

/** Each reply adds to those before it. `reading` comes first, and `ending` last. */
export interface Reply {
  reading?: Reading;
  /** What is wrong with the stage's name or options. */
  refusal?: string;
  steps?: PageData;
  statistics?: Omit<Statistics, "count">;
  ending?: Ending;
}
