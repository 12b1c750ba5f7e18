// How quick the playground is, by Chromium's own clock: from navigation to the first drawing, and from a key to the end of
// layout. `explain`'s page of the same search is the peer.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { findProgram } from "../grader/sandbox/visible-files.ts";
import { addressOf } from "../lab/playground/scene.ts";
import { median, SATLADDER, secondsOf } from "./support.ts";

const SOLVERS = ["dpll", "heuristics:heuristic=moms", "watched", "cdcl"];
const SEEDS = [1, 2, 3];
/** Each part starts at a share of the search. */
const PARTS = [0, 0.3, 0.9];
const KEYS = [...Array(12).fill("ArrowRight"), "c", "ArrowLeft", "ArrowRight", "ArrowRight", "ArrowRight"];
const MILLISECONDS_BETWEEN_KEYS = 30;

/** In milliseconds. */
async function measure(browser: Browser, address: string): Promise<{ open: number; steps: number[] }> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(address);
  const open = await page.waitForFunction(() => document.querySelector("#story .label") && performance.now());
  const steps: number[] = [];
  for (const share of PARTS) {
    await page.locator("#slider").evaluate((slider: HTMLInputElement, at) => {
      slider.value = String(Math.round(at * Number(slider.max)));
      slider.dispatchEvent(new Event("input"));
    }, share);
    for (const key of KEYS) {
      await page.waitForTimeout(MILLISECONDS_BETWEEN_KEYS);
      const milliseconds = await page.evaluate((pressed) => {
        const start = performance.now();
        document.dispatchEvent(new KeyboardEvent("keydown", { key: pressed }));
        document.body.getBoundingClientRect();
        return performance.now() - start;
      }, key);
      // A run to the next conflict is many steps.
      if (key !== "c") steps.push(milliseconds);
    }
  }
  const result = { open: Number(await open.jsonValue()), steps };
  await page.close();
  return result;
}

const folder = temporaryFolder();
const [playground, explain, formula] = ["playground.html", "explain.html", "formula.cnf"].map((name) =>
  join(folder, name),
);
const browser = await chromium.launch({ executablePath: findProgram("chromium") });
try {
  secondsOf([...SATLADDER, "playground", "--out", playground]);
  const rows = [["Page", "Open, ms", "Median step, ms", "95% of steps, ms", "Slowest step, ms"]];
  const addRow = (name: string, runs: { open: number; steps: number[] }[]): void => {
    const steps = runs.flatMap((run) => run.steps).sort((one, other) => one - other);
    const figures = [
      median(runs.map(({ open }) => open)),
      median(steps),
      steps[Math.floor(0.95 * steps.length)],
      steps[steps.length - 1],
    ];
    rows.push([name, ...figures.map((figure) => figure.toFixed(0))]);
  };
  const starts = [];
  for (const _ of SEEDS) starts.push(await measure(browser, pathToFileURL(playground).href));
  addRow("playground, as it opens", starts);
  for (const solver of SOLVERS) {
    const [own, peer] = [[], []] as Awaited<ReturnType<typeof measure>>[][];
    for (const seed of SEEDS) {
      const source = { recipe: `random:variables=100,seed=${seed}` };
      own.push(
        await measure(
          browser,
          pathToFileURL(playground).href + addressOf({ source, solver, seed: 0, choices: [] }),
        ),
      );
      secondsOf([...SATLADDER, "generate", "random", "variables=100", `--seed=${seed}`, "--out", formula]);
      secondsOf([...SATLADDER, "explain", formula, "--stage", solver, "--out", explain]);
      peer.push(await measure(browser, pathToFileURL(explain).href));
    }
    addRow(`playground, 100 variables, ${solver}`, own);
    addRow(`explain, 100 variables, ${solver}`, peer);
  }
  process.stdout.write(textTable(rows));
} finally {
  await browser.close();
}
