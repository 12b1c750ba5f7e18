// Compiles the student's stages/ into the workspace's dist/, whenever they have changed. In a kit, this is what an
// import from stages/ turns into.
// Invariant: dist/stamp names the sources that every other file in dist/ was made from, or is missing.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type * as esbuild from "esbuild";
import { STAGE_FOLDERS } from "../../grader/exercises/exercises.ts";
import { movedTo } from "../../grader/exercises/released-layout.ts";
import { candidatePaths } from "../../grader/exercises/sources.ts";
import { writeWhole } from "../../grader/jobs/files.ts";
import { UserError } from "../../shared/errors.ts";
import { packagePath } from "../../shared/installation.ts";
import type { StageName } from "../../shared/solver.ts";
import { excerpt, nameOf } from "./failure.ts";
import { ownFiles } from "./own-files.ts";

/** The files of stages/ that the kit imports. The bundler adds this. */
declare function importedStageFiles(): string[];

const ERRORS_SHOWN = 3;
/** Keeps stacks long enough to reach the student's lines, and has them name the sources. */
const PRELUDE = "Error.stackTraceLimit = 50; process.setSourceMapsEnabled(true);";

let modules: Record<string, unknown> | undefined;

/** The exports of one of the student's files, such as "stages/ladder.ts". */
export function ownModule(path: string): unknown {
  const workspace = packagePath("..");
  modules ??= load(workspace);
  return modules[path];
}

function stampOf(workspace: string, imported: string[], sources: string[]): string {
  const hash = createHash("sha256").update(JSON.stringify([imported, sources]));
  for (const path of sources.map((each) => join(workspace, each))) {
    hash.update(existsSync(path) ? readFileSync(path) : "missing").update("\0");
  }
  return hash.digest("hex");
}

function load(workspace: string): Record<string, unknown> {
  const require = createRequire(join(workspace, "package.json"));
  const imported = importedStageFiles();
  const sources = ownFiles(workspace, ["shared", "stages"]);
  const [stampFile, entry] = ["stamp", "stages.cjs"].map((name) => join(workspace, "dist", name));
  const [lastStamp, lastHelperStamp, ...lastHelpers] = existsSync(stampFile)
    ? readFileSync(stampFile, "utf8").split("\n")
    : [];
  const stamp = stampOf(workspace, imported, sources);
  if (!existsSync(entry) || stamp !== lastStamp || stampOf(workspace, [], lastHelpers) !== lastHelperStamp) {
    const children = sources.filter((path) => path.endsWith(".child.ts"));
    const { outputs, inputs } = compile(require("esbuild"), workspace, imported, children);
    // Helpers that the student keeps in other folders.
    const helpers = [...inputs].filter((path) => path !== "<stdin>" && !sources.includes(path));
    mkdirSync(dirname(stampFile), { recursive: true });
    rmSync(stampFile, { force: true });
    for (const [name, text] of outputs) writeWhole(join(workspace, "dist", name), text);
    writeWhole(stampFile, [stamp, stampOf(workspace, [], helpers), ...helpers].join("\n"));
  }
  return require(entry).default;
}

/** The files of dist/, by name. Each entry is a stub, because source maps count only for code loaded after it. */
function compile(
  { buildSync }: typeof esbuild,
  workspace: string,
  imported: string[],
  children: string[],
): { outputs: Map<string, string>; inputs: Set<string> } {
  const index = [
    ...imported.map((path, place) => `import * as module${place} from "./${path}";`),
    `export default { ${imported.map((path, place) => `"${path}": module${place}`).join(", ")} };`,
  ].join("\n");
  const entries: [string, esbuild.BuildOptions][] = [
    ["stages", { stdin: { contents: index, resolveDir: workspace } }],
    ...children.map((path): [string, esbuild.BuildOptions] => [
      basename(path, ".ts"),
      { entryPoints: [path] },
    ]),
  ];
  const outputs = new Map<string, string>();
  const inputs = new Set<string>();
  try {
    for (const [name, entry] of entries) {
      const options = { ...settings(workspace, name), ...entry };
      const { outputFiles, metafile } = buildSync({ ...options, write: false, metafile: true });
      for (const path of Object.keys(metafile.inputs)) inputs.add(path);
      for (const { path, text } of outputFiles) outputs.set(basename(path), text);
      outputs.set(`${name}.cjs`, `${PRELUDE}\nmodule.exports = require("./${name}.code.cjs");\n`);
    }
  } catch (error) {
    throw toldPlainly(error, "your code does not compile");
  }
  return { outputs, inputs };
}

/** The student's stages as one script that exports them by name. */
export function ownStagesForBrowser(workspace: string, stages: readonly StageName[]): string {
  const { buildSync }: typeof esbuild = createRequire(join(workspace, "package.json"))("esbuild");
  const contents = stages.map(
    (name) => `export { ${name} } from "./stages/${STAGE_FOLDERS[name]}/stage.ts";`,
  );
  try {
    return buildSync({
      ...settings(workspace, "browser"),
      ...{ platform: "browser", packages: "bundle", sourcemap: false, define: {}, write: false },
      stdin: { contents: contents.join("\n"), resolveDir: workspace },
    }).outputFiles?.[0].text as string;
  } catch (error) {
    throw toldPlainly(error, "your code does not compile for a browser, which has nothing of Node.js");
  }
}

function toldPlainly(error: unknown, headline: string): unknown {
  const { errors } = error as Partial<esbuild.BuildFailure>;
  if (errors === undefined) return error;
  return new UserError(`${headline}.\n${errors.slice(0, ERRORS_SHOWN).map(describe).join("\n")}`);
}

function settings(workspace: string, name: string): esbuild.BuildOptions {
  return {
    absWorkingDir: workspace,
    // A folder that is a link still imports its neighbours in the workspace.
    preserveSymlinks: true,
    outfile: `dist/${name}.code.cjs`,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    packages: "external",
    // Folds constants across files, as the inner loops need.
    minifySyntax: true,
    sourcemap: true,
    sourcesContent: false,
    define: { "import.meta.url": "__filename" },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, alwaysStrict: true } },
    logLevel: "silent",
  };
}

function describe({ text, location }: esbuild.Message): string {
  if (location === null) return text;
  const place = { path: location.file, line: location.line, column: location.column + 1 };
  const [, specifier = ""] = /^Could not resolve "(.*)"/.exec(text) ?? [];
  const moved = candidatePaths(place.path, specifier).map(movedTo).find(Boolean);
  return `${nameOf(place)}: ${text}${moved === undefined ? "" : `; that file has moved to ${moved}`}\n${excerpt(place, location.lineText)}`;
}
