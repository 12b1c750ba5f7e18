import { readdirSync } from "node:fs";
import { packagePath, packageText, packageVersion, sourcePaths } from "../../../shared/installation.ts";
import { hashOf } from "../store.ts";

/** The release and a hash of the code, because two checkouts of one release can mark differently. */
export function codeVersion(): string {
  // A job runs the built scripts, and an exercise's job compiles these sources too.
  const scripts = readdirSync(packagePath("dist")).filter((name) => name.endsWith(".cjs"));
  const paths = [
    ...sourcePaths("grader", "shared", "stages"),
    ...scripts.sort().map((name) => `dist/${name}`),
  ];
  return `${packageVersion()}+${hashOf(paths.map((path) => hashOf(packageText(path))).join()).slice(0, 12)}`;
}
