// Looks for copies of the solutions, however they came in. A minifier renames variables, but keeps the names of
// properties and mostly their order, so a solution is known by runs of those. installed.slow.test.ts plants canaries too.
import { build } from "esbuild";
import { beforeAll, expect, test, vi } from "vitest";
import { findRegions, packageSources, starterSources } from "../grader/exercises/cut.ts";
import { packagePath } from "../shared/installation.ts";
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
