// Looks for copies of the solutions, however they came in. A minifier renames variables, but keeps the names of
// properties and mostly their order, so a solution is known by runs of those. A copy under other names is known by its
// shape, and code that gives away an exercise's idea by a pattern. installed.slow.test.ts plants canaries too.
import { build, transformSync } from "esbuild";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { findRegions, packageSources, starterSources } from "../grader/exercises/cut.ts";
import { EXERCISES } from "../grader/exercises/exercises.ts";
import { packagePath } from "../shared/installation.ts";
import { copiesIn, SOLUTIONS } from "./fixtures/copies.ts";
import { IDEAS, ideasIn } from "./fixtures/ideas.ts";
import { lubyFunctionsIn } from "./fixtures/luby-functions.ts";
import { programOf } from "./fixtures/shapes.ts";
import { withDecoded } from "./fixtures/workspace.ts";
import { workspaceFiles } from "./write.ts";

// Making a workspace takes long on a busy machine.
vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const RUN = 4;
/** A copy has its runs within this many of each other. In a bundle of megabytes, stray ones turn up far apart. */
const SPAN = 2000;

function runsOf(text: string) {
  const names = [...text.matchAll(/\.([a-zA-Z]\w+)/g)].map(([, name]) => name);
  return names.slice(RUN - 1).map((_, index) => names.slice(index, index + RUN).join(" "));
}

const given = new Set(runsOf([...starterSources().values()].join("\n")));
const solutions = [...packageSources()].flatMap(([path, text]) => {
  const lines = text.split("\n");
  const code = findRegions(path, lines).flatMap(({ start, end }) => lines.slice(start + 1, end));
  const statements = code.map((line) => line.trim()).filter((line) => !/^(\/\/|\/?\*)/.test(line));
  const runs = [...new Set(runsOf(statements.join("\n")))].filter((run) => !given.has(run));
  return code.length === 0 ? [] : [{ path, runs, statements }];
});
const recognisable = solutions.filter(({ runs }) => runs.length >= 3);

function solutionsIn(text: string) {
  const all = runsOf(withDecoded(text));
  const stretches = Array.from(
    { length: Math.ceil(all.length / SPAN) },
    (_, index) => new Set(all.slice(index * SPAN, (index + 2) * SPAN)),
  );
  return recognisable
    .filter(({ runs }) =>
      stretches.some((present) => runs.filter((run) => present.has(run)).length > runs.length / 2),
    )
    .map(({ path }) => path);
}

let files: Map<string, string>;
beforeAll(async () => {
  files = await workspaceFiles();
});

test("the search finds the solutions in a minified bundle, and in a source map", async () => {
  const settings = {
    entryPoints: [packagePath("stages", "ladder.ts")],
    bundle: true,
    platform: "node",
    write: false,
    minify: true,
    logLevel: "silent",
  } as const;
  const [code, map] = (await build({ ...settings, sourcemap: "inline" })).outputFiles[0].text.split(
    "//# sourceMappingURL",
  );
  expect(recognisable.length).toBeGreaterThanOrEqual(20);
  for (const text of [code, map]) {
    expect(solutionsIn(text).length).toBeGreaterThanOrEqual(20);
    expect(solutionsIn(text)).toContain("stages/4-cdcl/analyze.ts");
  }
});

test("no file of a workspace holds a solution", () => {
  expect(
    [...files].flatMap(([path, text]) => solutionsIn(text).map((solution) => `${solution} is in ${path}`)),
  ).toEqual([]);
});

describe("by shape", () => {
  /** Minified, and with every name changed, those of properties too. */
  const disguised = (source: string) =>
    transformSync(source, { loader: "ts", format: "esm", minify: true, mangleProps: /./ }).code;
  /** Puts a program in the middle of a given file. */
  const planted = (source: string) =>
    programOf(`${files.get("stages/4-cdcl/beyond/local-search.ts")}
      { ${transformSync(source, { format: "cjs" }).code} }
      { ${transformSync(files.get("shared/sort.ts"), { loader: "ts", format: "cjs" }).code} }`);

  let programs: [path: string, program: ReturnType<typeof programOf>][];
  beforeAll(() => {
    const texts = Object.entries<string>(JSON.parse(files.get("kit/texts.json")));
    programs = [...files, ...texts.filter(([path, text]) => files.get(path) !== text)]
      .filter(([path]) => /\.(ts|c?js)$/.test(path))
      .map(([path, text]) => [path, programOf(text)]);
  });
  const everywhere = (find) =>
    programs.flatMap(([path, program]) => find(program).map((found) => `${found} in ${path}`));

  test("the given files, the kit's programs and the code among its texts are searched", () => {
    expect(programs.map(([path]) => path)).toEqual(
      expect.arrayContaining([
        "stages/4-cdcl/beyond/shrink.ts",
        "kit/dist/main.cjs",
        "grader/exercises/harness/cdcl.ts",
        "dist/explain.browser.js",
      ]),
    );
  });

  test("none holds a copy of a solution's function", () => {
    expect(everywhere(copiesIn)).toEqual([]);
  });

  test("none holds an exercise's idea, but for the proof checker's propagation", () => {
    // The checker judges the student's solver, so it cannot call it. It has no levels, tags or binary watches.
    const needed = ["trail by assign", "attach by watch", "watched-propagate by visit"];
    const allowed = ["job.child.cjs", "main.cjs"].flatMap((name) =>
      needed.map((found) => `${found} in kit/dist/${name}`),
    );
    const found = everywhere((program) => ideasIn(program).map(({ id, holder }) => `${id} by ${holder}`));
    expect(found.sort()).toEqual(allowed.sort());
  });

  test("none holds a function from an index to its Luby term", () => {
    expect(everywhere(lubyFunctionsIn)).toEqual([]);
  });

  test("a disguised copy of each exercise is found", () => {
    const missed = SOLUTIONS.filter(({ id, source }) => !copiesIn(planted(disguised(source))).includes(id));
    expect(SOLUTIONS).toHaveLength(2 * EXERCISES.length);
    // Its two lines are too few to have a shape.
    expect(missed.map(({ path }) => path)).toEqual(["stages/5-portfolio/seeds.ts"]);
  });

  test.each(Object.keys(IDEAS))("the idea of %s is found in disguise", (id) => {
    const { source } = SOLUTIONS.find((solution) => solution.id === id);
    expect(ideasIn(planted(disguised(source)))).toContainEqual(expect.objectContaining({ id }));
  });

  test.each([
    [
      "attach",
      "function link(ends, mark) { for (let end = 0; end < 2; end++) lists.put(ends[end], ends[1 - end], mark); }",
    ],
    [
      "occurrences",
      `function group(keys, room, from) {
        for (let at = 0; at < keys.length; at++) room[keys[at]]++;
        for (let key = 0, used = 0; key < room.length; key++) { from[key] = used; used += room[key]; }
      }`,
    ],
    [
      "analyze",
      `function funnel(steps, flags, left) {
        for (let at = steps.length - 1; ; at--) {
          if (!flags[steps[at]]) continue;
          if (--left === 0) return steps[at];
          for (const cause of causes(steps[at])) if (!flags[cause]) { flags[cause] = 1; left++; }
        }
      }`,
    ],
  ])("the idea of %s is found in other words", (id, source) => {
    expect(ideasIn(planted(source))).toContainEqual(expect.objectContaining({ id }));
  });

  test.each([
    ...SOLUTIONS.filter(({ id }) => id === "restarts").map(({ path, source }) => [path, source]),
    [
      "a list that grows",
      `const terms = [1];
      export function gap(index) {
        while (terms.length < index) terms.push(...terms, 2 * terms.at(-1));
        return terms[index - 1];
      }`,
    ],
    [
      "a method that counts from 0",
      `export class Gaps {
        gap(index) {
          let [run, term] = [1, 1];
          for (let step = 0; step < index; step++) [run, term] = (run & -run) === term ? [run + 1, 1] : [run, term << 1];
          return term;
        }
      }`,
    ],
  ])("a Luby function is found in disguise: %s", (_, source) => {
    // It has to run, so the properties of arrays keep their names.
    const { code } = transformSync(source, { loader: "ts", format: "esm", minify: true });
    expect(lubyFunctionsIn(programOf(code))).toHaveLength(1);
  });
});

test("no handout quotes a line of a solution", () => {
  const starter = [...starterSources().values()].join("\n");
  const pages = [...files]
    .filter(([path]) => path.startsWith("handouts/"))
    .map(([, text]) => text)
    .join("\n");
  const text = pages
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&")
    .replaceAll("&quot;", '"');
  const own = solutions
    .flatMap(({ statements }) => statements)
    .filter((line) => line.length > 30 && !starter.includes(line));
  expect(own.length).toBeGreaterThan(100);
  // Stage 1 teaches how to read a clause with this line.
  const taught = "for (let position = clause; position < clauses.end(clause); position++) {";
  expect(own.filter((line) => text.includes(line) && line !== taught)).toEqual([]);
});

test("a catch-up release holds the solved stages and no later one", async () => {
  const found = new Set([...(await workspaceFiles({ solved: 2 })).values()].flatMap(solutionsIn));
  expect([...found].sort()).toEqual(
    recognisable.map(({ path }) => path).filter((path) => /^stages\/[12]/.test(path)),
  );
});

test("a workspace installs three pinned tools, and has no lock file or source map", () => {
  const { dependencies, devDependencies } = JSON.parse(String(files.get("package.json")));
  const pinned = expect.stringMatching(/^\d+\.\d+\.\d+$/);
  expect(dependencies).toEqual({ "@types/node": pinned, esbuild: pinned, typescript: pinned });
  expect(devDependencies).toBeUndefined();
  expect([...files.keys()].filter((path) => /-lock\.json$|\.map$|\.test\.ts$/.test(path))).toEqual([]);
  expect([...files].filter(([, text]) => text.includes(packagePath())).map(([path]) => path)).toEqual([]);
});
