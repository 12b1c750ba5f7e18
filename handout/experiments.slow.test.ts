// Each handout's experiment shows its effect, whatever the seeds, and for little work. The commands are the handouts'
// own, the findings are the lab's own, and nothing here looks at a clock.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readComparison } from "../lab/compare/comparison.ts";
import { sum } from "../lab/compare/statistics/averages.ts";
import { isSolved } from "../lab/compare/statistics/measures.ts";
import { contrasts } from "../lab/compare/statistics/paired.ts";
import { standing } from "../lab/compare/statistics/standings.ts";
import { tradeOffs } from "../lab/compare/statistics/trade-off.ts";
import { satladder, scratchFolder } from "../test/support.ts";
import { experimentCommands, runExperiment } from "./fixtures/experiment.ts";

/** Deadlines are in seconds, so a race is played on a middling machine, a fast one and a slow one. */
const ROUNDS = [
  { round: 0, machine: { startSeconds: 0.1, ticksPerSecond: 40e6 } },
  { round: 1, machine: { startSeconds: 0.03, ticksPerSecond: 150e6 } },
  { round: 2, machine: { startSeconds: 0.4, ticksPerSecond: 10e6 } },
];

/** What the terminal and the page say of a solver against the baseline. */
function finding(comparison, label) {
  const solver = comparison.solvers.findIndex((each) => each.label === label);
  const { outcome, ratio } = contrasts(comparison).find((each) => each.solver === solver);
  const { decisions, perDecision } = tradeOffs(comparison).rows.find((each) => each.solver === solver);
  return { outcome, ratio, decisions, perDecision };
}

const below = (most) => expect.toSatisfy((value) => value < most, `below ${most}`);
const above = (least) => expect.toSatisfy((value) => value > least, `above ${least}`);
const unfinished = ({ runs }) => runs.flat(2).filter((run) => !isSolved(run)).length;

describe.each(ROUNDS)("round %#", ({ round, machine }) => {
  /** Small runs cost what their processes cost to start, so both are bounded. */
  function runWithin(stage, { ticks, processes }) {
    const comparisons = runExperiment(stage, round, machine);
    const runs = Object.values(comparisons).flatMap(({ runs }) => runs.flat(2));
    expect(sum(runs.map((run) => run.ticks))).toBeLessThan(ticks);
    expect(sum(runs.map((run) => run.processes))).toBeLessThanOrEqual(processes);
    return comparisons;
  }

  test("pure literals cost more than they save, even where they save decisions", () => {
    const found = runWithin("dpll", { ticks: 20e6, processes: 40 });
    expect(finding(found["pure-dense"], "with")).toMatchObject({
      outcome: "worse",
      ratio: above(2),
      decisions: above(0.85),
    });
    expect(finding(found["pure-sparse"], "with")).toMatchObject({
      outcome: "worse",
      ratio: above(4),
      decisions: below(0.6),
    });
  });

  test("scoring wins on a random formula, and loses on a circuit until that is shuffled", () => {
    const found = runWithin("heuristics", { ticks: 400e6, processes: 60 });
    for (const label of ["jw2 top=5", "moms top=5", "moms"]) {
      expect(finding(found["heuristics-random"], label), label).toMatchObject({
        outcome: "better",
        ratio: below(0.6),
        perDecision: above(2),
      });
    }
    expect(finding(found["heuristics-multipliers"], "jw2 top=5")).toMatchObject({
      outcome: "worse",
      ratio: above(2),
    });
    expect(finding(found["heuristics-shuffled"], "jw2 top=5")).toMatchObject({
      outcome: "better",
      ratio: below(0.4),
    });
  });

  test("watches save most on long clauses, and less beside a heuristic that reads them", () => {
    const found = runWithin("watched", { ticks: 20e6, processes: 40 });
    const [short, long, scored] = ["short", "long", "jw2"].map((name) =>
      finding(found[`watches-${name}`], "watches"),
    );
    for (const each of [short, long, scored]) expect(each).toMatchObject({ outcome: "better", decisions: 1 });
    expect(long.ratio).toBeLessThan(short.ratio / 4);
    expect(long.ratio).toBeLessThan(scored.ratio / 3);
  });

  test("learning, cheap decisions and restarts each pay on adders, and not on pigeons", () => {
    const found = runWithin("cdcl", { ticks: 200e6, processes: 50 });
    const learning = found["cdcl-learning"];
    expect(finding(learning, "cdcl")).toMatchObject({ outcome: "better", ratio: below(0.01) });
    expect(finding(learning, "dlis")).toMatchObject({ outcome: "better", ratio: below(0.1) });
    expect(finding({ ...learning, baseline: 2 }, "dlis")).toMatchObject({
      outcome: "worse",
      decisions: below(2),
      perDecision: above(5),
    });
    expect(finding(found["cdcl-restarts"], "cdcl")).toMatchObject({ outcome: "better", ratio: below(0.5) });
    for (const label of ["no-restarts", "no-learning"])
      expect(finding(found["cdcl-pigeons"], label), label).toMatchObject({
        outcome: "better",
        ratio: below(0.7),
      });
  });

  test("one solver has a heavy tail, backoff cuts it off, and different solvers beat copies of one", () => {
    const found = runWithin("portfolio", { ticks: 1200e6, processes: 280 });
    const [patient, backoff] = [found["tail-patient"], found["tail-backoff"]];
    const quick = patient.runs.flat(2).filter(({ ticks }) => ticks < patient.solvers[0].tickLimit / 30);
    expect(quick.length).toBeGreaterThanOrEqual(4);
    expect(unfinished(patient)).toBeGreaterThanOrEqual(4);
    expect(unfinished(backoff)).toBeLessThanOrEqual(unfinished(patient) / 2);
    expect(standing(backoff, 0).par2).toBeLessThan(0.6 * standing(patient, 0).par2);
    expect(unfinished(found.alike)).toBe(found.alike.seeds.length);
    expect(found.solve.runs.flat(2)).toMatchObject([{ answer: "SAT", ticks: below(2e6) }]);
  });
});

test("the work that is counted here is the work that the commands do", () => {
  const cwd = scratchFolder();
  const commands = experimentCommands("dpll").filter((words) => !words.join(" ").includes("sparse"));
  for (const words of commands) expect(satladder(words, { cwd }).status).toBe(0);
  const countsOf = ({ runs }) =>
    runs.flat(2).map(({ verdict, ticks, decisions }) => [verdict, ticks, decisions]);
  expect(countsOf(readComparison(join(cwd, "out", "pure-dense")))).toEqual(
    countsOf(runExperiment("dpll", 0)["pure-dense"]),
  );
});
