// Turns somebody's workspace into one file that takes the arguments of `satladder solve`.
// Invariant: imports resolve only among the sources gathered here. What a workspace lacks comes from the starter,
// so no line of the reference can run under a student's name, and no other file of this machine is read.
import { readdirSync, readFileSync } from "node:fs";

import { join, posix } from "node:path";
import { type BuildFailure, build, type PluginBuild } from "esbuild";
import { UserError } from "../../../shared/errors.ts";
import { packagePath } from "../../../shared/installation.ts";
import { decodeText } from "../../../shared/text.ts";
import { type Sources, starterSources } from "../../handout/cut.ts";

const ENTRY = "cli/satladder.ts";
const PACKAGE = /^(node:|[@\w][\w-]*(\/|$))/;
const INSTALLATION = "shared/installation.ts";

function sourcesUnder(root: string, wanted: RegExp): [string, string][] {
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => wanted.test(path))
    .map((path) => [path, decodeText(readFileSync(join(root, path)))]);
}

/** Stands in for shared/installation.ts: the one file carries its workers' programs, and writes them out when asked. */
function installation(children: Record<string, string>): string {
  return `import { existsSync, writeFileSync } from "node:fs";
    import { join } from "node:path";
    export function childScript(name) {
      for (const [file, text] of Object.entries(${JSON.stringify(children)}))
        if (!existsSync(join(__dirname, file))) writeFileSync(join(__dirname, file), text);
      return join(__dirname, name + ".child.cjs");
    }`;
}

async function bundle(sources: Sources, entry: string): Promise<string> {
  const setup = (bundler: PluginBuild): void => {
    bundler.onResolve({ filter: /./ }, ({ path, importer }) => {
      // Packages and the other commands are never loaded: the input is plain DIMACS, and the command is `solve`.
      if (PACKAGE.test(path) || (importer === ENTRY && path === "./main.js")) return { path, external: true };
      const target = posix.join(posix.dirname(importer), path);
      const found = [target, `${target}.ts`, target.replace(/\.js$/, ".ts")].find((name) =>
        sources.has(name),
      );
      if (found !== undefined) return { path: found, namespace: "workspace" };
      return { errors: [{ text: `"${path}" is not a file of stages/ or shared/` }] };
    });
    bundler.onLoad({ filter: /./ }, ({ path }) => ({ contents: sources.get(path), loader: "ts" }));
  };
  try {
    const { outputFiles } = await build({
      entryPoints: [`./${entry}`],
      bundle: true,
      write: false,
      platform: "node",
      target: "node20",
      format: "cjs",
      // As in the package's own build, or the two could not be timed against each other.
      minifySyntax: true,
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, alwaysStrict: true } },
      plugins: [{ name: "workspace", setup }],
      logLevel: "silent",
    });
    return outputFiles[0].text;
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first?.location) throw error;
    const { file, line } = first.location;
    throw new UserError(
      `it does not compile: ${file.replace("workspace:", "")}, line ${line}: ${first.text}`,
    );
  }
}

/** `folder` is a clean copy, without links, as `collectSubmissions` makes it. */
export async function bundleWorkspace(folder: string): Promise<string> {
  const solveCommand = sourcesUnder(packagePath("cli"), /\.ts$/);
  const sources: Sources = new Map([
    ...starterSources(),
    ...solveCommand.map(([path, text]): [string, string] => [`cli/${path}`, text]),
    ...sourcesUnder(folder, /^(stages|shared)\/.*\.[jt]s$/),
    [INSTALLATION, installation({})],
  ]);
  const children: Record<string, string> = {};
  for (const path of sources.keys()) {
    if (/^stages\/.*\.child\.ts$/.test(path))
      children[`${posix.basename(path, ".ts")}.cjs`] = await bundle(sources, path);
  }
  return bundle(sources.set(INSTALLATION, installation(children)), ENTRY);
}
