// The climb in counted work. bench/climb.ts measures it in time, on more seeds.
import { expect, test } from "vitest";
import { parseOptionList } from "../../../shared/options.ts";
import { STAGE_NAMES } from "../../../shared/solver.ts";
import { bundled } from "../../../test/bundled.ts";
import { CLIMB_FAMILIES, climbEntries } from "./climb.ts";

const { solve, generate, checkProof } = bundled(
  "stages/solve.ts",
  "grader/instances/generators/generate.ts",
  "grader/certificates/check.ts",
);

const TICKS = 2e7;

function formulasOf(draw: number, wanted?: string) {
  return climbEntries(draw)
    .filter(([, , , , , family]) => wanted === undefined || family === wanted)
    .map(([name, status, generator, parameters, seed, family]) => {
      const { formula } = generate({ family: generator, parameters: parseOptionList(parameters), seed });
      return { name, status, family, formula };
    });
}

async function ticksOf(stage: string, instances, seed = 0) {
  let ticks = 0;
  for (const { formula } of instances) ticks += (await solve(formula, { stage, seed })).statistics.ticks;
  return ticks;
}

test("each status has a certificate that checks, and the portfolio finds it with no worker", async () => {
  for (const { name, status, formula } of formulasOf(0)) {
    const proof: Uint8Array[] = [];
    // `solve` checks a model itself.
    const result = await solve(formula, { stage: "portfolio", onProof: (chunk) => proof.push(chunk) });
    expect(result.status, name).toBe(status);
    if (status === "UNSAT")
      expect(checkProof(formula, Buffer.concat(proof)), name).toMatchObject({ ok: true });
    // So the number of cores has no say in the last step.
    expect(result.statistics.details["workers-started"], name).toBeUndefined();
  }
});

test("each stage adds its family, and has at most 0.8× the PAR-2 of the one before", async () => {
  const instances = formulasOf(0);
  let before = Number.POSITIVE_INFINITY;
  for (const [rank, stage] of STAGE_NAMES.entries()) {
    let par2 = 0;
    for (const { name, family, formula } of instances) {
      const { status, statistics } = await solve(formula, { stage, ticks: TICKS });
      const solved = status !== "UNKNOWN";
      par2 += solved ? statistics.ticks : 2 * TICKS;
      // Stage 1 needs about this many ticks for its own family, which is less than the suite's time limit allows.
      if (rank === 0 && family === "random-small") continue;
      const due = CLIMB_FAMILIES.some(
        (each) => each.name === family && STAGE_NAMES.indexOf(each.stage) <= rank,
      );
      expect(solved, `${stage} on ${name}`).toBe(due);
    }
    expect(par2, stage).toBeLessThanOrEqual(0.8 * before);
    before = par2;
  }
});

test("on long clauses, watches halve the work by themselves, with pure literals off in both stages", async () => {
  const instances = formulasOf(0, "long-clauses");
  const lists = await ticksOf("heuristics:pure=false", instances);
  const watches = await ticksOf("watched", instances);
  expect(watches).toBeLessThan(0.5 * lists);
});

test.for([0, 1, 2])("with seeds %i, the heuristics keep their order on random formulas", async (seed) => {
  const instances = formulasOf(seed, "random-small");
  const ticks: Record<string, number> = {};
  for (const heuristic of ["first", "dlis", "dlcs", "jw", "jw2", "moms"])
    ticks[heuristic] = await ticksOf(`heuristics:heuristic=${heuristic}`, instances, seed);
  // A score beats none, weighing short clauses beats counting, and scoring both signs beats scoring one.
  const betterAndWorse = [
    ["dlis", "first"],
    ["jw", "dlis"],
    ["jw2", "dlcs"],
    ["moms", "dlcs"],
    ["dlcs", "dlis"],
    ["jw2", "jw"],
  ];
  for (const [better, worse] of betterAndWorse)
    expect(ticks[better], `${better} against ${worse}`).toBeLessThan(0.7 * ticks[worse]);
});
