// Long traces and big formulas.
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeDimacsFile } from "../../shared/file-output.ts";
import { withPage } from "../../test/browser.ts";
import { satladder, scratchFolder } from "../../test/support.ts";
import { randomFormula, traceOf } from "./fixtures/searches.ts";
import { LINES_BEFORE_FAILURE, SHOWN, TRACE_LINES } from "./limits.ts";
import { explanationOf } from "./page.ts";
import { replay } from "./replay/history.ts";
import { Moment } from "./replay/moment.ts";

async function explainStage(formula) {
  const cwd = scratchFolder();
  await writeDimacsFile(formula, join(cwd, "f.cnf"));
  const { status, stderr } = satladder(["explain", "f.cnf", "--patience", "60", "--out", "p.html"], { cwd });
  expect(status).toBe(0);
  expect(statSync(join(cwd, "p.html")).size).toBeLessThan(10 * 2 ** 20);
  return { file: join(cwd, "p.html"), stderr };
}

test("a search that would not end is cut, with a note", async (context) => {
  const { file, stderr } = await explainStage(randomFormula(400, 1));
  expect(stderr).toMatch(/^note: The trace is long, so it is cut after line 203,6\d\d\./);
  await withPage(context, file, async ({ page, screenshot }) => {
    expect(await page.locator("#notes").textContent()).toContain("it is cut after line");
    await page.keyboard.press("End");
    expect(await page.locator("#story").textContent()).toContain("first 200,000 lines");
    await page.keyboard.press("Shift+C");
    await screenshot("explain-long");
    expect(await page.locator("line.cut").count()).toBe(1);
    expect(await page.locator("[data-clause]").count()).toBe(SHOWN.urgentClauses);
    expect(await page.locator(".node").count()).toBeLessThanOrEqual(SHOWN.graphNodes + 1);
  });
});

test("a big formula keeps the clauses that its steps use, with a note", async (context) => {
  const { file, stderr } = await explainStage(randomFormula(6000, 1));
  expect(stderr).toContain("The formula is over 20,000 clauses");
  await withPage(context, file, async ({ page, screenshot }) => {
    await page.keyboard.press("c");
    await screenshot("explain-big");
    expect(await page.locator("#story .label").textContent()).toBe("Conflict");
    expect(await page.locator("#clauses li.false[data-current] .watched").count()).toBe(2);
  });
});

test("a rule broken past the cut is shown, from the state that the skipped lines lead to", () => {
  const formula = randomFormula(150, 1);
  const lines = traceOf(formula, "cdcl:reduceInterval=100", { conflicts: 900 }).split("\n");
  const index = lines.findIndex(
    (line, at) => at > TRACE_LINES + 2 * formula.clauseCount && line.startsWith("learn"),
  );
  expect(index).toBeGreaterThan(0);
  const trace = lines.with(index, lines[index].replace(/ -?\d+ 0$/, " 0")).join("\n");
  const failure = { message: "A literal is missing.", line: index + 1 };
  const { data, notes } = explanationOf({ formula, trace, failure });
  expect(data.failure.event.slice(0, 2)).toEqual([index + 1, "learn"]);
  expect(data.events.length).toBeLessThanOrEqual(LINES_BEFORE_FAILURE);
  expect(notes.join()).toContain("shortly before the failure");

  // The last lines of the first page overlap the first of this one.
  const stateAt = (history, line) => {
    const moment = new Moment(
      history,
      history.steps.findIndex((step) => step.line === line),
    );
    const trail = moment.trail.map(({ literal, level, reason }) => [literal, level, reason?.number]);
    return [
      moment.step.mode,
      trail,
      moment.liveClauses().map((clause) => [clause.number, moment.watchesOf(clause)]),
    ];
  };
  const [[line]] = data.events;
  const start = replay(explanationOf({ formula, trace: lines.join("\n") }).data);
  expect(stateAt(replay(data), line)).toEqual(stateAt(start, line));
});
