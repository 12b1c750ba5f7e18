// Finds this package's own files, whether the caller runs from the sources or from dist/.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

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
