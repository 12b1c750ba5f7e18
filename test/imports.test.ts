// Holds the lines of the architecture. An import of a type counts, and so does a dynamic one.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { packagePath, sourcePaths } from "../shared/installation.ts";

/** A file imports only from its own layer and those before it. It is in the last layer that its path starts with. */
const LAYERS = [
  "shared/",
  ...["stages/1-", "stages/2-", "stages/3-", "stages/4-", "stages/5-", "stages/[^/]+$"],
  ...["grader/instances/", "grader/certificates/", "grader/referee/", "grader/pages/", "grader/sandbox/"],
  ...[
    "grader/jobs/",
    "grader/jobs/queue/",
    "grader/exercises/",
    "grader/open/",
    "grader/submissions/",
    "grader/marks/",
  ],
  ...["lab/", "library/", "handout/", "cli/"],
];
const layerOf = (path) => LAYERS.findLastIndex((start) => new RegExp(`^${start}`).test(path));

const imports = new Map(
  sourcePaths("shared", "stages", "grader", "lab", "library", "handout", "cli")
    .filter((path) => path.endsWith(".ts"))
    .map((path) => {
      const specifiers = readFileSync(packagePath(path), "utf8").matchAll(
        /(?:^(?:import|export|\})[^"\n]*|import\(\s*)"(\.[^"]*)"/gm,
      );
      return [path, Array.from(specifiers, ([, specifier]) => posix.join(posix.dirname(path), specifier))];
    }),
);

/** All that these files import, directly or not. */
function reachedFrom(paths) {
  const reached = new Set(paths.flatMap((path) => imports.get(path)));
  for (const path of reached) for (const target of imports.get(path) ?? []) reached.add(target);
  return [...reached];
}

test("every file is in a layer", () => {
  expect([...imports.keys()].filter((path) => layerOf(path) < 0)).toEqual([]);
});

test("imports go one way", () => {
  expect(imports.get("stages/3-watched/stage.ts")).toContain("stages/1-dpll/stage.ts");
  expect(imports.get("cli/commands/grade.ts")).toContain("grader/marks/command.ts");
  const upward = [...imports].flatMap(([path, targets]) =>
    targets
      .filter((target) => layerOf(target) > layerOf(path) || layerOf(target) < 0)
      .map((target) => `${path} → ${target}`),
  );
  expect(upward).toEqual([]);
});

test("no files import each other, directly or in a ring", () => {
  expect([...imports.keys()].filter((path) => reachedFrom([path]).includes(path))).toEqual([]);
});

test.each(["grader/referee/", "grader/certificates/"])(
  "%s uses nothing from stages/, even indirectly",
  (folder) => {
    const reached = reachedFrom([...imports.keys()].filter((path) => path.startsWith(folder)));
    expect(reached).toContain("shared/formula.ts");
    expect(reached.filter((path) => path.startsWith("stages/"))).toEqual([]);
  },
);
