// `satladder/solver` as it is built, and the examples of its page in the manual.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { packagePath } from "../shared/installation.ts";
import { withPage } from "../test/browser.ts";
import { pigeonhole, scratchFolder } from "../test/support.ts";

/** A project that has the package installed. */
function project(files) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(packagePath(), join(folder, "node_modules", "satladder"), "junction");
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
const EXAMPLES = Array.from(
  readFileSync(packagePath("docs", "library.md"), "utf8").matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

test.each(EXAMPLES.map((code, index) => [index + 1, code]))(
  "example %d prints what its comments say",
  (_, code) => {
    const promised = Array.from(code.matchAll(/\/\/ (.*)/g), ([, output]) => `${output}\n`);
    expect(promised).not.toEqual([]);
    expect(node(project({ "example.mjs": code }), "example.mjs")).toBe(promised.join(""));
  },
);

test("the first example has ten lines at most", () => {
  expect(EXAMPLES[0].trim().split("\n").length).toBeLessThanOrEqual(10);
});

test.each(["solver.js", "solver.cjs"])("%s is under 60 kB gzipped", (name) => {
  expect(gzipSync(readFileSync(packagePath("dist", name))).length).toBeLessThan(60_000);
});

test("import and require give the same names, and the whole package has them all", () => {
  const print = (module) => `console.log(JSON.stringify(Object.keys(${module}).sort()))`;
  const folder = project({
    "required.cjs": print('require("satladder/solver")'),
    "imported.mjs": print('await import("satladder/solver")'),
    "whole.mjs": print('await import("satladder")'),
  });
  const [required, imported, whole] = ["required.cjs", "imported.mjs", "whole.mjs"].map((name) =>
    JSON.parse(node(folder, name)),
  );
  expect(required).toEqual(imported);
  expect(imported).toEqual(
    expect.arrayContaining(["FormulaBuilder", "formulaFromClauses", "models", "parseDimacs", "solve"]),
  );
  expect(whole).toEqual(expect.arrayContaining(imported));
});

test("its types serve both kinds of module, without those of Node.js", () => {
  const code = `import { FormulaBuilder, solve } from "satladder/solver";
    solve(new FormulaBuilder().build()).then(({ statistics }) => statistics.ticks.toFixed());
    // @ts-expect-error
    solve("text");`;
  const compilerOptions = { strict: true, noEmit: true, module: "node16", types: [] };
  const folder = project({
    "a.cts": code,
    "b.mts": code,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  expect(node(folder, packagePath("node_modules", "typescript", "bin", "tsc"))).toBe("");
});

test("it runs in a page and in a Web Worker, where a timer can abort it", async (context) => {
  const program = `import * as library from "satladder/solver";
    globalThis.outcome = (async () => {
      const { checkProof, dimacsText, formulaFromClauses, models, parseDimacs, solve } = library;
      const easy = parseDimacs(dimacsText(formulaFromClauses(${JSON.stringify(pigeonhole(4))}), ["é"]));
      let proof = "";
      const { status } = await solve(easy, { onProof: (chunk) => { proof += new TextDecoder().decode(chunk); } });
      let count = 0;
      for await (const _ of models(parseDimacs("1\\u00a02 0"))) count++;
      const hard = formulaFromClauses(${JSON.stringify(pigeonhole(16))});
      const { reason } = await solve(hard, { stage: "cdcl:addVariables=false", signal: AbortSignal.timeout(100) });
      return [status, checkProof(easy, proof).ok, count, reason];
    })();`;
  const folder = project({ "program.js": program, "page.html": "<!doctype html><title>Test</title>" });
  const [{ text }] = buildSync({
    absWorkingDir: folder,
    entryPoints: ["program.js"],
    bundle: true,
    write: false,
  }).outputFiles;
  await withPage(context, join(folder, "page.html"), async ({ page }) => {
    await page.addScriptTag({ content: text });
    const inWorker = (code) =>
      new Promise((resolve, reject) => {
        const worker = new Worker(URL.createObjectURL(new Blob([`${code};outcome.then(postMessage)`])));
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
      });
    const expected = ["UNSAT", true, 3, "interrupted"];
    expect([await page.evaluate("outcome"), await page.evaluate(inWorker, text)]).toEqual([
      expected,
      expected,
    ]);
  });
});
