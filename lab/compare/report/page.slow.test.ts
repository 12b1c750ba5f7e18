import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withPage } from "../../../test/browser.ts";
import { scratchFolder } from "../../../test/support.ts";
import { comparisonOf, normals, runOf } from "../fixtures/comparisons.ts";
import { writeComparison } from "./write.ts";

const MARKUP = "</script><img src=x onerror=alert(1)>";
const PLOTS = ["ratios", "cactus", "trade-off", "scatter", "size", "spread", "tail"];

function pageOf(comparison) {
  const out = scratchFolder();
  writeComparison(comparison, out);
  return join(out, "index.html");
}

/** "steady" takes half the time of "plain", but three times the decisions. On one instance "plain" has a heavy tail. */
function study() {
  const normal = normals(1);
  const hardness = (instance) => 0.1 * 1.35 ** instance * Math.exp(0.1 * normal());
  const steady = (seconds) => runOf(seconds / 2, { decisions: Math.round(3e4 * seconds) });
  const solvers = {
    plain: (instance, seed) => (instance === 2 ? 0.05 / ((seed + 0.5) / 40) ** 1.5 : hardness(instance)),
    steady: (instance) => steady(hardness(instance)),
    [MARKUP]: (instance) => runOf(3 * hardness(instance), { ticks: undefined }),
  };
  const comparison = comparisonOf(solvers, { instances: 14, seeds: 40 });
  comparison.instances[0].name = `${MARKUP}\u0007.cnf`;
  return comparison;
}

async function saved(page, id, format) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`[data-save="${id}"][data-format="${format}"]`),
  ]);
  return readFileSync(await download.path(), "utf8");
}

test("the page switches measure, baseline and solvers, sorts, and saves", async (context) => {
  await withPage(context, pageOf(study()), async ({ page, screenshot }) => {
    const text = (selector) => page.locator(selector).textContent();
    expect(await text("#headline")).toMatch(/^steady beats plain: it needs 0\.[45]\d*× the CPU time/);
    expect(await page.locator("img").count()).toBe(0);
    expect(await text("#standings")).toContain(MARKUP);
    await screenshot("compare");

    for (const measure of ["ticks", "conflicts", "decisions"]) {
      await page.click(`#measure-${measure}`);
      for (const plot of ["ratios", "cactus", "size", "spread", "tail"])
        expect(await text(`#plot-${plot} svg`)).toContain(measure);
    }
    expect(await text("#findings")).toContain("steady loses to plain");
    await page.selectOption("#pick-baseline", { label: "steady" });
    expect(await text("#headline")).toMatch(/^plain beats steady/);
    await page.selectOption("#pick-up", { label: "steady" });
    expect(await text("#plot-scatter svg")).toContain("steady: decisions");
    await page.selectOption("#pick-size", { label: "variables" });
    expect(await text("#plot-size svg")).toContain("variables");

    await page.selectOption("#pick-family", { label: "odd" });
    expect(await text("#headline")).toMatch(/^plain beats steady.* decisions .* over 7 instances/);
    expect(await page.locator("#instances tbody tr").count()).toBe(7);
    await page.selectOption("#pick-family", { label: "all" });

    const heading = page.locator("#instances th", { hasText: "Clauses" });
    await heading.click();
    await heading.click();
    expect((await saved(page, "instances", "Markdown")).split("\n")[2]).toMatch(
      /^\| formula-13.cnf \| odd \| SAT \| 140 \| 602 /,
    );
    expect(await saved(page, "standings", "LaTeX")).toContain("\\textless{}/script\\textgreater{}");
    for (const plot of PLOTS) {
      const parse = (svg) =>
        new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("parsererror")?.textContent;
      const svg = await saved(page, plot, "SVG");
      expect(svg).toMatch(/^<svg [^>]*xmlns=/);
      expect(await page.evaluate(parse, svg)).toBeUndefined();
    }
  });
});

test("the spread opens on the heavy tail, which stretches far beyond the steady solver's", async (context) => {
  await withPage(context, pageOf(study()), async ({ page }) => {
    expect(await page.inputValue("#pick-instance")).toBe("2");
    const widths = await page.$$eval('#plot-tail [aria-label="line"] path', (paths) =>
      paths.map((path) => path.getBBox().width),
    );
    expect(widths[0]).toBeGreaterThan(5 * widths[1]);
    expect(await page.locator("#spread tbody tr").first().textContent()).toMatch(/^plain39.*> 10 s$/);
  });
});

test.for([
  ["one solver on one instance", { a: () => 1 }, { instances: 1 }],
  ["only timeouts", { a: () => 99, b: () => 99 }, { seeds: 2 }],
  [
    "only crashes",
    { a: () => runOf(0, { verdict: "crash" }), b: () => runOf(0, { verdict: "bad-model" }) },
    { seeds: 2 },
  ],
  ["no work at all", { a: () => 0, b: () => 0 }, { seeds: 2 }],
])("the page holds up with %s, on a narrow screen", async ([name, solvers, settings], context) => {
  const drive = async ({ page, screenshot }) => {
    await screenshot(`compare-${name.replaceAll(" ", "-")}`);
    for (const measure of ["decisions", "time"]) {
      await page.click(`#measure-${measure}`);
      expect(await page.innerHTML("main")).not.toMatch(/NaN|undefined|Infinity|∞/);
      expect(await page.locator(".plot:empty").count()).toBe(0);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(600);
  };
  await withPage(context, pageOf(comparisonOf(solvers, settings)), drive, { width: 600 });
});
