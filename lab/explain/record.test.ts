// The child is built here with a bug put into one stage, as a student's workspace might have.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { packagePath } from "../../shared/installation.ts";
import { scratchFolder } from "../../test/support.ts";
import { randomFormula, traceOf } from "./fixtures/searches.ts";
import { recordSearch } from "./record.ts";

const formula = randomFormula(12, 3);
const request = { formula, spec: "dpll", heuristic: undefined, seed: 0 };

async function recordWith(bug, silentSeconds = 60) {
  const script = join(scratchFolder(), "explain.child.cjs");
  const spoil = ({ path }) => ({
    contents: readFileSync(path, "utf8").replace("trail.flip(negate(refuted));", bug),
    loader: "ts",
  });
  await build({
    entryPoints: [packagePath("lab", "explain", "explain.child.ts")],
    outfile: script,
    bundle: true,
    platform: "node",
    sourcemap: "inline",
    define: { "import.meta.url": "__filename" },
    plugins: [{ name: "bug", setup: (builder) => builder.onLoad({ filter: /1-dpll.search\.ts$/ }, spoil) }],
  });
  let output = "";
  const recording = await recordSearch(request, {
    script,
    silentSeconds,
    onOutput: (text) => (output += text),
  });
  return { ...recording, output };
}

const withoutStates = (trace) => trace.replace(/^state .*\n/gm, "");
const [UP_TO_THE_BUG] = traceOf(formula, "dpll").split("flip");

test("a throw keeps every step before it, and names its line", async () => {
  const { trace, crash, output } = await recordWith(
    'console.log("here\\x1b[2J"); throw new RangeError("too far");',
  );
  expect(withoutStates(trace)).toBe(UP_TO_THE_BUG);
  expect(crash).toMatch(/^The solver threw RangeError: too far \(stages.1-dpll.search\.ts:\d+\)\.$/);
  expect(output).toBe("here\\x1b[2J\n");
});

test("an endless loop is stopped, and keeps every step before it", async () => {
  const { trace, crash } = await recordWith("for (const end = Date.now() + 60_000; Date.now() < end; );", 3);
  expect(withoutStates(trace)).toBe(UP_TO_THE_BUG);
  expect(crash).toContain("endless loop");
});

test("a process that dies keeps every step before it", async () => {
  const { trace, crash } = await recordWith("process.exit(9);");
  expect(withoutStates(trace)).toBe(UP_TO_THE_BUG);
  expect(crash).toContain("exit code 9");
});
