// Turns somebody's workspace into one file that takes the arguments of `satladder solve`.
// Invariant: imports resolve only among the sources gathered here. What a workspace lacks comes from the starter,
// so no line of the reference can run under a student's name, and no other file of this machine is read.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { type BuildFailure, build, type PluginBuild } from "esbuild";
import { UserError } from "../../shared/errors.ts";
import { packageText, sourcePaths } from "../../shared/installation.ts";
import { decodeText } from "../../shared/text.ts";
import { type Sources, starterSources } from "./cut.ts";
import {
  forwarders,
  isGivenFile,
  movedTo,
  namesRelease,
  releasedPath,
  releasedStarter,
} from "./released-layout.ts";
import { candidatePaths } from "./sources.ts";
import { WORKSPACE_FILE } from "./workspace.ts";

export const SOLVE_COMMAND = "cli/satladder.ts";
const PACKAGE = /^(node:|[@\w][\w-]*(\/|$))/;
const INSTALLATION = "shared/installation.ts";

function sourcesOf(folder: string): Sources {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /^(stages|shared)\/.*\.[jt]s$/.test(path) || path === WORKSPACE_FILE)
    .sort();
  return new Map(paths.map((path) => [path, decodeText(readFileSync(join(folder, path)))]));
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

/** `sources` has the workspace's files laid over the starter's. `isForwarded` says which imports need a forwarder. */
async function bundle(
  sources: Sources,
  isForwarded: (importer: string, target: string) => boolean,
  entry: string,
): Promise<string> {
  const setup = (bundler: PluginBuild): void => {
    bundler.onResolve({ filter: /./ }, ({ path, importer }) => {
      // Packages and the other commands are never loaded: the input is plain DIMACS, and the command is `solve`.
      if (PACKAGE.test(path) || (importer === SOLVE_COMMAND && path === "./main.js"))
        return { path, external: true };
      // A file that was handed in by itself lies where it belongs today, but may have been written for the release.
      const targets = [importer, releasedPath(importer) ?? importer].flatMap((from) =>
        candidatePaths(from, path),
      );
      for (const target of targets) {
        const forwarder = isForwarded(importer, target) ? forwarders().get(target) : undefined;
        if (forwarder === undefined && !sources.has(target)) continue;
        return { path: forwarder?.path ?? target, namespace: "workspace", pluginData: forwarder?.text };
      }
      return { errors: [{ text: `"${path}" is not a file of stages/ or shared/` }] };
    });
    bundler.onLoad({ filter: /./ }, ({ path, pluginData }) => ({
      contents: pluginData ?? sources.get(path),
      loader: "ts",
    }));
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

/** With the `solve` command, as `releasedStarter` has it. */
function todaysStarter(): Sources {
  const starter = starterSources();
  for (const path of sourcePaths("cli")) starter.set(path, packageText(path));
  return starter;
}

/** One that also has given files of today's counts as today's. */
function isOfRelease(own: Sources): boolean {
  const paths = [...own.keys()];
  if (paths.some((path) => movedTo(releasedPath(path) ?? "") === path)) return false;
  const isMovedGiven = (path: string): boolean =>
    movedTo(path) !== undefined && isGivenFile(path, () => own.get(path));
  return namesRelease(own.get(WORKSPACE_FILE)) || paths.some(isMovedGiven);
}

/** `folder` is a clean copy, without links, as `collectSubmissions` makes it. */
export async function bundleWorkspace(folder: string): Promise<string> {
  const own = sourcesOf(folder);
  const released = isOfRelease(own) ? releasedStarter() : undefined;
  const isForwarded = (importer: string, target: string): boolean =>
    released === undefined && own.has(importer) && !own.has(target);
  const sources: Sources = new Map([
    ...(released ?? todaysStarter()),
    ...own,
    [INSTALLATION, installation({})],
  ]);
  // By name, so that the workspace's own takes the place of the starter's, wherever each of them lies.
  const programs = [...sources.keys()].filter((path) => /^stages\/.*\.child\.ts$/.test(path));
  const children: Record<string, string> = {};
  for (const [name, path] of new Map(programs.map((each) => [posix.basename(each, ".ts"), each])))
    children[`${name}.cjs`] = await bundle(sources, isForwarded, path);
  return bundle(sources.set(INSTALLATION, installation(children)), isForwarded, SOLVE_COMMAND);
}
