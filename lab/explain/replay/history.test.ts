import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTrace } from "../../../grader/referee/events.ts";
import { Replay } from "../../../grader/referee/replay.ts";
import { settingsOfHeader } from "../../../grader/referee/settings.ts";
import { BUSY_CDCL, randomFormula, traceOf, WORKED } from "../fixtures/searches.ts";
import { explanationOf } from "../page.ts";
import { resolvents } from "./analysis.ts";
import { candidatesFor, heuristicOf } from "./candidates.ts";
import { replay } from "./history.ts";
import { Moment } from "./moment.ts";
import { stepInAddress } from "./navigation.ts";

const historyOf = (formula, trace) => replay(explanationOf({ formula, trace }).data);
const sorted = (numbers) => [...numbers].sort((one, other) => one - other);
const SPECS = [
  "dpll",
  "heuristics:heuristic=moms",
  "heuristics:heuristic=jw",
  "watched:heuristic=dlcs",
  BUSY_CDCL,
];

function forSearches(specs, check) {
  for (const spec of specs) {
    const property = fc.property(fc.integer({ min: 12, max: 30 }), fc.nat(1000), (variables, seed) => {
      const formula = randomFormula(variables, seed);
      const trace = traceOf(formula, spec, { seed, conflicts: 25 });
      check(historyOf(formula, trace), formula, trace);
    });
    fc.assert(property, { seed: 7, numRuns: specs.length === 1 ? 12 : 3 });
  }
}

test("the worked conflict resolves to its first UIP, and then to the minimised clause", () => {
  const history = historyOf(WORKED.formula, WORKED.trace);
  const [conflict] = history.conflicts;
  expect(conflict.analysis.uip.literal).toBe(4);
  expect(resolvents(conflict).map((row) => row.map(({ literal }) => -literal))).toEqual([
    [-6, -5],
    [-5, -4, -2],
    [-4, -2, -1],
    [-4, -1],
  ]);
  expect(
    history.steps
      .slice(7, 13)
      .map(({ kind }) => kind)
      .join(" "),
  ).toBe("conflict resolve resolve minimise learn backtrack");
});

test.each(["-3 -1", "-4", "-4 -1 -5", "-4 -1 3"])(
  "learning (%s) there does not agree with the resolutions",
  (clause) => {
    const history = historyOf(WORKED.formula, WORKED.trace.replace("6 -4 -1 0", `6 ${clause} 0`));
    expect(history.conflicts[0].analysis.agrees).toBe(false);
  },
);

test("at each line, the trail and the live clauses are the referee's", () => {
  forSearches(SPECS, (history, formula, trace) => {
    const { header, steps } = parseTrace(trace);
    const referee = new Replay(formula, settingsOfHeader(header));
    for (const { event, line } of steps) {
      referee.apply(event);
      if (!["decide", "conflict", "backtrack", "answer"].includes(event.kind)) continue;
      const moment = new Moment(history, stepInAddress(`#line=${line}`, history.steps));
      const entries = (trail) =>
        trail.map(({ literal, level, reason }) => `${literal}@${level} ${reason?.number}`).join();
      expect(entries(moment.trail)).toBe(entries(referee.position.trail));
      expect(moment.liveClauses().length).toBe(
        referee.position.clauses.filter(({ active }) => active).length,
      );
    }
  });
});

test("every conflict's resolutions end in the clause that the solver learned", () => {
  let minimised = 0;
  forSearches([BUSY_CDCL], ({ conflicts }) => {
    for (const conflict of conflicts.filter(({ level }) => level > 0)) {
      const last = resolvents(conflict)
        .at(-1)
        .map(({ literal }) => -literal);
      expect(sorted(last)).toEqual(sorted(conflict.learned.literals));
      minimised += conflict.analysis.minimised.length;
    }
  });
  expect(minimised).toBeGreaterThan(0);
});

test("each decision heads the scores, whichever way the steps are gone through", () => {
  const seen = new Set();
  forSearches(SPECS.slice(1), (history) => {
    const decisions = [...history.steps.entries()].filter(([, { kind }]) => kind === "decide");
    for (const [index, { numbers, mode }] of [...decisions, ...decisions.toReversed()]) {
      const heuristic = heuristicOf(history, mode);
      const { ranked } = candidatesFor(new Moment(history, index - 1), numbers[0], heuristic);
      const own = ranked.find(
        ({ literal }) => literal === (heuristic.startsWith("v") ? Math.abs(numbers[0]) : numbers[0]),
      );
      if (heuristic === "vmtf") expect(ranked[0]).toBe(own);
      else expect(own.score).toBeCloseTo(ranked[0].score, 9);
      seen.add(heuristic);
    }
  });
  expect([...seen].sort()).toEqual(["dlcs", "jw", "moms", "vmtf", "vsids"]);
});

test("an address names a step or a line, and anything else names nothing", () => {
  const { steps } = historyOf(WORKED.formula, WORKED.trace);
  const found = ["#step=3", "#step=999", "#line=10", "#line=2", "#step=-1", "#step=x", ""].map((hash) =>
    stepInAddress(hash, steps),
  );
  expect(found).toEqual([3, steps.length - 1, 7, 0, undefined, undefined, undefined]);
});
