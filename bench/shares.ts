// How well ticks follow time: each part's share of the search's time, on the runs of a suite that take over 5 s.
// Usage: npm run bench:part -- bench/shares.ts SUITE [SECONDS]
import { loadSuite } from "../grader/instances/suites/load.ts";
import { median, rounded, SATLADDER, timed } from "./support.ts";

const LONG_RUN_SECONDS = 5;
const [suite = "bench", limit = "30"] = process.argv.slice(2);

const shares = new Map<string, { target: number; times: number[] }>();
for (const { name, path } of loadSuite(suite)) {
  const { output, seconds } = timed([...SATLADDER, "solve", path, "--profile", "--timeout", limit]);
  console.error(`${name}: ${seconds.toFixed(1)} s`);
  if (seconds <= LONG_RUN_SECONDS) continue;
  for (const [, part, target, time] of output.matchAll(/^c profile (\w+) +([\d.]+)% +[\d.]+% +([\d.]+)%/gm)) {
    const entry = shares.get(part) ?? { target: Number(target), times: [] };
    entry.times.push(Number(time));
    shares.set(part, entry);
  }
}
console.table(
  [...shares].map(([part, { target, times }]) => ({
    part,
    runs: times.length,
    "target %": target,
    "least %": Math.min(...times),
    "median %": median(times),
    "most %": Math.max(...times),
    "most / target": rounded(Math.max(...times) / target),
  })),
);
