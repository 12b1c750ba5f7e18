// The work that each library is given. All get the same clauses, and each task's answer must be the same from all.

import { sample, times } from "../../grader/instances/generators/common.ts";
import { noTwo } from "../../shared/builder/cardinality.ts";
import { FormulaBuilder } from "../../shared/builder/formula-builder.ts";
import { readFormula } from "../../shared/dimacs/read.ts";
import { clausesOf } from "../../shared/formula.ts";
import { Random } from "../../shared/random.ts";
import type { Library } from "./solvers.ts";

export type Task = (library: Library) => Promise<string>;

const PUZZLES = 50;
const CLUES = 26;

/** Of the variables that share a key, at most one is true; under the first `exact` kinds of key, exactly one. */
function groupClauses(variables: number, exact: number, keys: ((index: number) => number)[]): number[][] {
  const builder = new FormulaBuilder();
  const all = builder.variables(variables);
  for (const [kind, keyOf] of keys.entries()) {
    for (const key of new Set(times(variables, keyOf))) {
      const group = all.filter((_, index) => keyOf(index) === key);
      if (kind < exact) builder.clause(group);
      noTwo(builder, group);
    }
  }
  return clausesOf(builder.build());
}

function sudoku(random: Random): Task {
  const [digit, column, row] = [1, 9, 81].map((step) => (index: number) => Math.floor(index / step) % 9);
  const box = (index: number): number => 3 * Math.floor(row(index) / 3) + Math.floor(column(index) / 3);
  const places = [row, column, box].map((place) => (index: number) => 9 * place(index) + digit(index));
  const rules = groupClauses(729, 4, [(index) => Math.floor(index / 9), ...places]);
  const puzzles = times(PUZZLES, () => {
    const digits = sample(random, 9, 9);
    const solved = (line: number, place: number): number =>
      digits[(3 * line + Math.floor(line / 3) + place) % 9];
    return [
      ...rules,
      ...sample(random, CLUES, 81).map((cell) => [9 * cell + solved(Math.floor(cell / 9), cell % 9) + 1]),
    ];
  });
  return async (library) => {
    let filled = 0;
    for (const clauses of puzzles) {
      const isTrue = await library.solve(clauses);
      filled += times(729, (index) => index + 1).filter((variable) => isTrue?.(variable)).length;
    }
    return `${filled} cells`;
  };
}

function queens(random: Random): Task {
  const [row, file] = [(index: number) => index >> 3, (index: number) => index & 7];
  const clauses = groupClauses(64, 2, [
    row,
    file,
    (index) => row(index) + file(index),
    (index) => row(index) - file(index),
  ]);
  random.shuffle(clauses);
  return async (library) => `${await library.countModels(clauses, 64)} solutions`;
}

/** Random 3-SAT that grows from 3 to 4 clauses a variable, while it gets 1,000 calls under 3 assumptions. */
function calls(random: Random): Task {
  const triple = (): number[] =>
    sample(random, 3, 100).map((index) => (random.boolean() ? index + 1 : -index - 1));
  const [first, later, questions] = [300, 100, 1000].map((count) => times(count, triple));
  return async (library) => {
    const solver = await library.incremental(first);
    let satisfiable = 0;
    for (const [index, assumptions] of questions.entries()) {
      if (index % 10 === 0) solver.add(later[index / 10]);
      if (solver.solve(assumptions) !== undefined) satisfiable++;
    }
    return `${satisfiable} satisfiable`;
  };
}

export const GENERATED: Record<string, (random: Random) => Task> = { sudoku, queens, calls };

/** A generated task by its name, or else a formula's file. */
export async function taskFor(name: string, seed: number): Promise<Task> {
  if (name in GENERATED) return GENERATED[name](new Random(seed));
  const clauses = clausesOf(await readFormula(name));
  return async (library) => ((await library.solve(clauses)) === undefined ? "UNSAT" : "SAT");
}
