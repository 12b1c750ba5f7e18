import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { packagePath } from "../../shared/installation.ts";
import { satladder, scratchFolder } from "../../test/support.ts";
import { WORKED } from "./fixtures/searches.ts";

function explain(args, trace: string | Buffer = WORKED.trace) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "f.cnf"), dimacsText(WORKED.formula));
  writeFileSync(join(cwd, "t"), trace);
  const result = satladder(["explain", "f.cnf", "--out", "out/p.html", ...args], { cwd });
  const path = join(cwd, "out", "p.html");
  const data =
    existsSync(path) && JSON.parse(/id="search">(.*?)<\/script>/.exec(readFileSync(path, "utf8"))[1]);
  return { ...result, data, cwd };
}

test("a stage runs with its options, heuristic and seed", () => {
  const args = ["--stage", "3:top=4,pure=false", "--heuristic", "dlis", "--seed"];
  const [one, other] = [explain([...args, "1"]), explain([...args, "2"])];
  expect(one).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^Open file:.*p\.html\n$/),
  });
  expect(one.data).toMatchObject({
    stage: "watched",
    options: { heuristic: "dlis", top: "4", pure: "false" },
  });
  expect(one.data.failure).toBeUndefined();
  expect(one.data.events).not.toEqual(other.data.events);
});

test("a trace reads the same in UTF-16 with Windows line ends, and compressed", () => {
  const { data } = explain(["--trace", "t"]);
  expect([data.events.length, data.failure]).toEqual([14, undefined]);
  const windows = Buffer.from(`\ufeff${WORKED.trace.replaceAll("\n", "\r\n")}`, "utf16le");
  expect(explain(["--trace", "t"], gzipSync(windows)).data).toEqual(data);
});

test("a broken rule still gives a page, and a warning that names the line", () => {
  const { status, stderr, data } = explain(
    ["--trace", "t"],
    WORKED.trace.replace("backtrack 1", "backtrack 0"),
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/^warning: line 12 of the trace breaks a rule\./);
  expect(data.failure).toMatchObject({ line: 12, text: "backtrack 0" });
});

test.each([
  [["--stage", "portfolio"], "", /has no trace/],
  [["--stage", "cdcl:colour=red"], "", /unknown option "colour"/],
  [["--stage", "1", "--heuristic", "moms"], "", /--heuristic applies to stages 2 and 3/],
  [["--stage", "1", "--trace", "t"], "", /cannot be used with/],
  [["--trace", "t"], "p cnf 1 1\n", /t, line 1: a trace starts with/],
  [["--trace", "t"], "satladder-trace 2\n", /needs a newer satladder/],
  [["--trace", "t", "--out", "t"], "keep me", /t is an input/],
])("%j is refused clearly", (args, trace, message) => {
  const { status, stderr, data, cwd } = explain(args, trace);
  expect([status, data]).toEqual([1, false]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(readFileSync(join(cwd, "t"), "utf8")).toBe(trace);
});

test("neither the page's script nor the command holds anything from stages/", async () => {
  const { metafile } = await build({
    entryPoints: [packagePath("lab/explain/explain.browser.ts"), packagePath("cli/commands/explain.ts")],
    outdir: "unused",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  expect(inputs).toContain("lab/explain/command.ts");
  expect(inputs.filter((path) => path.includes("stages/"))).toEqual([]);
});
