import { expect, test } from "vitest";
import { zipOf } from "./fixtures/archives.ts";
import { collected, RUN } from "./fixtures/collected.ts";

const PYTHON = { run: "python3 main.py {instance}" };
const MAKE = { run: "./solver {instance}", build: "make" };
const ELF = Buffer.from("7f454c4602010100", "hex");

test.for([
  [PYTHON, ["hw/main.py", "hw/sat/main.py", "report.pdf"], ["main.py", "sat/main.py"]],
  [PYTHON, ["old/main.py", "new/main.py", "run.sh"], ["main.py"]],
  [{ run: "python3 src/main.py" }, ["hw/src/main.py"], ["src/main.py"]],
  [{ run: "python3 -m sat.main" }, ["hw/sat/main.py"], ["sat/main.py"]],
  [MAKE, ["solver/makefile", "solver/lib/Makefile", "a.py"], ["lib/Makefile", "makefile"]],
  [MAKE, ["code/Makefile", "report/Makefile"], ["Makefile"]],
  [{ run: "src/solver", build: "make -C src" }, ["hw/src/Makefile"], ["src/Makefile"]],
  [{ run: "./solver", build: "g++ *.cpp -o solver" }, ["hw/src/a.cpp", "hw/x.sh"], ["a.cpp"]],
  [
    { run: "java -cp src Main", build: "find src | xargs javac" },
    ["hw/src/Main.java", "a.pdf"],
    ["src/Main.java"],
  ],
])("under %j, the top is found in %j", async ([commands, paths, files]) => {
  const zip = await zipOf(Object.fromEntries(paths.map((path) => [path, "text"])));
  const { all } = await collected({ "a.zip": zip }, ["."], { commands });
  expect(all).toMatchObject([{ id: "a", kind: "program", files }]);
});

test.for([
  ["folder", PYTHON, "program"],
  ["zip", PYTHON, "program"],
  ["folder", {}, "unusable"],
  ["zip", {}, "unusable"],
])("a %s of projects without run.sh is a class, under %j", async ([form, commands, kind]) => {
  const members = {
    "a/main.py": "",
    "a/util.py": "",
    "b/hw/main.py": "",
    "b/hw/util.py": "",
    "notes.txt": "",
  };
  const tree = form === "zip" ? { "all.zip": await zipOf(members) } : members;
  const { kinds } = await collected(tree, [form === "zip" ? "all.zip" : "."], { commands });
  expect(kinds).toEqual({ a: kind, b: kind, notes: "unusable" });
});

test("one project is not a class of its folders and scripts, and Canvas's loose files are", async () => {
  const project = { "main.py": "", "test.sh": RUN, "dpll/main.py": "", "cdcl/main.py": "" };
  const one = await collected(project, ["."], { commands: PYTHON });
  expect(one.kinds).toEqual({ class: "program" });
  expect(one.warnings).toEqual([expect.stringMatching(/taken for one submission.*cdcl.*dpll.*class.\*/)]);
  const canvas = { "one_11_101_a.cpp": "", "two_12_102_a.cpp": "" };
  const { kinds } = await collected(canvas, ["."], { commands: { run: "./a.out", build: "g++ *.cpp" } });
  expect(kinds).toEqual({ one_11: "program", two_12: "program" });
});

test("a build command gets no stale binary", async () => {
  const { all } = await collected({ Makefile: "", "a.c": "", solver: ELF }, ["."], { commands: MAKE });
  expect(all[0].files).toEqual(["Makefile", "a.c"]);
});

test("what the command cannot start is refused, with commands that hold no odd name", async () => {
  const tree = {
    "a/CMakeLists.txt": "add_executable(dpll a.cpp)",
    "b/Makefile": "all:\n\tcc a.c -o $(shell id)",
    "c/$(id).py": "__main__",
    "d/essay.pdf": "",
  };
  const { all } = await collected(tree, ["."], { commands: PYTHON });
  expect(all.map(({ problem, suggested }) => [problem.split(/[,.] /)[0], suggested?.run])).toEqual([
    ["It has no main.py", "build/dpll {instance}"],
    ["It has no main.py", "./PROGRAM {instance}"],
    ["It has no main.py", undefined],
    ["There is no program in it", undefined],
  ]);
});
