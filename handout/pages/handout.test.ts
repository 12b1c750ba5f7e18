import { join } from "node:path";
import { expect, test } from "vitest";
import { builtInAssignments } from "../../grader/exercises/assignment.ts";
import { exerciseFiles, isStretch, starterSources } from "../../grader/exercises/cut.ts";
import { EXERCISES, STAGE_FOLDERS } from "../../grader/exercises/exercises.ts";
import { STAGE_NAMES } from "../../shared/solver.ts";
import { withPage } from "../../test/browser.ts";
import { unpack } from "../fixtures/workspace.ts";
import { releasedStage } from "../release.ts";
import { gapsOf } from "./declarations.ts";
import { renderHandout } from "./handout.ts";
import { readingMatter } from "./reading.ts";

const starter = starterSources();
const files = readingMatter(0);
const pages = [...files].filter(([path]) => path.endsWith(".html"));

test.each(STAGE_NAMES)(
  "the handout of %s has its exercises in order, its sections and its points",
  (stage) => {
    const page = String(files.get(`handouts/${STAGE_FOLDERS[stage]}.html`));
    const anchors = [...page.matchAll(/ id="(exercise-[^"]+|traps|experiment|rubric|stretch)"/g)].map(
      ([, id]) => id,
    );
    const sections = EXERCISES.filter((exercise) => exercise.stage === stage).map(({ section }) => section);
    expect(anchors).toEqual([...sections, "traps", "experiment", "rubric", "stretch"]);
    const [{ exercises }] = builtInAssignments().filter((assignment) => assignment.stage === stage);
    const total = exercises.reduce((sum, each) => sum + each.correctness + each.efficiency, 0);
    expect(page).toMatch(new RegExp(`<td>Total</td>.*>${total}</td></tr>`));
    expect(page).toContain("<svg");
    expect(page.slice(page.indexOf("<main"))).not.toMatch(/\{\{|\{#|```|NaN|(?<!<code)>undefined/);
  },
);

test("every gap has a contract, and every stretch gap's file is mentioned", () => {
  for (const { id, file } of EXERCISES) {
    for (const { signature, comment, ownerComment } of gapsOf(file, String(starter.get(file)), id)) {
      expect(signature).toMatch(/^\w+\(.*\): [\w[\]]+$/);
      expect(comment || ownerComment, signature).not.toBe("");
    }
  }
  const all = STAGE_NAMES.map((stage) => releasedStage(stage).text).join("\n");
  for (const [id] of exerciseFiles())
    if (isStretch(id)) expect(all.toLowerCase()).toContain(id.replace("stretch-", ""));
});

test("a contract follows its source", () => {
  const changed = new Map(starter);
  changed.set(
    "stages/1-dpll/pure.ts",
    String(starter.get("stages/1-dpll/pure.ts")).replace("Goes once", "Goes <twice>"),
  );
  expect(renderHandout("dpll", changed).markup).toContain("Goes &lt;twice&gt;");
});

test.each([
  ["dpll", "propagate 4 2\n", "propagate 4 3\n", "no longer takes the steps"],
  ["dpll", "@ conflict 5", "@ conflict 7", 'no step "conflict 7"'],
  ["dpll", "scan visit charge", "scan tour charge", "nothing declares tour"],
  ["heuristics", "dlis=4", "dlis=5", "dlis now prefers 4"],
] as const)("text that has drifted from the code is an error: %s, %j", (stage, from, to, message) => {
  expect(() =>
    renderHandout(stage, starter, {
      ...releasedStage(stage),
      text: releasedStage(stage).text.replace(from, to),
    }),
  ).toThrow(message);
});

test("every link and every path leads somewhere", () => {
  for (const [path, page] of pages) {
    for (const [, file, anchor] of page.matchAll(/href="(?!https:|data:)([^"#]*)#?([^"]*)"/g)) {
      expect(files.get(file === "" ? path : `handouts/${file}`), `${path}: ${file}#${anchor}`).toContain(
        anchor && `id="${anchor}"`,
      );
    }
    for (const [, named] of page.matchAll(/<code>((?:stages|shared)\/[^<]*)</g)) {
      expect(
        [...starter.keys()].some((each) => each.startsWith(named)),
        `${path}: ${named}`,
      ).toBe(true);
    }
  }
});

test("the pages open offline in Chromium, fit a laptop and a phone, and answers unfold", async (context) => {
  const { folder } = unpack(files, { install: false });
  await withPage(context, join(folder, "handouts", "index.html"), async ({ page, screenshot }) => {
    await screenshot("handout-guide");
    for (const stage of STAGE_NAMES) {
      await page.click(`nav.pages a[href="${STAGE_FOLDERS[stage]}.html"]`);
      const answer = page.locator(".question details p").first();
      expect(await answer.isVisible()).toBe(false);
      await page.locator(".question summary").first().click();
      expect(await answer.isVisible()).toBe(true);
      for (const width of [420, 1280]) {
        await page.setViewportSize({ width, height: 800 });
        expect(await page.evaluate(() => document.documentElement.scrollWidth), stage).toBeLessThanOrEqual(
          width,
        );
      }
      await screenshot(`handout-${stage}`);
    }
  });
});
