// Holds the lines of the architecture: cli → grader → stages → shared, and each stage only on earlier ones.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../shared/installation.ts";

const LAYERS = [
  "shared/",
  "stages/1-",
  "stages/2-",
  "stages/3-",
  "stages/4-",
  "stages/5-",
  "stages/",
  "grader/",
  "cli/",
];
const layerOf = (path) => LAYERS.findIndex((prefix) => path.startsWith(prefix));

const imports = new Map(
  ["shared", "stages", "grader", "cli"]
    .flatMap((folder) =>
      readdirSync(packagePath(folder), { recursive: true }).map(
        (path) => `${folder}/${path.replaceAll("\\", "/")}`,
      ),
    )
    .filter((path) => path.endsWith(".ts") && !/\.test\.ts$|\/fixtures\//.test(path))
    .map((path) => {
      const specifiers = readFileSync(packagePath(path), "utf8").matchAll(
        /(?:^(?:import|export|\})[^"\n]*|import\()"(\.[^"]*\.ts)"/gm,
      );
      return [path, Array.from(specifiers, ([, specifier]) => posix.join(posix.dirname(path), specifier))];
    }),
);

test("imports go one way", () => {
  expect(imports.get("stages/3-watched/stage.ts")).toContain("stages/1-dpll/stage.ts");
  const upward = [...imports].flatMap(([path, targets]) =>
    targets
      .filter((target) => layerOf(target) > layerOf(path) || layerOf(target) < 0)
      .map((target) => `${path} → ${target}`),
  );
  expect(upward).toEqual([]);
});

test.each(["grader/referee/", "grader/proof/"])("%s uses nothing from stages/, even indirectly", (folder) => {
  const reached = new Set([...imports.keys()].filter((path) => path.startsWith(folder)));
  expect(reached.size).toBeGreaterThan(0);
  for (const path of reached) for (const target of imports.get(path) ?? []) reached.add(target);
  expect([...reached].filter((path) => path.startsWith("stages/"))).toEqual([]);
});
