// The kit: a small satladder package, whose stages/ is the starter.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { packagePath } from "../../shared/installation.ts";
import { bundleKit } from "./bundle.ts";
import type { Sources } from "./cut.ts";
import { licencesFor } from "./licences.ts";

/** `check` compiles what is in here together with the student's code, so the kit needs it as source. */
const HARNESS = "grader/ladder/harness";
/** Likewise for `compare`, which makes a solver of another workspace. */
const SOLVE_COMMAND = "cli/satladder.ts";

function read(path: string): string {
  return readFileSync(packagePath(path), "utf8");
}

function filesIn(folder: string, pattern: RegExp): string[] {
  if (!existsSync(packagePath(folder))) return [];
  return readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" })
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`)
    .filter((path) => pattern.test(path) && !/\.test\.ts$|\/fixtures\//.test(path))
    .sort();
}

/** Those files, and all that they import from cli/ and grader/. */
function sourceFiles(): string[] {
  const paths = new Set([SOLVE_COMMAND, ...filesIn(HARNESS, /\.ts$/)]);
  // A Set's iterator also visits what is added on the way.
  for (const path of paths) {
    for (const [, specifier] of read(path).matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)) {
      const target = posix.join(posix.dirname(path), specifier);
      if (/^(cli|grader)\//.test(target)) paths.add(target);
    }
  }
  return [...paths];
}

/** By path from the kit's own root. */
export async function kitFiles(starter: Sources): Promise<Sources> {
  const { files, inputs } = await bundleKit();
  const copied = [...filesIn("assignments", /\.yaml$/), ...sourceFiles()];
  return new Map([
    ...starter,
    ...[...files].map(([name, text]): [string, string] => [`dist/${name}`, text]),
    ...copied.map((path): [string, string] => [path, read(path)]),
    ["LICENSES.txt", licencesFor(inputs)],
  ]);
}
