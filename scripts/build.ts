// Builds dist/. Beside the library and the command line, two kinds of file are entry points by their name:
//   NAME.child.ts    a child process or worker thread, built to dist/NAME.child.cjs
//   NAME.browser.ts  a page's script with its packages inside, built to dist/NAME.browser.js

import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build, transformSync } from "esbuild";
import { SOLUTIONS } from "../grader/marks/copies/fixtures/solutions.ts";
import { USUAL_FILE, usualIn } from "../grader/marks/copies/works.ts";
import { entryPoints } from "../shared/installation.ts";
import { type HotFunction, specialise } from "./specialise.ts";

const FOLDERS = ["grader", "lab", "stages"];

// minifySyntax folds constants across files, which the solver's inner loops depend on.
const common: BuildOptions = { bundle: true, outdir: "dist", minifySyntax: true, logLevel: "warning" };
const forNode: BuildOptions = { ...common, platform: "node", target: "node20", packages: "external" };
// CommonJS starts several milliseconds sooner than a module does.
const script: BuildOptions = {
  ...forNode,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "__filename" },
};
// An import of Node.js cannot be resolved for this platform, and so fails the build.
const portable: BuildOptions = {
  ...common,
  platform: "neutral",
  target: "es2022",
  entryPoints: ["solver.ts"],
};

const HOT_FUNCTIONS: readonly HotFunction[] = [
  { name: "search", fixed: ["state"] },
  { name: "propagateWatched", fixed: ["clauses", "watches", "trail"] },
];

function specialised(path: string): string {
  return specialise(readFileSync(path, "utf8"), HOT_FUNCTIONS);
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({
    ...forNode,
    format: "esm",
    splitting: true,
    entryPoints: { index: "index.ts", main: "cli/main.ts" },
  }),
  build({ ...portable, format: "esm" }),
  build({ ...portable, format: "cjs", outExtension: { ".js": ".cjs" } }),
  build({ ...script, entryPoints: entryPoints(".child.ts", ...FOLDERS) }),
  build({ ...common, format: "iife", minify: true, entryPoints: entryPoints(".browser.ts", ...FOLDERS) }),
]);
for (const [path, format] of [
  ["dist/solver.js", "esm"],
  ["dist/solver.cjs", "cjs"],
] as const) {
  // Minifying comes second, because it takes the functions' names away.
  const { code } = transformSync(specialised(path), {
    format,
    target: "es2022",
    minify: true,
    lineLimit: 200,
  });
  writeFileSync(path, code);
}
writeFileSync("dist/portfolio-worker.child.cjs", specialised("dist/portfolio-worker.child.cjs"));
// Only their fingerprints go into the package, and not the solutions.
const usual = usualIn(SOLUTIONS.map(({ guided, open }) => ({ ...guided, ...open })));
writeFileSync(USUAL_FILE, JSON.stringify([...usual]));
for (const project of ["tsconfig.types.json", "tsconfig.solver.json"])
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", project], { stdio: "inherit" });
writeFileSync("dist/types-commonjs/package.json", '{ "type": "commonjs" }\n');
// Last, because its date tells scripts/setup.js that the build is whole.
await build({ ...script, entryPoints: { satladder: "cli/satladder.ts" }, external: ["./main.js"] });
// Every start reads the whole file. Names stay, for stack traces and profiles.
const binary = transformSync(specialised("dist/satladder.cjs"), { minifyWhitespace: true, lineLimit: 200 });
writeFileSync("dist/satladder.cjs", binary.code);
chmodSync("dist/satladder.cjs", 0o755);
