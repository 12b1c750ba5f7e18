// Does what Gradescope does, under a scratch root. Only the image's package managers and Node.js's site are stand-ins.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { packagePath } from "../../../shared/installation.ts";
import { needProgram, satladder, scratchFolder } from "../../../test/support.ts";
import { starterSources } from "../../exercises/cut.ts";
import { type Tree, writeTree } from "../../submissions/fixtures/archives.ts";
import { readResults } from "../results.ts";

const SUITES = {
  "open/yes.cnf": "p cnf 2 2\n1 0\n-1 2 0\n",
  "open/no.cnf": "p cnf 1 2\n1 0\n-1 0\n",
  "open/expected.tsv": "file\tstatus\nyes.cnf\tSAT\nno.cnf\tUNSAT\n",
  "closed/concealed.cnf": "p cnf 2 3\n1 2 0\n-1 0\n-2 0\n",
  "ladder.yaml": readFileSync(packagePath("assignments/1-dpll/assignment.yaml"), "utf8").replace(
    "searches:\n",
    "searches:\n    - { file: open/yes.cnf }\n",
  ),
  "other.yaml":
    "version: 1\nkind: contest\nsuites: [open]\nrun: node built.js {instance} > {output}\nbuild: {command: cp main.js built.js}\nmodel: optional\ninstanceFolder: input\n",
  "contest.yaml": "version: 1\nkind: contest\npoints: 30\nsuites: [open, {path: closed, hidden: true}]\n",
};

const BRUTE_FORCE = `
const lines = require("fs").readFileSync(process.argv[2], "utf8").split("\\n").filter((line) => /^-?\\d/.test(line));
const clauses = lines.map((line) => line.trim().split(" ").map(Number).slice(0, -1));
const count = Math.max(...clauses.flat().map(Math.abs));
const models = Array.from({ length: 2 ** count }, (_, bits) =>
  Array.from({ length: count }, (_, index) => (bits >> index) & 1 ? index + 1 : -index - 1));
const model = models.find((model) => clauses.every((clause) => clause.some((literal) => model.includes(literal))));
console.log(model ? "s SATISFIABLE\\nv " + model.join(" ") + " 0" : "s UNSATISFIABLE");`;

/** A mirror whose one release holds this very Node.js, and an npm that links the packages that are here. */
function standIns(folder: string) {
  const release = `node-${process.version}-linux-${process.arch}`;
  const npm = `#!/bin/sh\nln -s '${packagePath("node_modules")}' node_modules\n`;
  const programs = {
    "bin/apt-get": "#!/bin/sh\n",
    "bin/bwrap": "#!/bin/sh\nexit 1\n",
    [`${release}/bin/npm`]: npm,
  };
  writeTree(folder, programs);
  for (const path of Object.keys(programs)) chmodSync(join(folder, path), 0o755);
  copyFileSync(process.execPath, join(folder, release, "bin/node"));
  mkdirSync(join(folder, process.version));
  const archive = join(folder, process.version, `${release}.tar.gz`);
  execFileSync("tar", ["--create", "--use-compress-program=gzip -1", "--file", archive, release], {
    cwd: folder,
  });
  const sum = createHash("sha256").update(readFileSync(archive)).digest("hex");
  writeFileSync(join(folder, process.version, "SHASUMS256.txt"), `${sum}  ${release}.tar.gz\n`);
  return {
    PATH: [join(folder, "bin"), "/usr/bin", "/bin"].join(delimiter),
    NODE_MIRROR: pathToFileURL(folder).href,
  };
}

function deployed(context, flags: string[]) {
  for (const program of ["bash", "curl", "unzip"]) needProgram(context, program);
  if (process.platform !== "linux") context.skip("Gradescope runs Linux");
  const course = writeTree(scratchFolder(), SUITES);
  const made = satladder(["export", "--to", "gradescope", "--autograder", "a.zip", ...flags], {
    cwd: course,
  });
  expect(made.status, made.stderr).toBe(0);
  const root = scratchFolder();
  chmodSync(root, 0o755);
  execFileSync("unzip", ["-q", join(course, "a.zip"), "-d", join(root, "source")]);
  rmSync(course, { recursive: true });
  copyFileSync(join(root, "source/run_autograder"), join(root, "run_autograder"));
  const options = { cwd: root, env: standIns(scratchFolder()), encoding: "utf8" as const };
  const setup = spawnSync("bash", [join(root, "source/setup.sh")], options);
  expect(setup.status, setup.stderr).toBe(0);

  const submit = (files: Tree) => {
    for (const name of ["submission", "results"]) rmSync(join(root, name), { recursive: true, force: true });
    mkdirSync(join(root, "submission"));
    writeTree(join(root, "submission"), files);
    const { status, stdout, stderr } = spawnSync(join(root, "run_autograder"), options);
    expect(status).toBe(0);
    const text = readFileSync(join(root, "results/results.json"), "utf8");
    return { ...JSON.parse(text), text, log: stdout + stderr };
  };
  return { root, submit };
}

test("a contest's autograder marks programs, and always leaves results", (context) => {
  const { root, submit } = deployed(context, [
    "--assignment",
    "contest.yaml",
    "--timeout",
    "20",
    "--memory",
    "300",
  ]);
  const good = submit({
    "my solver/run.sh": 'node solve.js "$1"\r\n',
    "my solver/solve.js": BRUTE_FORCE,
    "notes.txt": "",
  });
  expect(good.score, good.log).toBe(30);
  expect(good.tests.map(({ name, status }) => `${name} ${status}`)).toEqual([
    "no.cnf passed",
    "yes.cnf passed",
    "Hidden instances passed",
  ]);
  expect(good.output).toContain("CRLF");
  expect(readResults(join(root, "satladder-work/out")).limits).toMatchObject({
    cpuSeconds: 20,
    memoryBytes: 300 * 2 ** 20,
  });
  expect(good.text).not.toContain("concealed");
  expect(statSync(join(root, "source")).mode & 0o077).toBe(0);

  expect(submit({ "run.sh": "echo s UNSATISFIABLE" }).score).toBe(10);
  expect(submit({ "essay.pdf": "" })).toMatchObject({
    score: 0,
    output: expect.stringContaining("no run.sh"),
  });
  expect(submit({})).toMatchObject({ score: 0, output: expect.stringContaining("No files") });

  if (process.getuid?.() === 0) {
    // It answers, and so earns a mark, only if it gets at what it must not.
    const reach = `cat ${root}/source/assignment/secret || echo >>${root}/results/results.json || [ $(id -u) = 0 ]`;
    const curious = submit({ "run.sh": `if (${reach}) >/dev/null; then echo s UNSATISFIABLE; fi` });
    expect(readResults(join(root, "satladder-work/out")).containment.level).toBe("user");
    expect(curious.score).toBe(0);
  }

  rmSync(join(root, "source/assignment/suite-1"), { recursive: true });
  const broken = submit({ "run.sh": "echo s UNSATISFIABLE" });
  expect(broken.output).toContain("not your fault");
  expect(broken).not.toHaveProperty("score");
});

test("a contest's own commands go into its autograder", (context) => {
  const cwd = writeTree(scratchFolder(), SUITES);
  satladder(["export", "--to", "gradescope", "--autograder", "a.zip", "--assignment", "other.yaml"], { cwd });
  const packed = execFileSync(needProgram(context, "unzip"), ["-p", "a.zip", "assignment/assignment.yaml"], {
    cwd,
  });
  const { suites: _, ...settings } = parse(SUITES["other.yaml"]);
  expect(parse(packed.toString())).toMatchObject(settings);
});

test("a ladder assignment's autograder marks workspaces and loose exercise files", (context) => {
  const { submit } = deployed(context, ["--assignment", "ladder.yaml", "--points", "50"]);
  const [starter, solved] = [starterSources(0), starterSources(1)];
  const full = submit(Object.fromEntries([...solved].map(([path, text]) => [`my work/${path}`, text])));
  expect(full.score, full.log + full.text).toBe(50);
  expect(full.tests.map(({ status }) => status)).toEqual(Array(5).fill("passed"));

  const part = submit({
    "trail.ts": solved.get("stages/1-dpll/trail.ts"),
    "pure.ts": starter.get("stages/1-dpll/pure.ts"),
  });
  expect(part.tests.map(({ status }) => status)).toEqual(["passed", "failed", "failed", "failed", "failed"]);
  expect(part.score).toBe(part.tests[0].max_score);

  const program = submit({ "run.sh": "echo s UNSATISFIABLE" });
  expect(program).toMatchObject({ score: 0, output: expect.stringContaining("takes a ladder workspace") });
});
