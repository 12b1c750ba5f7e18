// How long the library's `solve` keeps the event loop waiting, and what its pauses cost, over a fixed number of ticks.
// Usage: npm run bench:part -- bench/pauses.ts SUITE [MILLION_TICKS [STAGE]]
import { loadSuite } from "../grader/instances/suites/load.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { readFormula } from "../shared/dimacs/read.ts";
import { bundled } from "../test/bundled.ts";
import { median } from "./support.ts";

const library: typeof import("../solver.ts") = bundled("solver.ts");
const [suite = "bench", millions = "30", stage = "cdcl"] = process.argv.slice(2);
const ticks = 1e6 * Number(millions);

const rows = [["Formula", "Clauses", "Median gap, ms", "Longest gap, ms"]];
const seconds = { paused: 0, plain: 0 };
for (const { name, path } of loadSuite(suite)) {
  const formula = await readFormula(path);
  const gaps: number[] = [];
  for (const seed of [1, 2]) {
    const plain = (): number => {
      const [start, context] = [performance.now(), library.createContext({ ticks, seed })];
      library[stage as "cdcl"].solve(formula, {}, context);
      seconds.plain += performance.now() - start;
      return context.statistics.ticks;
    };
    const paused = async (): Promise<number> => {
      const start = performance.now();
      let last = start;
      const note = (): void => {
        gaps.push(performance.now() - last);
        last = performance.now();
      };
      const timer = setInterval(note, 1);
      const { statistics } = await library.solve(formula, { ticks, seed, stage });
      note();
      clearInterval(timer);
      seconds.paused += last - start;
      return statistics.ticks;
    };
    // Whichever runs second finds more code compiled, so they take turns to be first.
    const spent = (seed + rows.length) % 2 === 0 ? [await paused(), plain()] : [plain(), await paused()];
    if (spent[0] !== spent[1]) throw new Error(`${name}: pausing changed the ticks`);
  }
  rows.push([name, String(formula.clauseCount), median(gaps).toFixed(0), Math.max(...gaps).toFixed(0)]);
}
console.log(textTable(rows));
console.log(`Time with pauses, over time without: ${(seconds.paused / seconds.plain).toFixed(3)}`);
