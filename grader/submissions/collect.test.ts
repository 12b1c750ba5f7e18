import { execFileSync } from "node:child_process";
import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { needProgram, RELEASE, scratchFolder } from "../../test/support.ts";
import { starterSources } from "../exercises/cut.ts";
import { collectSubmissions } from "./collect.ts";
import { filesUnder } from "./entries.ts";
import { tarOf, writeTree, zipOf } from "./fixtures/archives.ts";
import { collected, RUN } from "./fixtures/collected.ts";

const ELF = Buffer.from("7f454c4602010100", "hex");

describe("what a path is", () => {
  test("one submission, as a folder or an archive, is named after it", async () => {
    const zip = await zipOf({ "outer/inner/run.sh": RUN, "outer/notes.txt": "" });
    const tree = {
      "one/run.sh": RUN,
      "one/old/run.sh": "",
      "Étudiant Test.zip": zip,
      "two.tar.gz": gzipSync(tarOf({ "./run.sh": RUN })),
    };
    const { kinds } = await collected(tree, ["one", "Étudiant Test.zip", "two.tar.gz"]);
    expect(kinds).toEqual({ one: "program", "Étudiant Test": "program", two: "program" });
  });

  const members = {
    "a/run.sh": RUN,
    "b/hw/satladder.json": '{"version":1}',
    "c/stages/1-dpll/x.ts": "",
    "d/essay.pdf": "",
    "roster.csv": "",
  };
  test.for(["folder", "zip", "tar"])("a %s of submissions", async (form) => {
    const wrapped = Object.fromEntries(Object.entries(members).map(([path, text]) => [`all/${path}`, text]));
    const tree =
      form === "folder" ? wrapped : { all: form === "zip" ? await zipOf(wrapped) : tarOf(wrapped) };
    const { kinds, warnings } = await collected(tree, ["all"]);
    expect(kinds).toEqual({ a: "program", b: "ladder", c: "ladder", d: "unusable" });
    expect(warnings).toEqual([expect.stringContaining("roster.csv")]);
  });

  test("a project without run.sh is one unusable submission, not a class of its sub-folders", async () => {
    const { all } = await collected({ "src/main.cpp": "", "include/main.h": "", "compile.sh": "make" });
    expect(all).toMatchObject([
      { id: "class", kind: "unusable", problem: expect.stringContaining("no run.sh") },
    ]);
  });

  test("a submission in a class cannot pose as other students", async () => {
    const inner = await zipOf({ "run.sh": RUN });
    const { all } = await collected({
      "a.zip": await zipOf({ "victim_7_99_x.zip": inner }),
      "b/run.sh": RUN,
    });
    expect(all.map(({ id, identities }) => [id, identities])).toEqual([
      ["a", []],
      ["b", []],
    ]);
  });

  test.for(["xz", "bzip2"])("a tar file packed by %s", async (program, context) => {
    const packed = execFileSync(needProgram(context, program), {
      input: tarOf({ "run.sh": RUN, big: "x".repeat(200_000) }),
    });
    const { all } = await collected({ "good.tar.xz": packed, "short.tar.xz": packed.subarray(0, 60) });
    expect(all[0].read("big")).toHaveLength(200_000);
    expect(all[1]).toMatchObject({ kind: "unusable", problem: expect.stringContaining("damaged") });
  });

  test("colliding ids are told apart, whatever their case, and the same path counts once", async () => {
    const tree = {
      "x/a/run.sh": RUN,
      "x/A.zip": await zipOf({ "run.sh": RUN }),
      "y/a/run.sh": RUN,
      "y/a~2/run.sh": RUN,
    };
    const { all, warnings } = await collected(tree, ["x", "y", "y/a"]);
    expect(all.map(({ id }) => id)).toEqual(["A", "a~3", "a~4", "a~2"]);
    expect(new Set(all.map(({ folder }) => folder)).size).toBe(4);
    expect(warnings).toHaveLength(2);
  });

  test("the grader's own folders are no part of a class or a submission", async () => {
    const folder = writeTree(scratchFolder(), { "run.sh": RUN, "out/secret": "", "out/work/x": "" });
    const [only] = await collectSubmissions([folder], join(folder, "out/work"), {
      exclude: [join(folder, "out")],
    });
    expect(filesUnder(only.folder)).toEqual(["run.sh"]);
  });

  test("a missing path and an empty folder are the instructor's errors", async () => {
    await expect(collected({ a: "" }, ["nowhere"])).rejects.toThrow(/nowhere: no such file/);
    await expect(collected({ ".hidden": "" })).rejects.toThrow(/no submissions/);
  });
});

describe("repairs", () => {
  test("a messy archive comes out clean and runs, and every change is noted", async (context) => {
    needProgram(context, "bash");
    const zip = await zipOf({
      "Projet final\\solveur é\\Run.sh": '\ufeffecho "s UNKNOWN $1"\r\n',
      "Projet final\\solveur é\\compile.sh": Buffer.from("\ufeff#!/bin/sh\r\nmake\r\n", "utf16le"),
      "Projet final/solveur é/main.cpp": "int main() {}\r\n",
      "Projet final/solveur é/solver": ELF,
      "Projet final/solveur é/libgiven.so": ELF,
      "Projet final/solveur é/node_modules/x/run.sh": "",
      "Projet final/solveur é/node_modules/.bin/x": { link: "/usr/bin/x" },
      "__MACOSX/._run.sh": "",
    });
    const [only] = (await collected({ "s.zip": zip })).all;
    expect(only).toMatchObject({
      buildScript: "compile.sh",
      files: ["compile.sh", "libgiven.so", "main.cpp", "run.sh"],
    });
    expect(execFileSync(join(only.folder, "run.sh"), ["x"], { encoding: "utf8" })).toBe("s UNKNOWN x\n");
    expect(only.read("compile.sh")).toBe("#!/bin/sh\nmake\n");
    for (const word of [
      "node_modules",
      "__MACOSX",
      "solveur é",
      "Run.sh",
      "UTF-8",
      "CRLF",
      "#!",
      "afresh: solver",
      "executable",
    ]) {
      expect(only.said).toContain(word);
    }
  });

  test("the originals are not changed", async () => {
    const tree = { "a/run.sh": "echo\r\n", "a/compile.sh": "make", "a/x.c": "", "a/x": ELF };
    const { folder, all } = await collected(tree);
    expect(all[0].files).not.toContain("x");
    for (const [path, content] of Object.entries(tree)) {
      expect(readFileSync(join(folder, path))).toEqual(Buffer.from(content));
      expect(lstatSync(join(folder, path)).mode & 0o111).toBe(0);
    }
  });

  test("a binary stays when nothing would rebuild it", async () => {
    const { all } = await collected({
      "run.sh": RUN,
      "compile.sh": "#!/bin/sh\necho nothing to do\n",
      "x.c": "",
      x: ELF,
    });
    expect(all[0].files).toContain("x");
  });

  test("a program keeps the node_modules that it depends on", async () => {
    const { all } = await collected({
      "run.sh": RUN,
      "package.json": '{"dependencies":{"x":"1"}}',
      "node_modules/x/index.js": "",
    });
    expect(all[0].files).toContain("node_modules/x/index.js");
  });

  test("names in a DOS code page or decomposed by macOS come out as the script spells them", async () => {
    const dos = await zipOf({ "run.sh": RUN, "caf\x82.py": "" }, { names: "latin1" });
    const { all } = await collected({
      "dos.zip": dos,
      "mac.zip": await zipOf({ "run.sh": RUN, "cafe\u0301.py": "" }),
    });
    expect(all.map(({ files }) => files[0])).toEqual(["café.py", "café.py"]);
  });

  test("a lone script gets a run.sh, whatever its name", async (context) => {
    needProgram(context, "bash");
    const { all } = await collected({ "it's $(mine).sh": 'echo "got $1"' }, ["it's $(mine).sh"]);
    expect(execFileSync(join(all[0].folder, "run.sh"), ["a b"], { encoding: "utf8" })).toBe("got a b\n");
  });

  test("an archive in an archive is opened, and links inside become copies", async () => {
    const inner = tarOf({
      "p/go.sh": RUN,
      "p/run.sh": { link: "again" },
      "p/again": { link: "p/go.sh", hard: true },
      "p/loop": { link: "." },
    });
    const [only] = (
      await collected({ "s.zip": await zipOf({ "code.tar": inner, "report.pdf": "" }) }, ["s.zip"])
    ).all;
    expect(only.read("run.sh")).toBe(RUN);
    expect(only.files).toEqual(["again", "go.sh", "run.sh"]);
    expect(only.said).toContain("beside it: report.pdf");
  });

  test("loose exercise files and their helpers are put in their places", async () => {
    const exercises = [...starterSources(0)].filter(
      ([path, text]) => path.startsWith("stages/") && text.includes("// #region exercise"),
    );
    expect(exercises.length).toBeGreaterThan(2);
    const upload = ([path, text], index) => [
      `student001_11_${100 + index}_${path
        .split("/")
        .at(-1)
        .replace(".ts", `-${index + 1}.ts`)}`,
      `import "./my-helper.ts";\n${text}`,
    ];
    const tree = Object.fromEntries(exercises.map(upload));
    const [only] = (await collected({ ...tree, "student001_11_99_my-helper.ts": "export {};" })).all;
    expect(only.kind).toBe("ladder");
    for (const [path, text] of exercises) {
      expect(only.read(path)).toContain(text);
      expect(only.read(path.replace(/[^/]*$/, "my-helper.ts"))).toBe("export {};");
    }
  });

  test("stage folders without stages/ around them keep their files apart", async () => {
    const files = [...starterSources(0)].filter(([path]) => path.startsWith("stages/"));
    const tree = Object.fromEntries(files.map(([path, text]) => [path.replace("stages/", "work/"), text]));
    for (const stage of ["1-dpll", "4-cdcl"]) {
      tree[`work/${stage}/search.ts`] += 'import "./mine.ts";';
      tree[`work/${stage}/mine.ts`] = `// ${stage}`;
    }
    const [only] = (await collected(tree)).all;
    const placed = only.files.filter((path) => path.startsWith("stages/"));
    expect(placed.length).toBe(files.filter(([, text]) => text.includes("// #region exercise")).length + 2);
    for (const path of placed)
      expect(readFileSync(join(only.folder, path), "utf8")).toBe(tree[path.replace("stages/", "work/")]);
  });

  test("a loose given file of release 0.1.0 is not taken for a helper, nor a helper of that name for it", async () => {
    const [released] = await collectSubmissions([join(RELEASE, "submission.zip")], scratchFolder());
    const exercise = `import "./rephase.ts";\n${starterSources(0).get("stages/4-cdcl/analyze.ts")}`;
    const placed = async (text) =>
      (await collected({ "analyze.ts": exercise, "rephase.ts": text })).all[0].files;
    const given = readFileSync(join(released.folder, "stages/4-cdcl/rephase.ts"), "utf8");
    expect(await placed(given)).toEqual(["satladder.json", "stages/4-cdcl/analyze.ts"]);
    expect(await placed("export function mine() {\n  return 1;\n}\n")).toContain("stages/4-cdcl/rephase.ts");
  });
});
