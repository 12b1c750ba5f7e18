import { expect, test } from "vitest";
import { runInstance } from "./runs.ts";

const STAGE = { solver: { kind: "stage", spec: "dpll", code: "" }, repeat: 0 };
const COMMAND = { solver: { kind: "command", argv: ["solver", "{}"] }, repeat: 0 };
const UNPROVED = { verdict: "unproved", answer: "UNSAT" };

/** Runs one instance on a pipeline whose outcomes `answer` makes up. */
async function settled(solvers, answer, options = {}) {
  const tasks = [];
  const run = async (task) => {
    tasks.push(task);
    const outcome = { cpuSeconds: 1, wallSeconds: 1, memoryBytes: 1, ...answer(task) };
    return { ok: true, outcome, machine: { name: "Machine 1" } };
  };
  const instance = { hash: "formula", copies: ["formula", "formula"], limitSeconds: 5 };
  return { tasks, ...(await runInstance({ run }, solvers, instance, { seeds: 1, ...options }, 0)) };
}

test("a stage proves its own UNSAT answer, in a run that is not timed", async () => {
  const answer = ({ proof }) => (proof ? { verdict: "solved", answer: "UNSAT", cpuSeconds: 3 } : UNPROVED);
  const { tasks, status, runs } = await settled([COMMAND, STAGE], answer);
  expect(tasks.filter(({ proof }) => proof)).toMatchObject([{ solver: STAGE.solver }]);
  expect(status).toBe("UNSAT");
  expect(runs.flat()).toMatchObject(Array(2).fill({ verdict: "solved", cpuSeconds: 1 }));
  expect((await settled([STAGE], answer, { proofs: true })).runs.flat()).toMatchObject([{ cpuSeconds: 3 }]);
});

test("an UNSAT answer that nothing can prove is marked, and one that a model refutes is wrong", async () => {
  const ending = async (reference) =>
    (await settled([COMMAND], ({ proof }) => (proof ? reference : UNPROVED))).runs[0][0];
  expect(await ending({ verdict: "timeout" })).toMatchObject({ verdict: "solved", unconfirmed: true });
  expect(await ending({ verdict: "solved", answer: "SAT" })).toMatchObject({ verdict: "wrong-answer" });
});

test("the wall clock is the limit with --wall, and otherwise a safety net", async () => {
  const late = () => ({ verdict: "timeout", limit: "wallSeconds" });
  const byWall = await settled([STAGE], late, { wall: true });
  expect([byWall.tasks[0].limits.wallSeconds, byWall.runs[0][0].stoppedBy]).toEqual([5, "time"]);
  const byCpu = await settled([STAGE], late);
  expect([byCpu.tasks[0].limits.cpuSeconds, byCpu.runs[0][0].stoppedBy]).toEqual([5, "waiting"]);
});

test("the solvers take turns at going first", async () => {
  const { tasks } = await settled([STAGE, COMMAND], () => ({ verdict: "timeout" }), { seeds: 2 });
  expect(tasks.map(({ solver, seed }) => `${solver.kind} ${seed}`)).toEqual([
    "stage 1",
    "command 1",
    "command 2",
    "stage 2",
  ]);
});
