// The product as a newcomer gets it: a fresh clone, a packed tarball, and a git URL.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packagePath } from "../shared/installation.ts";
import { needProgram, scratchFolder } from "./support.ts";

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** A repository of the working tree, so that changes not yet committed are tested too. */
function freshClone(context) {
  const git = needProgram(context, "git");
  const folder = scratchFolder();
  const skipped = ["node_modules", ".git", "dist", "out"].map((name) => packagePath(name));
  cpSync(packagePath(), folder, { recursive: true, filter: (path) => !skipped.includes(path) });
  run(folder, git, "init");
  run(folder, git, "add", ".");
  run(folder, git, "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "commit", "-m", "Test");
  return folder;
}

function install(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", source);
  return folder;
}

function expectToWork(folder) {
  const satladder = (...args) =>
    spawnSync(join(folder, "node_modules", ".bin", "satladder"), args, { cwd: folder, encoding: "utf8" });
  expect(satladder("generate", "pigeonhole", "--holes", "4", "--out", "p.cnf").status).toBe(0);
  expect(satladder("solve", "p.cnf", "--stage", "5", "--preset", "plain", "--proof", "p.drat").status).toBe(
    20,
  );
  expect(satladder("verify", "p.cnf", "--proof", "p.drat").status).toBe(0);
  expect(satladder("grade", "--suite", "p.cnf", "--out", "marks").stdout).toMatch(/^4 cdcl +1\/1 /m);

  const example = /```js\n(.*?)```/s.exec(readFileSync(packagePath("docs", "library.md"), "utf8"))[1];
  writeFileSync(join(folder, "example.js"), example);
  const promised = Array.from(example.matchAll(/\/\/ (.*)/g), ([, output]) => `${output}\n`);
  expect(run(folder, process.execPath, "example.js")).toBe(promised.join(""));
}

test("npm start sets a fresh clone up and shows the climb; its tarball installs and has types", (context) => {
  const clone = freshClone(context);
  // What is solved within a time limit is no matter for a test, so a short one will do.
  const climb = run(clone, "npm", "start", "--", "--timeout", "0.1");
  const ladder = run(clone, process.execPath, "dist/satladder.cjs", "grade", "--out", "out/ladder");
  for (const stage of ["dpll", "heuristics", "watched", "cdcl", "portfolio"]) {
    expect(climb).toMatch(new RegExp(`^\\d ${stage} +\\d+/19 .*^${stage}: +\\w`, "ms"));
    expect(ladder).toMatch(new RegExp(`^\\d ${stage} +12/12 `, "m"));
  }
  for (const [suite, table] of Object.entries({ climb, ladder })) {
    expect(table).toContain("index.html");
    expect(existsSync(join(clone, "out", suite, "index.html"))).toBe(true);
  }
  expect(run(clone, "git", "status", "--porcelain")).toBe("");

  const folder = install(join(clone, run(clone, "npm", "pack", "--silent").trim().split("\n").at(-1)));
  expectToWork(folder);
  const typeErrors = (line) => {
    writeFileSync(join(folder, "typed.ts"), `import { parseDimacs, solve } from "satladder";\n${line}\n`);
    const tsc = [
      packagePath("node_modules", "typescript", "bin", "tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "typed.ts",
    ];
    return spawnSync(process.execPath, tsc, { cwd: folder, encoding: "utf8" }).stdout;
  };
  expect(typeErrors('const ticks: number = (await solve(parseDimacs(""))).statistics.ticks;')).toBe("");
  expect(typeErrors('await solve("text");')).toMatch(/Formula/);
});

test("it installs from a git URL", (context) => {
  expectToWork(install(`git+${pathToFileURL(freshClone(context))}`));
});

test("the lock file names no registry", () => {
  expect(readFileSync(packagePath("package-lock.json"), "utf8")).not.toContain('"resolved"');
});
