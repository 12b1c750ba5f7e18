// Builds a kit's dist/ from this package's sources, with the packages that they use inside.
// Invariant: no file of stages/ is ever read. Each import of one is turned into a call that loads the student's own.

import { existsSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { type BuildOptions, build, type Plugin, type PluginBuild } from "esbuild";
import { entryPoints, packagePath } from "../../shared/installation.ts";

const STUDENT_COMMANDS = [
  "check",
  "import",
  "solve",
  "verify",
  "generate",
  "referee",
  "compare",
  "explain",
  "playground",
];
const OWN_CODE = "own-code";

export interface Bundle {
  /** The text of each file of dist/, by name. */
  files: Map<string, string>;
  /** Every file that went into it, as an absolute path. */
  inputs: string[];
}

function fromRoot(path: string): string {
  return relative(packagePath(), path).replaceAll("\\", "/");
}

/** Sends imports of stages/ to the student's code, and notes them in `imported`. */
function studentsStages(imported: Set<string>, isOpen: boolean): Plugin {
  const setup = (bundler: PluginBuild): void => {
    bundler.onResolve({ filter: /^\..*stages\// }, ({ path, resolveDir }) => {
      const target = fromRoot(resolve(resolveDir, path));
      return target.startsWith("stages/") ? { path: target, namespace: OWN_CODE } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: OWN_CODE }, ({ path }) => {
      if (isOpen) return { contents: "module.exports = {};" };
      imported.add(path);
      const contents = `module.exports = require("./handout/kit/own-code.ts").ownModule("${path}");`;
      return { contents, loader: "js", resolveDir: packagePath() };
    });
    bundler.onLoad({ filter: /stages/, namespace: "file" }, ({ path }) =>
      fromRoot(path).startsWith("stages/")
        ? { errors: [{ text: `${path} must not go into a kit` }] }
        : undefined,
    );
  };
  return { name: "student's stages", setup };
}

/** Leaves out the instructor's commands, and the queue with its large packages. */
function studentsOnly(commands: string[]): Plugin {
  const refusal = `throw Object.assign(new Error("a workspace runs its jobs on this machine; --queue needs the full satladder"), { name: "UserError" }); module.exports = {};`;
  const setup = (bundler: PluginBuild): void => {
    bundler.onLoad({ filter: /cli[\\/]commands[\\/][^\\/]+$/ }, ({ path }) =>
      commands.includes(basename(path, ".ts")) ? undefined : { contents: "" },
    );
    bundler.onResolve({ filter: /^(bullmq|ioredis)$/ }, ({ path }) => ({ path, namespace: "left-out" }));
    bundler.onLoad({ filter: /./, namespace: "left-out" }, () => ({ contents: refusal }));
  };
  return { name: "students only", setup };
}

/** An open workspace has no stages/, and so no playground. It has a `solve` of its own. */
export async function bundleKit(isOpen = false): Promise<Bundle> {
  const commands = STUDENT_COMMANDS.filter((name) => !isOpen || !["solve", "playground"].includes(name));
  const pageScripts = entryPoints(
    ".browser.ts",
    "grader",
    ...(isOpen ? ["lab/compare", "lab/explain"] : ["lab"]),
  );
  const imported = new Set<string>();
  const common: BuildOptions = {
    absWorkingDir: packagePath(),
    outdir: "dist",
    bundle: true,
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    // Named here, because a package that lies in node_modules has its tsconfig.json ignored.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, alwaysStrict: true } },
    plugins: [studentsStages(imported, isOpen), studentsOnly(commands)],
    logLevel: "silent",
  };
  // Only `grade` starts the first.
  const {
    "exercise-job.child": _,
    "scripted-worker.child": worker,
    "job.child": jobs,
    ...children
  } = entryPoints(".child.ts", "grader", "lab");
  const builds: BuildOptions[] = [
    {
      ...common,
      platform: "node",
      target: "node20",
      format: "cjs",
      outExtension: { ".js": ".cjs" },
      entryPoints: isOpen
        ? { satladder: "cli/kit/open.ts", "job.child": jobs, "scripted-worker.child": worker }
        : { satladder: "cli/kit/satladder.ts", main: "cli/kit/main.ts", "job.child": jobs, ...children },
      define: { "import.meta.url": "__filename", KIT_COMMANDS: JSON.stringify(commands) },
      external: ["esbuild", "./main.cjs"],
    },
    { ...common, format: "iife", minify: true, entryPoints: pageScripts },
  ];
  const results = await Promise.all(
    builds.map((options) => build({ ...options, write: false, metafile: true })),
  );
  const files = new Map(
    results.flatMap(({ outputFiles }) => outputFiles.map(({ path, text }) => [basename(path), text])),
  );
  // Known only now, and needed at every start, so it goes into the programs. A function is hoisted from their end.
  const list = `function importedStageFiles() { return ${JSON.stringify([...imported].sort())}; }\n`;
  for (const [name, text] of files) if (text.includes("importedStageFiles")) files.set(name, text + list);
  const inputs = results
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .map((path) => resolve(packagePath(), path));
  return { files, inputs: [...new Set(inputs)].filter(existsSync) };
}
