// Finds this package's own files, whether the caller runs from the sources, from dist/, or from a workspace's kit.
// Paths are from the package's root, with "/" on every system.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A kit keeps the texts that it only reads in this one file, by path. The full package has no such file. */
export const KIT_TEXTS = "texts.json";

let kitTexts: Record<string, string> | undefined;

/** A path inside the package. Both shared/ and dist/ lie directly under its root. */
export function packagePath(...parts: string[]): string {
  // The CommonJS bundles get a plain path here.
  const here = import.meta.url.startsWith("file:") ? fileURLToPath(import.meta.url) : import.meta.url;
  return join(dirname(here), "..", ...parts);
}

/** The built form of NAME.child.ts, to start as a process or a worker thread. */
export function childScript(name: string): string {
  return packagePath("dist", `${name}.child.cjs`);
}

/** The workspace whose kit is running, or undefined in the full package. */
export function enclosingWorkspace(): string | undefined {
  return existsSync(packagePath(KIT_TEXTS)) ? packagePath("..") : undefined;
}

function textsOfKit(): Record<string, string> | undefined {
  if (kitTexts === undefined && enclosingWorkspace() !== undefined)
    kitTexts = JSON.parse(readFileSync(packagePath(KIT_TEXTS), "utf8"));
  return kitTexts;
}

export function packageText(path: string): string {
  return textsOfKit()?.[path] ?? readFileSync(packagePath(path), "utf8").replaceAll("\r\n", "\n");
}

/** A workspace's kit lacks the files of stages that are not released yet. */
export function packageHas(path: string): boolean {
  return textsOfKit()?.[path] !== undefined || existsSync(packagePath(path));
}

export function packageVersion(): string {
  return JSON.parse(packageText("package.json")).version;
}

function pathsUnder(folder: string): string[] {
  const texts = textsOfKit();
  if (texts !== undefined) return Object.keys(texts).filter((path) => path.startsWith(`${folder}/`));
  return readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" }).map(
    (path) => `${folder}/${path.replaceAll("\\", "/")}`,
  );
}

/** The source files under these folders, in order, without tests and their fixtures. */
export function sourcePaths(...folders: string[]): string[] {
  return folders
    .flatMap(pathsUnder)
    .filter((path) => /(?<!\.test)\.(ts|js|pl|sh|css)$/.test(path) && !path.includes("/fixtures/"))
    .sort();
}

/** The sources with this ending, such as ".child.ts", by the name that each is built under. */
export function entryPoints(ending: string, ...folders: string[]): Record<string, string> {
  const paths = sourcePaths(...folders).filter((path) => path.endsWith(ending));
  return Object.fromEntries(paths.map((path) => [basename(path, ".ts"), path]));
}
