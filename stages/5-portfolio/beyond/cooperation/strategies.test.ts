// The strategies against a scripted team, the pickers on formulas whose best literal is plain, and the shared arena.
import { expect, test } from "vitest";
import { Budget } from "../../../../shared/budget.ts";
import { formulaFromClauses } from "../../../../shared/formula.ts";
import { fromDimacs, toDimacs } from "../../../../shared/literal.ts";
import { createContext } from "../../../../shared/solver.ts";
import { NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { CdclSolver } from "../../../4-cdcl/solver.ts";
import { make, pigeons, runWorkers } from "../../fixtures/support.ts";
import { CooperatingWorker } from "./cooperating-worker.ts";
import { conquerCubes } from "./cubes.ts";
import { PICKER_NAMES, PICKERS } from "./pickers/pickers.ts";
import { playRounds } from "./rounds.ts";
import { SharedArena, SharedClauses } from "./shared-clauses.ts";

const PACE = { firstConflicts: 10, growth: 2 };

/** `reply` tells what comes of a task, in signed literals. The team gives up after `rounds` rounds. */
function scriptedTeam(reply, rounds) {
  const busy = [];
  const team = {
    jobs: 2,
    tasks: [],
    proved: [],
    isFixed: (literal) => Math.abs(toDimacs(literal)) === 9,
    prove: (clause) => team.proved.push(clause.map(toDimacs).join(" ")),
    assign(slot, task) {
      team.tasks.push(`[${task.assumptions.map(toDimacs)}] ${task.conflicts}`);
      busy.push({ slot, task });
    },
    async collect() {
      if (--rounds === 0) team.answer = { status: "UNKNOWN", reason: "ticks" };
      return (rounds === 0 ? [] : busy.splice(0)).map(({ slot, task }) => {
        const { failed, candidates = [] } = reply(task.assumptions.map(toDimacs));
        return { slot, task, failed: failed?.map(fromDimacs), candidates: candidates.map(fromDimacs) };
      });
    },
  };
  return team;
}

test("rounds give each worker another free variable, and a larger budget when it gave up", async () => {
  const team = scriptedTeam(
    ([literal]) => (literal === -2 ? { failed: [-2], candidates: [-1, 3] } : { candidates: [9, 1, -2] }),
    3,
  );
  await playRounds(team, PACE);
  expect(team.tasks).toEqual(["[] 10", "[] 10", "[1] 20", "[-2] 20", "[1] 40", "[3] 20"]);
});

test("cubes split, and a refutation closes every cube that it covers", async () => {
  const refutations = { "-1": [-1], "1,2": [1] };
  const team = scriptedTeam(
    (cube) => ({ failed: refutations[cube.join()], candidates: [cube.length + 1] }),
    9,
  );
  expect(await conquerCubes(team, PACE)).toEqual({ status: "UNSAT" });
  expect(team.tasks).toEqual(["[] 10", "[1] 20", "[-1] 20", "[1,2] 40", "[1,-2] 40"]);
  expect(team.proved).toEqual(["1", "-1", ""]);
});

function bestOf(name, clauses, prepare = () => {}) {
  const formula = formulaFromClauses(clauses, 5);
  const { state } = new CdclSolver(formula, {}, createContext());
  const picker = PICKERS[name](state, formula);
  prepare(picker, state);
  const scores = new Float64Array(state.trail.values.length);
  picker.score(scores);
  expect(state.trail.level).toBe(0);
  return toDimacs(scores.indexOf(Math.max(...scores)));
}

test("each picker finds the literal that its score is meant to find", () => {
  const hub = [
    [-3, 1],
    [-3, 2],
    [-3, 4],
    [3, 5],
  ];
  expect(bestOf("lookahead", hub)).toBe(3);
  expect(bestOf("vsids", hub, (_, state) => state.vsids.activities.fill(7, 4, 5))).toBe(4);
  expect(Math.abs(bestOf("local-search", [[2], [-2], [1, 3], [4, 5]]))).toBe(2);
  const learn = (picker) => {
    for (const clause of [
      [1, 2, 3, 4],
      [1, 3, 4, 5],
      [-2, 5],
      [-2, -3],
    ])
      picker.noteClause(clause.map(fromDimacs), 0, clause.length);
  };
  expect(bestOf("proof-prefix", hub, learn)).toBe(2);
  const wander = (picker, { trail }) => {
    for (const literals of [[1, -4], [-1, -4, 2], [-4]]) {
      for (const literal of literals) trail.decide(fromDimacs(literal));
      for (let clause = 0; clause < 16; clause++) picker.noteClause([], 0, 0);
      trail.backtrack(0);
    }
  };
  expect(bestOf("trail", hub, wander)).toBe(4);
});

function work(worker, context, assumptions, conflicts) {
  const budget = new Budget(context.statistics, { conflicts: context.statistics.conflicts + conflicts });
  return worker.work({ units: [], assumptions, candidateCount: 3 }, budget);
}

test.each(PICKER_NAMES)("the %s picker's candidates are new variables, each once", (picker) => {
  const context = createContext();
  const worker = new CooperatingWorker(
    { formula: make("random", { variables: 250, ratio: 4.5 }) },
    picker,
    context,
  );
  const cube = [];
  for (let depth = 0; depth < 3; depth++) {
    const { candidates } = work(worker, context, cube, 20).taskOutput;
    expect(new Set([...cube, ...candidates].map((literal) => literal >> 1)).size).toBe(depth + 3);
    cube.push(candidates[0]);
  }
});

test("solvers on a shared arena write only to their own regions, and survive its sorting", () => {
  const formula = pigeons(7);
  const arena = new SharedArena(formula, 2);
  const { words, originalsEnd } = arena.regions[0];
  const contexts = [createContext({ seed: 1 }), createContext({ seed: 2 })];
  const team = arena.regions.map(
    (region, slot) => new CooperatingWorker({ formula, region }, "trail", contexts[slot]),
  );
  const orders = new Set();
  for (let results = []; results[0]?.answer.status !== "UNSAT"; ) {
    arena.sortByVotes(results.flatMap(({ taskOutput }) => taskOutput.phases ?? []));
    const originals = words.subarray(0, originalsEnd).join();
    results = team.map((worker, slot) => work(worker, contexts[slot], [], 700));
    expect(words.subarray(0, originalsEnd).join()).toBe(originals);
    orders.add(originals);
  }
  expect(orders.size).toBeGreaterThan(1);
  expect(contexts.every(({ statistics }) => statistics.reductions > 0)).toBe(true);
});

test("a thread that fills its region is stopped before it reaches the next one", () => {
  const [region] = new SharedArena(formulaFromClauses([]), 1).regions;
  const clauses = new SharedClauses({ ...region, end: region.start + 10 });
  expect(clauses.first()).toBe(NO_CLAUSE);
  clauses.add([2, 4], 2);
  expect(() => clauses.add([2, 4], 2)).toThrow("no longer fit");
});

test.each([
  { strategy: "rounds", threads: true },
  { strategy: "cubes", barrier: false },
])("real workers refute with %o", async (options) => {
  const { status, statistics } = await runWorkers(pigeons(7), { ...options, taskConflicts: 20 });
  expect(status).toBe("UNSAT");
  expect(statistics.details["refuted-tasks"]).toBeGreaterThan(0);
});
