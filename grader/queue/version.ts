import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../shared/installation.ts";
import { hashOf } from "../pipeline/store.ts";

/** A job runs the built scripts, and the ladder's jobs compile these sources too. */
const SOURCE_FOLDERS = ["grader", "shared", "stages"];

/** The release and a hash of the code, because two checkouts of one release can mark differently. */
export function codeVersion(): string {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" })
      .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
      .filter((path) => /(?<!\.test)\.ts$/.test(path) && !path.includes("/fixtures/")),
  );
  const scripts = readdirSync(packagePath("dist"))
    .filter((name) => name.endsWith(".cjs"))
    .map((name) => `dist/${name}`);
  const hashes = [...sources, ...scripts].sort().map((path) => hashOf(readFileSync(packagePath(path))));
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  return `${version}+${hashOf(hashes.join()).slice(0, 12)}`;
}
