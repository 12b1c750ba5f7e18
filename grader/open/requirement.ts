// A requirement of the open ladder: one thing that a stage must do, with the trials that show it.
import type { Random } from "../../shared/random.ts";
import type { StageName } from "../../shared/solver.ts";
import type { Finding, Suites } from "../exercises/checks/check.ts";
import type { Trial } from "../exercises/harness/protocol.ts";
import type { RuleText } from "../referee/rule.ts";
import type { SolverRuns } from "./solver-runs.ts";

export interface Tried {
  finding: Finding | undefined;
  /** What the program wrote to standard error. */
  printed: string;
  /** False if a solver without the technique would have passed too. Such a pass earns no partial credit. */
  isTelling: boolean;
  /** Its part of what a budget counts. */
  count?: number;
}

export interface Budget {
  rule: RuleText;
  /** What is counted, in the plural. */
  unit: string;
  /** For all trials together. */
  most: number;
}

export interface Requirement {
  id: string;
  stage: StageName;
  title: string;
  /** Its share of the stage's points, in percent. */
  percent: number;
  /** What it asks for, in Markdown. The handout shows this. */
  statement: string;
  /** Marks it as one of effort. */
  budget?: Budget;
  /** `freshRandom` gives the same numbers each time, so that requirements can share their runs. */
  trials(freshRandom: () => Random, suites: Suites): Trial[];
  attempt(trial: Trial, runs: SolverRuns): Promise<Tried>;
}

/** The anchor of its section in the stage's handout. */
export function sectionOf({ id }: Pick<Requirement, "id">): string {
  return `requirement-${id}`;
}
