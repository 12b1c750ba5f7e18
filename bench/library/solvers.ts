// Three libraries behind one interface. Each is loaded only in the process that measures it.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../shared/installation.ts";

type Clauses = readonly number[][];
/** Whether a variable is true, or undefined if there is no model. */
type Found = ((variable: number) => boolean) | undefined;

interface Incremental {
  add(clause: number[]): void;
  solve(assumptions: number[]): Found;
}

export interface Library {
  solve(clauses: Clauses): Promise<Found>;
  countModels(clauses: Clauses, variables: number): Promise<number>;
  incremental(clauses: Clauses): Promise<Incremental>;
}

/** For a library that has just the one way to ask. */
function fromIncremental(start: () => Promise<Incremental>): Library {
  const incremental = async (clauses: Clauses): Promise<Incremental> => {
    const solver = await start();
    for (const clause of clauses) solver.add(clause);
    return solver;
  };
  const countModels = async (clauses: Clauses, variables: number): Promise<number> => {
    const solver = await incremental(clauses);
    for (let count = 0; ; count++) {
      const isTrue = solver.solve([]);
      if (isTrue === undefined) return count;
      solver.add(
        Array.from({ length: variables }, (_, index) => (isTrue(index + 1) ? -index - 1 : index + 1)),
      );
    }
  };
  return { incremental, countModels, solve: async (clauses) => (await incremental(clauses)).solve([]) };
}

async function satladder(seed: number): Promise<Library> {
  const built: typeof import("../../solver.ts") = await import(
    pathToFileURL(packagePath("dist", "solver.js")).href
  );
  const { formulaFromClauses, IncrementalSolver, models, solve } = built;
  const found = (answer: { status: string; model?: Int8Array }): Found =>
    answer.model && ((variable) => answer.model?.[variable] === 1);
  return {
    solve: async (clauses) => found(await solve(formulaFromClauses(clauses), { seed })),
    async countModels(clauses: Clauses): Promise<number> {
      let count = 0;
      for await (const _ of models(formulaFromClauses(clauses), { seed })) count++;
      return count;
    },
    async incremental(clauses: Clauses): Promise<Incremental> {
      const solver = new IncrementalSolver(formulaFromClauses(clauses), { seed });
      return {
        add: (clause) => solver.addClause(clause),
        solve: (assumptions) => found(solver.solve(assumptions)),
      };
    },
  };
}

async function logicSolver(): Promise<Library> {
  const Logic = createRequire(import.meta.url)("logic-solver");
  const term = (literal: number): string => (literal < 0 ? `-x${-literal}` : `x${literal}`);
  return fromIncremental(async () => {
    const solver = new Logic.Solver();
    return {
      add: (clause) => solver.require(Logic.or(clause.map(term))),
      solve(assumptions: number[]): Found {
        const solution =
          assumptions.length === 0 ? solver.solve() : solver.solveAssuming(Logic.and(assumptions.map(term)));
        return solution ? (variable) => solution.evaluate(term(variable)) : undefined;
      },
    };
  });
}

async function cadicalWasm(seed: number): Promise<Library> {
  const { Cadical } = await import("cadical-wasm");
  return fromIncremental(async () => {
    const solver = await Cadical.create({ seed, quiet: true });
    return {
      add: (clause) => solver.addClause(clause),
      solve: (assumptions) =>
        solver.solve({ assumptions }) === "satisfiable"
          ? (variable) => solver.value(variable) === true
          : undefined,
    };
  });
}

export const LIBRARIES: Record<string, (seed: number) => Promise<Library>> = {
  satladder,
  "logic-solver": logicSolver,
  "cadical-wasm": cadicalWasm,
};
