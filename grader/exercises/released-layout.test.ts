import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sourcePaths } from "../../shared/installation.ts";
import { RELEASE, scratchFolder } from "../../test/support.ts";
import { cutSource } from "./cut.ts";
import { EXERCISE_FILES } from "./exercises.ts";
import { edited, writeSubmission } from "./fixtures/edit.ts";
import { movedTo, releasedPath, releasedStarter } from "./released-layout.ts";
import { compile } from "./running/compile.ts";
import { readStudentFiles } from "./sources.ts";

const { workspaceFiles } = JSON.parse(readFileSync(join(RELEASE, "interface.json"), "utf8"));
const OLD = { "satladder.json": '{ "version": 1, "satladder": "0.1.0", "solved": 0 }' };
const importing = (exercise, line) => edited(exercise, ["import ", `${line}\nimport `]);
const filesOf = (files) => readStudentFiles(writeSubmission(scratchFolder(), files));
const ownCode = async (stage, files) => {
  const program = await compile(stage, filesOf(files));
  if (!("code" in program)) throw new Error(program.message);
  return { code: program.code, own: new Set(program.places.map((place) => place?.file)) };
};

test("today's given files are those of the release, but for the ones that are listed as added", () => {
  const released = sourcePaths("shared", "stages").flatMap((path) => releasedPath(path) ?? []);
  expect(released.sort()).toEqual(Object.keys(workspaceFiles).sort());
});

test("a student's file may import every export of every file that the release gave", async () => {
  const lines = Object.entries(workspaceFiles)
    .filter(([, names]) => names.length > 0)
    .map(([path, names], file) => {
      const listed = names.map((name) => `${name} as ${name}${file}`);
      return `export { ${listed.join(", ")} } from "../../${path}";`;
    });
  expect(lines.length).toBeGreaterThan(150);
  const { own } = await ownCode("portfolio", { ...OLD, ...importing("seeds", lines.join("\n")) });
  expect(own).toContain("stages/5-portfolio/seeds.ts");
});

test("an edit to a given file is left out, though that file has moved since", async () => {
  const { code } = await ownCode("cdcl", {
    ...OLD,
    ...importing("analyze", 'import { shrink } from "./shrink.ts"; globalThis.kept = shrink;'),
    "stages/4-cdcl/shrink.ts": 'export const shrink = "edited by the student";',
  });
  expect(code).not.toContain("edited by the student");
});

test.each([
  ["no satladder.json of the release", {}],
  ["that of a later release", { "satladder.json": '{ "version": 1, "satladder": "0.2.0" }' }],
])("every moved file is known for given code, edited or not, with %s", (_, marker) => {
  const moved = [...releasedStarter()].filter(([path]) => movedTo(path) !== undefined);
  expect(moved.length).toBeGreaterThan(70);
  const files = filesOf({
    ...marker,
    ...importing("seeds", moved.map(([path]) => `import "../../${path}";`).join("\n")),
    ...Object.fromEntries(moved.map(([path, text]) => [path, `import "node:fs";\n${text}let let;`])),
  });
  expect(Object.keys(files).sort()).toEqual([...EXERCISE_FILES].sort());
});

test("the release's starter has the release's files, and none of the solutions", () => {
  const starter = [...releasedStarter()].filter(([path]) => !path.startsWith("cli/"));
  expect(starter.map(([path]) => path).sort()).toEqual(Object.keys(workspaceFiles).sort());
  for (const [path, text] of starter) expect(cutSource(path, text), path).toBe(text);
});

test.each([
  ["an old workspace, in a beyond/ of its own", OLD, "beyond/shrink.ts"],
  ["an old workspace that does not say so", {}, "analysis-memory.ts"],
  ["an old workspace, at a path that is given today", OLD, "analysis-memory.ts"],
  ["a new workspace, at a path that was given once", {}, "shrink.ts"],
])("a helper is the student's own in %s", async (_, marker, name) => {
  const { own } = await ownCode("cdcl", {
    ...marker,
    ...importing("analyze", `import { mine } from "./${name}"; globalThis.kept = mine;`),
    [`stages/4-cdcl/${name}`]: "export const mine = () => 1;",
  });
  expect(own).toContain(`stages/4-cdcl/${name}`);
});
