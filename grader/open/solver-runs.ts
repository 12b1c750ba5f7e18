// Runs stages 1 to 4 of a program on small formulas. Several requirements judge one run, so each is made once.
import { writeFileSync } from "node:fs";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { type Formula, formulaFromClauses } from "../../shared/formula.ts";
import { decodeText } from "../../shared/text.ts";
import type { Trial } from "../exercises/harness/protocol.ts";
import type { ContainedResult } from "../sandbox/sandbox.ts";
import type { OpenProgram } from "./program.ts";

export interface SolverRun {
  formula: Formula;
  result: ContainedResult;
  trace: string | undefined;
  proof: Buffer | undefined;
}

/** Waiting out every run of a program that never ends would take an hour. Formulas smaller than those are still tried. */
const MOST_STOPPED_RUNS = 2;

/** A trial's options are `stage`, and perhaps `heuristic`, `trace` and `proof`. */
function flagsOf({ options }: Trial, pathOf: (name: string) => string): string[] {
  return [
    ...["stage", "heuristic"].flatMap((name) => (options[name] ? [`--${name}`, String(options[name])] : [])),
    ...["trace", "proof"].flatMap((name) => (options[name] ? [`--${name}`, pathOf(name)] : [])),
  ];
}

export class SolverRuns {
  private readonly made = new Map<string, SolverRun>();
  private readonly stopped: SolverRun[] = [];

  constructor(readonly program: OpenProgram) {}

  async of(trial: Trial): Promise<SolverRun> {
    const key = JSON.stringify([flagsOf(trial, String), trial.variables, trial.clauses]);
    const run = this.made.get(key) ?? (await this.make(trial));
    this.made.set(key, run);
    return run;
  }

  private async make(trial: Trial): Promise<SolverRun> {
    const formula = formulaFromClauses(trial.clauses, trial.variables);
    const smaller = this.stopped.filter((each) => each.formula.clauseCount <= formula.clauseCount);
    if (smaller.length >= MOST_STOPPED_RUNS) return { ...smaller[0], formula, trace: undefined };
    const run = await this.program.withCopy(async ({ pathOf, read, start }): Promise<SolverRun> => {
      writeFileSync(pathOf("formula.cnf"), dimacsText(formula));
      const result = await start({
        argv: [...this.program.words, ...flagsOf(trial, pathOf), pathOf("formula.cnf")],
      });
      const trace = read("trace");
      return { formula, result, trace: trace && decodeText(trace), proof: read("proof") };
    });
    if (run.result.exceeded !== undefined) this.stopped.push(run);
    return run;
  }
}
