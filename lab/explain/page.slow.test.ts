// Drives the page in Chromium.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withPage } from "../../test/browser.ts";
import { scratchFolder } from "../../test/support.ts";
import { BUSY_CDCL, randomFormula, traceOf, WORKED } from "./fixtures/searches.ts";
import { explainPage } from "./page.ts";

function open(context, search, drive, options = {}) {
  const file = join(scratchFolder(), "search.html");
  writeFileSync(file, explainPage(search));
  return withPage(context, file, drive, { width: 1280, height: 720, ...options });
}

const searchOf = (formula, spec) => ({ name: "random.cnf", formula, trace: traceOf(formula, spec) });
const texts = (page, selector) => page.locator(selector).allTextContents();
const label = (page) => page.locator("#story .label").textContent();
const snapshot = (page) => page.locator("main").innerHTML();
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("a conflict shows its cut, and the resolutions that end in the learned clause", (context) =>
  open(context, WORKED, async ({ page, screenshot }) => {
    await press(page, "c");
    await screenshot("explain-conflict");
    expect(await label(page)).toBe("Conflict");
    expect(await texts(page, "#clauses li.false b")).toEqual(["C5"]);
    expect(await texts(page, ".trail li")).toEqual(["1x1decidedx2C1", "2x3decidedx4C2x5C3x6C4"]);
    expect(await page.locator(".node.uip").getAttribute("data-literal")).toBe("4");
    const sides = await page.evaluate(() => {
      const cut = document.querySelector("line.cut").getBoundingClientRect();
      const nodes = [...document.querySelectorAll(".node")].map((node) => [
        node.dataset.literal ?? "conflict",
        node.firstChild.getBoundingClientRect(),
      ]);
      const names = (holds) => nodes.filter(([, box]) => holds(box)).map(([name]) => name);
      return [names((box) => box.right < cut.left), names((box) => box.left > cut.right)];
    });
    expect(sides).toEqual([
      ["1", "2", "3", "4"],
      ["5", "6", "conflict"],
    ]);
    const rows = ["¬x6 ∨ ¬x5", "¬x5 ∨ ¬x4 ∨ ¬x2", "¬x4 ∨ ¬x2 ∨ ¬x1", "¬x4 ∨ ¬x1"];
    expect(await texts(page, ".resolution .result")).toEqual(rows);
    for (const row of rows) {
      expect(await texts(page, ".resolution .now .result")).toEqual([row]);
      expect(await texts(page, "#clauses .learned")).toEqual([]);
      await press(page, "ArrowRight");
    }
    expect(await texts(page, ".outcome.reached")).toEqual(["learn C6 ¬x4 ∨ ¬x1"]);
    await press(page, "ArrowRight");
    expect(await texts(page, "#clauses li.learned.unit .literal")).toEqual(["¬x4", "¬x1"]);
  }));

for (const spec of ["dpll", "heuristics:heuristic=dlis", "watched:heuristic=first", BUSY_CDCL]) {
  const stage = spec.split(":")[0];
  test(`${stage}: stepping back shows what stepping forward did, and all fits the screen`, (context) =>
    open(context, searchOf(randomFormula(14, 5, 5.5), spec), async ({ page, screenshot }) => {
      await press(page, "c");
      const seen = [];
      for (let count = 0; count < 16; count++) {
        seen.push(await snapshot(page));
        await press(page, "ArrowRight");
      }
      expect(new Set(seen).size).toBe(seen.length);
      await press(page, "End", "Home", "c", ...seen.map(() => "PageDown"));
      for (const earlier of seen.toReversed()) {
        await press(page, "ArrowLeft");
        expect(await snapshot(page)).toBe(earlier);
      }
      for (const [width, height] of [
        [1280, 720],
        [1920, 1080],
        [1440, 900],
        [1024, 768],
      ]) {
        await page.setViewportSize({ width, height });
        await press(page, "c", "Shift+C");
        await screenshot(`explain-${stage}-${width}`);
        const size = await page.evaluate(() => [
          document.documentElement.scrollWidth,
          document.documentElement.scrollHeight,
        ]);
        expect(size).toEqual([width, height]);
      }
    }));
}

test("a watch is seen to move", (context) => {
  const search = searchOf(randomFormula(10, 1), "watched");
  const lines = search.trace.split("\n");
  const index = lines.findIndex((line) => line.startsWith("move"));
  const [clause, from, to] = lines[index]
    .split(" ")
    .slice(1)
    .map((word) => word.replace(/^(-?)/, (sign) => (sign ? "¬x" : "x")));
  const drive = async ({ page }) => {
    const watched = () => texts(page, `[data-clause="${clause.slice(1)}"][data-current] .watched`);
    const after = await watched();
    await press(page, "ArrowLeft");
    expect(after).toHaveLength(2);
    expect(after).toContain(to);
    expect((await watched()).sort()).toEqual(after.map((name) => (name === to ? from : name)).sort());
  };
  return open(context, search, drive, { hash: `#line=${index + 1}` });
});

test("a decision shows its scores", (context) =>
  open(context, searchOf(WORKED.formula, "heuristics:heuristic=dlis,pure=false"), async ({ page }) => {
    await press(page, "d");
    expect(await texts(page, "#detail h2")).toEqual(["DLIS scores"]);
    const rows = await texts(page, ".scores li");
    expect(rows.slice(0, 3)).toEqual(["▸ ¬x12", "¬x42", "x21"]);
  }));

test("restarts and modes lie on the timeline, and the mouse, the address and Play move through it", (context) => {
  const search = searchOf(randomFormula(40, 2), BUSY_CDCL);
  const count = (pattern) => search.trace.match(pattern).length;
  return open(
    context,
    search,
    async ({ page, screenshot }) => {
      const step = async () => Number(await page.locator("#slider").inputValue());
      expect(await step()).toBe(25);
      expect(await page.locator("#chart .band").count()).toBe(count(/^mode /gm));
      expect((await page.locator(".mark.restart").getAttribute("d")).match(/M/g)).toHaveLength(
        count(/^restart/gm),
      );
      await press(page, "r");
      expect(await label(page)).toMatch(/Restart|Mode/);
      await page.locator("#slider").click();
      const middle = await step();
      expect(middle / Number(await page.locator("#slider").getAttribute("max"))).toBeCloseTo(0.5, 1);
      await page.waitForURL(new RegExp(`#step=${middle}$`));
      await page.locator("#next-conflict").click();
      await press(page, "2");
      await screenshot("explain-enlarged");
      expect((await page.locator("#graph").boundingBox()).width).toBeGreaterThan(1200);
      await press(page, "Escape");
      await page.locator(".entry.decide").first().click();
      expect(await label(page)).toBe("Decide");
      const decision = await step();
      await press(page, "p");
      await expect.poll(step, { timeout: 60_000 }).toBeGreaterThan(decision);
      await press(page, "?");
      await screenshot("explain-keys");
      expect(await page.locator("dialog").isVisible()).toBe(true);
    },
    { hash: "#step=25" },
  );
});

test("a wrong trace opens at the step that broke the rule", async (context) => {
  await open(
    context,
    { ...WORKED, trace: WORKED.trace.replace("6 -4 -1 0", "6 -3 -1 0") },
    async ({ page, screenshot }) => {
      await screenshot("explain-wrong-clause");
      expect(await label(page)).toBe("Rule broken");
      expect(await page.locator("#story .rule").textContent()).toMatch(/UIP/);
      expect(await texts(page, "#story code")).toContain("learn 6 -3 -1 0");
      expect(await page.locator(".outcome.wrong").textContent()).toContain("¬x3");
      expect((await texts(page, ".resolution .result")).at(-1)).toBe("¬x4 ∨ ¬x2 ∨ ¬x1");
      expect(await page.locator("#forward").isDisabled()).toBe(true);
    },
  );
  await open(
    context,
    { ...WORKED, trace: WORKED.trace.replace("decide 3", "propagate 5 3") },
    async ({ page, screenshot }) => {
      await screenshot("explain-wrong-reason");
      expect(await texts(page, ".entry.refused")).toEqual(["x5C3 ✕"]);
      expect(await texts(page, "#clauses [data-current] .literal.free")).toEqual(["¬x4", "x5"]);
    },
  );
});

test("names, options and malformed lines stay text", (context) => {
  const markup = "</script><img/src=x/onerror=alert(1)>";
  const trace = WORKED.trace
    .replace("option", `c ${markup}\noption heuristic jw\noption note ${markup}\noption`)
    .replace("decide 3", markup);
  return open(context, { ...WORKED, name: markup, trace }, async ({ page }) => {
    expect(await texts(page, "h1")).toEqual([markup]);
    expect(await texts(page, "#story code")).toContain(markup);
    expect(await page.locator("img").count()).toBe(0);
    expect(await texts(page, ".entry")).toEqual(["x1decided", "x2C1"]);
  });
});
