// Contests whose programs follow another course's conventions. Runs are in the order no.cnf, yes.cnf.
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { needProgram, satladder } from "../../test/support.ts";
import { course, EXPECTED, HONEST, programs, SUITE } from "./fixtures/course.ts";

beforeEach((context) => {
  // Looking behind the shims of version managers would take most of these tests' time.
  vi.stubEnv("PATH", "/usr/bin:/bin");
  needProgram(context, "bwrap");
  return () => vi.unstubAllEnvs();
});

const SOLVED = ["solved", "solved"];
/** Prints a bare answer and the model. */
const BARE = `${HONEST} | sed 's/^s //; s/^v //'`;
const FROM_INPUT = BARE.replace('"$1"', "/dev/stdin");

function contest(files: Record<string, string>) {
  const made = course({ ...SUITE, ...EXPECTED, ...files });
  const read = (path) => readFileSync(join(made.folder, "out", path), "utf8");
  const grade = (settings = "", ...flags) => {
    made.write({ "contest.yaml": `version: 1\nkind: contest\nsuites: [suite]\n${settings}\n` });
    return made.grade("class", "--assignment", "contest.yaml", ...flags);
  };
  return { ...made, read, grade };
}

test.for([
  [
    "only a Makefile",
    "make",
    {
      "class/a/hw/Makefile": "TARGET = dpll\r\nall:\r\n\tcp a.sh $(TARGET)\r\n",
      "class/a/hw/a.sh": `#!/bin/sh\n${BARE}`,
      "class/a/hw/a.c": "",
    },
    "run: ./dpll {instance}\nbuild:\n  command: make",
  ],
  [
    "only a CMakeLists.txt",
    "cmake",
    {
      "class/a/CMakeLists.txt":
        "# add_executable(dpll)\nproject(a NONE)\nconfigure_file(a.sh dpll COPYONLY)\n",
      "class/a/a.sh": `#!/bin/sh\n${BARE}`,
      "class/a/a.c": "",
    },
    "run: build/dpll {instance}\nbuild:\n  command: cmake -S . -B build -DCMAKE_BUILD_TYPE=Release && cmake --build build",
  ],
  [
    "main.py beside a helper",
    "python3",
    {
      "class/a/main.py":
        "import os, sys, helper\nos.execvp('sh', ['sh', '-c', helper.SCRIPT, 'sh', sys.argv[1]])",
      "class/a/helper.py": `SCRIPT = ${JSON.stringify(BARE)}`,
    },
    "run: python3 main.py {instance}",
  ],
  ["the formula on standard input", "bash", programs({ a: FROM_INPUT }), "run: ./run.sh"],
  [
    "the answer in a file",
    "bash",
    programs({ a: `echo working; ${BARE} > "$2"` }),
    "run: ./run.sh {instance} {output}",
  ],
  [
    "a name from after input/",
    "bash",
    programs({ a: `set -- input/\${1#*/input/}\n${BARE}` }),
    "instanceFolder: input",
  ],
  ["no model", "bash", programs({ a: `${BARE} | head -1` }), "model: optional"],
  ["the answer on standard error", "bash", programs({ a: `${BARE} >&2` }), "run: ./run.sh {instance} 2>&1"],
  ["another exit code", "bash", programs({ a: `${BARE}; exit 1` }), "run: ./run.sh {instance} || true"],
])("%s: the class page names the setting, and that mends it", ([, program, files, setting], context) => {
  needProgram(context, program);
  const { grade, read } = contest(files);
  const before = grade();
  expect(before.results.classFailure.setting).toBe(setting);
  expect(before.stderr).toContain(setting.split("\n")[0]);
  expect(read("index.html").split('class="tiles"')[0]).toContain(
    setting.split("\n")[0].replace(">&", "&gt;&amp;"),
  );
  expect(read("index.html") + read("feedback/a.html") + before.stdout).not.toContain("build-failed");
  const after = grade(setting);
  expect([after.verdicts.a, after.results.classFailure]).toEqual([SOLVED, undefined]);
});

test("where the model is optional, a guess, both answers and a wrong model earn nothing", () => {
  const { grade, write } = contest(
    programs({
      bare: `${BARE} | head -1`,
      counts: `${BARE} | head -1; echo 0`,
      guess: "echo SAT",
      both: "echo SAT; echo UNSAT",
      // Both are wrong under every shuffle. "1 -1 0" would not be: it also reads as the values of three variables.
      contradicts: `${BARE} | sed '2s/.*/2 -2 0/'`,
      opposite: `${BARE} | sed '2s/[1-9]/-&/g; 2s/--//g'`,
      crashes: `${BARE} | head -1; exit 3`,
    }),
  );
  // The reference corrects the suite, though no program has a certificate.
  write({ "suite/expected.tsv": "file\tstatus\nyes.cnf\tUNSAT\nno.cnf\tUNSAT\n" });
  const { verdicts, of, results } = grade("model: optional");
  expect(verdicts).toEqual({
    bare: SOLVED,
    counts: SOLVED,
    guess: ["wrong-answer", "solved"],
    both: ["bad-output", "bad-output"],
    contradicts: ["solved", "bad-model"],
    opposite: ["solved", "bad-model"],
    crashes: ["crash", "crash"],
  });
  expect([of.guess.score, results.suiteErrors.length, results.classFailure]).toEqual([0, 1, undefined]);
  expect(grade("model: optional\npenalty: 0.5").stderr).toContain("always answering SAT earns");
});

test("with a penalty of 0, a wrong answer cancels nothing, and no page says that it does", () => {
  const { grade, read } = contest(programs({ guess: "echo SAT" }));
  const pages = () => read("feedback/guess.html") + read("index.html");
  expect([grade("model: optional").of.guess.score, pages()]).toEqual([
    0,
    expect.stringContaining("cancels solved"),
  ]);
  expect(grade("model: optional\npenalty: 0").of.guess.score).toBe(1);
  expect(pages()).not.toContain("cancels solved");
});

test("only a file that the run wrote is its answer or its proof, and --run replaces the file's command", () => {
  const { grade, folder } = contest({
    ...programs({
      right: `printf '1 0\\n0\\n' > "$3"; echo UNSAT; ${BARE} > "$2"`,
      prints: BARE,
      unproved: `${BARE} > "$2"`,
      link: 'ln -s "$1" "$2"',
      large: 'head -c 20000 /dev/zero > "$2"',
    }),
    "class/prints/.satladder/result": "UNSAT",
  });
  const settings = "run: false {proof}\nproof: true\nlimits: {outputMiB: 0.01}";
  expect(grade(settings, "--run", "./run.sh {instance} {output} {proof}").verdicts).toEqual({
    right: SOLVED,
    prints: ["bad-output", "bad-output"],
    unproved: ["bad-proof", "solved"],
    link: ["bad-output", "bad-output"],
    large: ["output-limit", "output-limit"],
  });
  const { stderr } = satladder(["grade", "class", "--run", "./a {file}", "--out", "out"], { cwd: folder });
  expect(stderr).toMatch(/^satladder: --run: \{file\} is none of/);
});

test("a failed download is named, and tried again once the cache has the package", () => {
  const fetch =
    '#!/bin/sh\ncp "$CACHE/solver.sh" . 2>/dev/null || echo "ERROR: No matching distribution found for solver" >&2';
  const { grade, write, folder, read } = contest({
    ...programs({ strict: 'bash solver.sh "$1"', careless: 'bash solver.sh "$1"' }),
    "class/strict/compile.sh": "fetch; test -e solver.sh",
    "class/careless/compile.sh": "fetch",
    "offline/fetch": fetch,
  });
  chmodSync(join(folder, "offline/fetch"), 0o755);
  const settings = `toolchains: [offline]\nenvironment: { CACHE: ${join(folder, "offline")} }`;
  const { stderr, results } = grade(settings);
  expect(stderr).toContain("2 submissions failed because pip wanted the network");
  expect(stderr).not.toContain("for want of");
  expect(results.classFailure.cure).toContain("offline cache");
  for (const id of ["strict", "careless"]) expect(read(`feedback/${id}.html`)).toContain("have no network");
  write({ "offline/solver.sh": BARE });
  expect(grade(settings).verdicts).toEqual({ strict: SOLVED, careless: SOLVED });
});

test("a student gets the exact public file of a failed run, and no hidden one", () => {
  const { grade, folder, read } = contest({
    ...programs({ a: 'sha256sum < "$1"' }),
    "more/large.cnf": `p cnf 3 200000\n${"1 2 3 0\n".repeat(200_000)}`,
    "closed/concealed.cnf": "p cnf 7 1\n7 0\n",
    "closed/twin.cnf": SUITE["suite/no.cnf"],
  });
  const { of, results } = grade("", "--suite", "suite", "--suite", "more", "--hidden-suite", "closed");
  expect(readdirSync(join(folder, "out/feedback-instances"))).toEqual(["large.cnf", "yes.cnf"]);
  const given = read("feedback-instances/yes.cnf");
  expect(of.a.runs[1].output).toContain(results.instances[1].file.sha256);
  const page = read("feedback/a.html");
  const downloads = Array.from(page.matchAll(/base64,([^"]*)/g), ([, data]) => atob(data));
  expect(downloads).toEqual([given]);
  expect(page).toContain('href="../feedback-instances/large.cnf"');
  const exported = JSON.parse(satladder(["export", "out", "--to", "gradescope"], { cwd: folder }).stdout);
  expect(exported.tests[1].output).toContain(given.trim());
  for (const text of [page, JSON.stringify(exported)]) {
    expect(text).toContain("were shuffled");
    expect(text).not.toMatch(/concealed|twin|p cnf [27]/);
  }
  grade("shuffle: false", "--hidden-suite", "suite");
  expect(existsSync(join(folder, "out/feedback-instances"))).toBe(false);
  expect(read("feedback/a.html")).not.toContain("shuffled");
});

test("slices carry the settings, and merge only with the same ones", () => {
  const { grade, folder, write } = contest({ "class/a/solve.sh": `${FROM_INPUT} | head -1`, secret: "one" });
  const settings = "run: bash built.sh\nbuild: {command: cp solve.sh built.sh}\nmodel: optional";
  write({ "contest.yaml": `version: 1\nkind: contest\nsuites: [suite]\n${settings}\n` });
  const flags = ["--assignment", "contest.yaml", "--secret-file", "secret", "--out", "out"];
  for (const shard of ["1/2", "2/2"])
    satladder(["grade", "class", ...flags, "--shard", shard], { cwd: folder });
  const merge = ["--secret-file", "secret", "--merge"];
  expect(() => grade(settings, "--run", "true", ...merge)).toThrow("the settings");
  expect(grade(settings, ...merge).verdicts.a).toEqual(SOLVED);
});

test("an answer that an older journal could not read is run again", () => {
  const { grade, folder } = contest(programs({ a: BARE }));
  grade();
  const journal = join(folder, "out/private/journal");
  const file = join(journal, readdirSync(journal)[0]);
  writeFileSync(file, readFileSync(file, "utf8").replaceAll(/"solved"|"unproved"/g, '"bad-output"'));
  expect(grade().verdicts.a).toEqual(SOLVED);
});
