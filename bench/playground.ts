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
/** Forward from the start, from conflict to conflict, and back from the end. */
const KEYS = [...Array(60).fill("ArrowRight"), ...Array(30).fill("c"), "End", ...Array(60).fill("ArrowLeft")];

/** In milliseconds. */
async function measure(browser: Browser, address: string): Promise<{ open: number; steps: number[] }> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(address);
  const open = await page.waitForFunction('document.querySelector("#story .label") && performance.now()');
  const steps: number[] = [];
  for (const key of KEYS) {
    const press = `document.dispatchEvent(new KeyboardEvent("keydown", { key: "${key}" }))`;
    const timed = `const start = performance.now(); ${press}; document.body.offsetHeight; return performance.now() - start`;
    steps.push(await page.evaluate<number>(`new Promise(requestAnimationFrame).then(() => { ${timed} })`));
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
  const rows = [["Page", "Open, ms", "Median step, ms", "99% of steps, ms", "Slowest step, ms"]];
  const addRow = (name: string, runs: { open: number; steps: number[] }[]): void => {
    const steps = runs.flatMap((run) => run.steps).sort((one, other) => one - other);
    const figures = [
      median(runs.map(({ open }) => open)),
      median(steps),
      steps[Math.floor(0.99 * steps.length)],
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
      secondsOf([...SATLADDER, "generate", "random", "variables=100", `seed=${seed}`, "--out", formula]);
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
