import fc from "fast-check";
import { expect, test } from "vitest";
import { html } from "../../../grader/pages/html.ts";
import { formulaFromClauses } from "../../../shared/formula.ts";
import { BUSY_CDCL, randomFormula, traceOf, WORKED } from "../fixtures/searches.ts";
import { judge } from "../judge.ts";
import { explanationOf } from "../page.ts";
import { replay } from "../replay/history.ts";
import { Moment } from "../replay/moment.ts";
import { clausesPanel } from "./clauses.ts";
import { graphPanel } from "./graph.ts";
import { placeGraph } from "./graph-layout.ts";
import { conflictParts } from "./graph-parts.ts";
import { resolutionPanel } from "./resolution.ts";
import { scoresPanel } from "./scores.ts";
import { story } from "./story.ts";
import { timelineLegend, timelineTrack } from "./timeline.ts";
import { trailPanel } from "./trail.ts";
import { treePanel } from "./tree.ts";

const ROOM = { width: 500, height: 300 };
const historyOf = (formula, trace, failure?) => replay(explanationOf({ formula, trace, failure }).data);
const sentences = (history) =>
  history.steps.map((_, index) =>
    story(new Moment(history, index)).markup.replace(/^.*?"sentence">|<[^>]*>/g, ""),
  );

function drawAll(history, index) {
  const moment = new Moment(history, index);
  const { conflict } = moment.step;
  const panels = [clausesPanel, graphPanel, trailPanel, treePanel, scoresPanel].map((draw) =>
    draw(moment, ROOM),
  );
  if (conflict?.analysis) panels.push(resolutionPanel(moment, conflict, conflict.analysis));
  // A failure quotes the damaged line, whatever it holds.
  const told = story(moment);
  const sentence = moment.step.kind !== "failure" && told;
  return html`${sentence}${timelineTrack(history)}${timelineLegend(history, index)}${panels.map(({ aside, body }) => [aside, body])}`
    .markup;
}

test("each step of stage 4 says what it did, and why", () => {
  expect(sentences(historyOf(WORKED.formula, WORKED.trace)).slice(6, 16)).toEqual([
    "C4 = (¬x4 ∨ ¬x2 ∨ x6) forces x6, because ¬x4 and ¬x2 are false.",
    "Every literal of C5 = (¬x5 ∨ ¬x6) is false, and at level 2 every path from the decision to this conflict goes through x4, the first UIP.",
    "Resolve with C4 = (¬x4 ∨ ¬x2 ∨ x6), the reason for the latest literal, x6; 2 literals of level 2 are left.",
    "Resolve with C3 = (¬x4 ∨ ¬x1 ∨ x5), the reason for the latest literal, x5; only ¬x4 is left of level 2, so this is the first-UIP clause.",
    "Drop ¬x2, because the clause's other literals already force it to be false.",
    "Learn C6 = (¬x4 ∨ ¬x1), of glue 2, so that the search never meets this conflict again.",
    "Jump back from level 2 to level 1, which frees 4 variables, because that is the lowest level at which C6 is unit.",
    "The new clause C6 = (¬x4 ∨ ¬x1) forces ¬x4, because ¬x1 is false.",
    "C2 = (¬x3 ∨ x4) forces ¬x3, because x4 is false.",
    "Nothing is forced, so level 2 opens with x5, which ties for the highest activity (1), with the sign that it had last.",
  ]);
});

test("each step of stage 1 says what it did, and why", () => {
  const formula = formulaFromClauses([
    [-1, 2],
    [-1, -2],
    [1, 2],
    [3, 1],
  ]);
  const trace =
    "satladder-trace 1\nstage dpll\npure 3\ndecide 1\npropagate 2 1\nconflict 2\nbacktrack 0\nflip -1\n";
  expect(sentences(historyOf(formula, trace)).slice(1)).toEqual([
    "Make x3 true, which can do no harm, because no unsatisfied clause holds ¬x3.",
    "Nothing is forced, so level 1 opens with x1, the lowest free variable.",
    "C1 = (¬x1 ∨ x2) forces x2, because ¬x1 is false.",
    "Every literal of C2 = (¬x1 ∨ ¬x2) is false, so the decision x1 cannot stand.",
    "Go back to level 0, which frees 2 variables, because the decision x1 led to a conflict.",
    "Every way on from x1 failed, so ¬x1 must be true at level 0.",
  ]);
});

test("the arrows that cross the cut start at exactly the first-UIP clause's literals", () => {
  const formula = randomFormula(36, 2);
  const { conflicts } = historyOf(formula, traceOf(formula, "cdcl:minimize=false", { conflicts: 20 }));
  expect(conflicts.length).toBeGreaterThan(10);
  for (const conflict of conflicts.filter(({ level }) => level > 0)) {
    const { edges, cut } = placeGraph(conflictParts(conflict));
    const sources = edges
      .filter(({ from, to }) => from.x < cut && cut < to.x)
      .map(({ from }) => -from.assignment.literal);
    expect(new Set(sources)).toEqual(new Set(conflict.learned.literals));
  }
});

test("a damaged trace is drawn up to its damage, with or without the referee", () => {
  const formula = randomFormula(10, 4, 5);
  const traces = ["dpll", "watched", BUSY_CDCL].map((spec) => traceOf(formula, spec).trimEnd().split("\n"));
  const word = fc.constantFrom("0", "-1", "3", "-7", "51", "999999999999", "NaN", "<b>");
  const damage = fc.oneof(
    fc.constant(() => []),
    fc.constant((line) => [line, line]),
    fc.nat().map((other) => (_, lines) => [lines[other % lines.length]]),
    fc.tuple(fc.nat(3), word).map(([place, wrong]) => (line) => [
      Object.assign(line.split(" "), { [place]: wrong }).join(" "),
    ]),
  );
  let failures = 0;
  const property = fc.property(fc.nat(2), fc.nat(), damage, fc.boolean(), (which, seed, harm, refereed) => {
    const lines = traces[which];
    // Most lines are visits, and the others matter more.
    const places = [...lines.keys()].filter(
      (at) => at % 10 === 0 || !/^(visit|scan|watch|option)/.test(lines[at]),
    );
    const place = places[seed % places.length];
    const trace = lines.toSpliced(place, 1, ...harm(lines[place], lines)).join("\n");
    const failure = refereed ? judge({ formula, trace }, false).failure : undefined;
    const history = historyOf(formula, trace, failure);
    if (failure !== undefined) {
      failures++;
      expect(history.steps.at(-1)).toMatchObject({ kind: "failure", line: failure.line });
    }
    const near = Math.max(
      0,
      history.steps.findIndex(({ line }) => line > place),
    );
    for (const index of new Set(
      [near, near + 1, near + 8, Infinity].map((at) => Math.min(at, history.steps.length - 1)),
    )) {
      expect(drawAll(history, index)).not.toMatch(/NaN|undefined|Infinity/);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
  expect(failures).toBeGreaterThan(15);
});

test.each([
  ["no clauses", []],
  ["an empty clause", [[1], []]],
  ["clashing units", [[1], [-1]]],
  [
    "a tautology and a repeat",
    [
      [1, -1],
      [2, 2, 3],
      [-2, -3],
    ],
  ],
])("a formula with %s is drawn at every step of every stage", (_, clauses) => {
  const formula = formulaFromClauses(clauses);
  for (const spec of ["dpll", "heuristics", "watched", "cdcl"]) {
    const history = historyOf(formula, traceOf(formula, spec));
    expect(history.steps.at(-1).kind).toBe("answer");
    for (const index of history.steps.keys())
      expect(drawAll(history, index)).not.toMatch(/NaN|undefined|Infinity/);
  }
});
