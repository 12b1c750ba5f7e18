// The kit: the student's commands, bundled, and one file of all the texts that they read, the starter among them.

import { posix } from "node:path";
import type { Sources } from "../../grader/exercises/cut.ts";
import { HARNESS_FOLDER } from "../../grader/exercises/sources.ts";
import { SOLVE_COMMAND } from "../../grader/exercises/whole-solver.ts";
import { TRACED_STAGES } from "../../grader/referee/events.ts";
import { examplePath } from "../../lab/playground/examples.ts";
import { KIT_TEXTS, packageText, packageVersion, sourcePaths } from "../../shared/installation.ts";
import { STARTER_HASHES, starterHashes } from "../import/untouched.ts";
import { publicAssignment, type Release } from "../release.ts";
import { bundleKit } from "./bundle.ts";
import { licencesFor } from "./licences.ts";

/** These are started where they lie, so each needs a file. Every other script is copied before it runs. */
const PROGRAMS = ["satladder.cjs", "main.cjs", "job.child.cjs", "explain.child.cjs"];

/** What `check` and `compare` compile together with a student's code, and all that it imports from cli/ and grader/. */
function compiledSources(): string[] {
  const paths = new Set([SOLVE_COMMAND, ...sourcePaths(HARNESS_FOLDER)]);
  // A Set's iterator also visits what is added on the way.
  for (const path of paths) {
    for (const [, specifier] of packageText(path).matchAll(/(?:from |import\()"(\.[^"]+\.ts)"/g)) {
      const target = posix.join(posix.dirname(path), specifier);
      if (/^(cli|grader)\//.test(target)) paths.add(target);
    }
  }
  return [...paths];
}

/** By path from the workspace's root. */
export async function kitFiles(release: Release, starter: Sources, isOpen = false): Promise<Sources> {
  const { files, inputs } = await bundleKit(isOpen);
  const texts = Object.fromEntries(starter);
  texts["package.json"] = JSON.stringify({ version: packageVersion() });
  texts[STARTER_HASHES] = starterHashes();
  for (const path of isOpen ? [] : compiledSources()) texts[path] = packageText(path);
  for (const { assignment } of isOpen ? [] : release.stages.slice(0, TRACED_STAGES.length))
    texts[examplePath(assignment.stage)] = packageText(examplePath(assignment.stage));
  const kit: Sources = new Map();
  for (const [path, text] of release.stages.flatMap(({ assignment }) => [...publicAssignment(assignment)])) {
    if (path.endsWith(".cnf")) kit.set(`kit/${path}`, text);
    else texts[path] = text;
  }
  for (const [name, text] of files) {
    if (PROGRAMS.includes(name)) kit.set(`kit/dist/${name}`, text);
    else texts[`dist/${name}`] = text;
  }
  kit
    .set(`kit/${KIT_TEXTS}`, JSON.stringify(texts, undefined, 1))
    .set("kit/LICENSES.txt", licencesFor(inputs));
  return isOpen
    ? kit
    : kit.set(
        "kit/packages.d.ts",
        '// The kit holds these packages, so the workspace does not install them.\ndeclare module "xz-decompress";\ndeclare module "zstddec/stream";\n',
      );
}
