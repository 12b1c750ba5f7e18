// What editors, systems and package managers leave in a folder, and no build needs from the student.
import { readdirSync } from "node:fs";

const CLUTTER = new RegExp(
  `(?:^|/)(${[
    "__MACOSX",
    "\\.DS_Store",
    "\\._[^/]*",
    "Thumbs\\.db",
    "desktop\\.ini",
    "\\.git",
    "\\.idea",
    "\\.vs",
    "\\.gradle",
    "__pycache__",
    "\\.?venv",
    "CMakeFiles",
    "CMakeCache\\.txt",
    "target/(?:debug|release)/(?:deps|incremental|build|\\.fingerprint)",
  ].join("|")})(?:/|$)`,
);
const PACKAGES = /(?:^|\/)(node_modules)(?:\/|$)/;

/** The name of the clutter that a path lies in, if it does. */
export function clutterIn(path: string, keepPackages = false): string | undefined {
  const found = (keepPackages ? null : PACKAGES.exec(path)) ?? CLUTTER.exec(path);
  return found?.[1].startsWith("._") ? "macOS resource files" : found?.[1];
}

/** What lies directly in a folder, without hidden files either. */
export function namesWithoutClutter(folder: string): string[] {
  return readdirSync(folder).filter((name) => !name.startsWith(".") && clutterIn(name) === undefined);
}
