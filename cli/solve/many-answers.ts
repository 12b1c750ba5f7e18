// The two ways in which `solve` asks one solver many questions: for all models, and cube by cube.
import { now, type Pausable } from "../../shared/budget.ts";
import type { ByteWriter } from "../../shared/byte-writer.ts";
import { UserError } from "../../shared/errors.ts";
import { clauseAt, type Formula } from "../../shared/formula.ts";
import type { GivenOptions } from "../../shared/options.ts";
import type { Answer, Context, Stage } from "../../shared/solver.ts";
import { nextWithTurns } from "../../shared/turns.ts";
import { checkedModels } from "../../stages/models.ts";
import { checked, startIncremental } from "../../stages/run-stage.ts";
import type { SolveFlags } from "./flags.ts";
import { printCompetition } from "./print.ts";

export interface Cube {
  literals: number[];
  clausesBefore: number;
}

interface Questions {
  stage: Stage;
  options: GivenOptions;
  flags: SolveFlags;
  context: Context;
  output: ByteWriter;
  comments: ByteWriter;
}

const FLUSH_SECONDS = 0.1;

export function checkManyAnswers(flags: SolveFlags, cubes: readonly Cube[] = []): void {
  const refuse = (names: (keyof SolveFlags)[], problem: string): void => {
    const given = names.find((name) => flags[name] !== undefined);
    if (given !== undefined) throw new UserError(`--${given} ${problem}`);
  };
  if (!flags.all) refuse(["over", "limit"], "needs --all");
  if (flags.all) refuse(["proof", "trace"], "is about one search, so it cannot go with --all");
  if (flags.all && flags.format !== "competition") refuse(["format"], "must be competition with --all");
  if (cubes.length > 0) refuse(["proof", "trace", "over", "limit"], "does not apply to a file with cubes");
}

/** Runs the work to its end. What it prints shows soon, however long its next answer takes. */
async function printing(work: Pausable<Answer>, { context, output, comments }: Questions): Promise<Answer> {
  let lastFlush = now();
  function* flushing(): Pausable<Answer> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      if (now() - lastFlush > FLUSH_SECONDS) {
        comments.flush();
        output.flush();
        lastFlush = now();
      }
      yield;
    }
  }
  return (await nextWithTurns<never, Answer>(flushing(), context.budget, undefined))?.value as Answer;
}

/** The answer is UNKNOWN if the list is not whole, though it may have models. */
export function printModels(formula: Formula, questions: Questions): Promise<Answer> {
  const { stage, options, flags, context, output } = questions;
  const over = flags.over && [...new Set(flags.over)];
  const unknown = over?.find((variable) => variable > formula.ownVariableCount);
  if (unknown !== undefined)
    throw new UserError(`--over names variable ${unknown}, but the formula has ${formula.ownVariableCount}`);
  const shown = over ?? Array.from({ length: formula.ownVariableCount }, (_, index) => index + 1);

  function* work(): Pausable<Answer> {
    const models = checkedModels(stage, formula, { over: shown, options }, context);
    let answer: Answer = { status: "UNSAT" };
    let count = 0;
    while (count !== flags.limit) {
      const step = models.next();
      if (step.done) {
        if (step.value !== undefined) answer = { status: "UNKNOWN", reason: step.value };
        break;
      }
      if (step.value !== undefined) {
        answer = { status: "SAT", model: step.value };
        output.text(count++ === 0 ? "s SATISFIABLE\nv " : "v ");
        for (const variable of shown) {
          output.number(step.value[variable] * variable);
          output.text(" ");
        }
        output.text("0\n");
      }
      yield;
    }
    if (count === 0) printCompetition(output, answer);
    const mayBeMore = count === flags.limit || answer.status === "UNKNOWN";
    output.text(`c models: ${count}${mayBeMore ? " or more" : ""}\n`);
    return answer;
  }
  return printing(work(), questions);
}

function firstClauses(formula: Formula, count: number): Formula {
  return { ...formula, clauseCount: count, ownClauseCount: count };
}

/** Each cube is solved with the clauses before it. The answer is that of the first cube which has a model, if any. */
export function solveCubes(formula: Formula, cubes: readonly Cube[], questions: Questions): Promise<Answer> {
  const { stage, options, flags, context, output, comments } = questions;

  function* work(): Pausable<Answer> {
    let added = cubes[0].clausesBefore;
    const search = yield* startIncremental(stage, firstClauses(formula, added), options, context);
    let first: Answer | undefined;
    for (const [index, { literals, clausesBefore }] of cubes.entries()) {
      while (added < clausesBefore) search.addClause(clauseAt(formula, added++));
      const answer = checked(yield* search.solve(literals), firstClauses(formula, added), stage, literals);
      comments.text(`c cube ${index + 1} of ${cubes.length}: ${answer.status}\n`);
      if (flags.all) printCompetition(output, answer);
      if (answer.status === "UNKNOWN" || (answer.status === "SAT" && !flags.all)) return answer;
      if (answer.status === "SAT") first ??= answer;
      yield;
    }
    return first ?? { status: "UNSAT" };
  }
  return printing(work(), questions);
}
