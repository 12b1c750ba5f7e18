// How quick explain's page stays as the search grows: Chromium's main-thread CPU time to open it and for each key,
// beside that of a lecture-sized formula in the same run.
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { findProgram } from "../grader/sandbox/visible-files.ts";
import { SATLADDER, secondsOf } from "./support.ts";

const VARIABLES = [12, 50, 200, 6000];
const PRESSES = 10;

/** Milliseconds to open the page, for a step, and for a jump to a conflict, near the end of the search. */
async function measure(browser: Browser, file: string): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(300_000);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const spent = async (): Promise<number> => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
  await page.goto(pathToFileURL(file).href);
  const figures = [await spent()];
  for (const key of ["ArrowLeft", "Shift+C"]) {
    await page.keyboard.press("End");
    const before = await spent();
    for (let count = 0; count < PRESSES; count++) await page.keyboard.press(key);
    figures.push(((await spent()) - before) / PRESSES);
  }
  await page.close();
  return figures;
}

const folder = temporaryFolder();
const browser = await chromium.launch({ executablePath: findProgram("chromium") });
try {
  const rows = [["variables", "page kB", "open ms", "step ms", "conflict ms", "step ratio"]];
  let smallest: number | undefined;
  for (const variables of VARIABLES) {
    const [formula, file] = [join(folder, "formula.cnf"), join(folder, "search.html")];
    secondsOf([...SATLADDER, "generate", "random", `variables=${variables}`, "ratio=5", "--out", formula]);
    secondsOf([...SATLADDER, "explain", formula, "--out", file]);
    const figures = await measure(browser, file);
    smallest ??= figures[1];
    const whole = [variables, statSync(file).size / 1000, ...figures].map((figure) => figure.toFixed(0));
    rows.push([...whole, (figures[1] / smallest).toFixed(1)]);
  }
  process.stdout.write(textTable(rows, 0));
} finally {
  await browser.close();
}
