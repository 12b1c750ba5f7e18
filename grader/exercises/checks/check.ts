// A check tries one thing about an exercise on many trials, and passes only if all of them do.

import { clausesOf, type Formula } from "../../../shared/formula.ts";
import type { Random } from "../../../shared/random.ts";
import type { RuleText } from "../../referee/rule.ts";
import type { Technique } from "../../referee/settings.ts";
import type { Section } from "../../referee/show.ts";
import type { Trial } from "../harness/protocol.ts";
import type { Place } from "../running/compile.ts";
import type { DrillProcess } from "../running/drill-process.ts";

export type Options = Trial["options"];
export type Cnf = Pick<Trial, "variables" | "clauses">;

export type { Section };

export interface Fault {
  rule: RuleText;
  detail: string;
  /** It gave a wrong answer or none, or may well, whatever the rule that it broke first. */
  isFailure?: boolean;
}

/** A longer one makes a page that is slow to write and to open. */
export const LONGEST_TRACE_SHOWN = 1_000_000;

export interface Finding extends Fault {
  /** The input, and what happened just before. */
  sections: Section[];
  /** For a check that is refereed. `line` is the one that broke the rule, if one did. */
  trace?: { text: string; line?: number; strict: boolean; open?: readonly Technique[] };
  /** Where in the student's code it happened, innermost first. */
  places?: Place[];
  /** The exercise whose gap was reached. */
  unfinished?: string;
  /** For a right result that took too long: its work, as a multiple of the budget. */
  overrun?: number;
  /** How the run on the full input ended, where this is only its first wrong step. */
  history?: string;
  /** The flags with which `satladder solve` makes the same run. */
  solveFlags?: string;
}

export interface Attempt {
  finding: Finding | undefined;
  printed: string;
  /** What the attempt cost the grader, in steps. */
  effort: number;
}

/** A trial that broke a rule. */
export interface Failure {
  trial: Trial;
  finding: Finding;
  printed: string;
}

/** The formulas that an assignment provides for one seed. */
export interface Suites {
  drills: Cnf[];
  searches: Cnf[];
  /** A search is stopped after this many conflicts. */
  conflicts: number;
}

/**
 * The checks go in this order. Small ones earn the marks, on public and hidden inputs. The others have public inputs
 * only, and can only take marks away: awkward sizes, full size, and the whole solver on real work.
 */
export const SCALES = ["small", "awkward", "full", "real"] as const;
export type Scale = (typeof SCALES)[number];

export interface Check {
  /** Completes the sentence "Your code…". */
  name: string;
  /** Small by default. */
  scale?: Scale;
  /** The other exercises that it runs, in their order. */
  needs: readonly string[];
  /** For a whole search that several exercises share: the one that is at fault when no other is. */
  owner?: string;
  /** Whether its marks are those for efficiency. */
  measuresWork?: boolean;
  trials(random: Random, suites: Suites): Trial[];
  /** For a check that takes any formula, and so can make a failing one smaller: the options that it tries. */
  variants?: readonly Options[];
  /** For a check whose trials each have a size: the same trial at another size. */
  resized?(trial: Trial, size: number): Trial;
  /** For a check that sees only how a run ends: the same failure, at its first wrong step if that can be found. */
  locate?(failure: Failure, drillProcess: DrillProcess): Promise<Failure>;
  /** `budget` is the exercise's, in steps for each unit of the task. */
  attempt(trial: Trial, drillProcess: DrillProcess, budget: number): Promise<Attempt>;
}

export function scaleOf({ scale = "small" }: Check): Scale {
  return scale;
}

export function isSmall(check: Check): boolean {
  return scaleOf(check) === "small";
}

export function fault(rule: RuleText, detail: string): Fault {
  return { rule, detail };
}

export function trialOf(parts: Partial<Trial>): Trial {
  return { variables: 0, clauses: [], assigned: [], calls: [], options: {}, seed: 0, ...parts };
}

export function sizeOf({ variables, clauses }: Cnf): number {
  return clauses.reduce((sum, { length }) => sum + length + 1, variables);
}

export function cnfOf(formula: Formula): Cnf {
  return { variables: formula.variableCount, clauses: clausesOf(formula) };
}
