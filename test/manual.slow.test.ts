// The manual's links lead somewhere, and its first commands run.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../shared/installation.ts";
import { satladder, scratchFolder } from "./support.ts";

const PAGES = [
  "README.md",
  ...readdirSync(packagePath("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test("every link leads to a file", () => {
  const links = PAGES.flatMap((page) =>
    Array.from(readFileSync(packagePath(page), "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(40);
  expect(links.filter((link) => !existsSync(packagePath(link)))).toEqual([]);
});

test.each(["README.md", "docs/solver.md"])("the commands of %s run, in order", (page) => {
  const cwd = scratchFolder();
  const commands = Array.from(
    readFileSync(packagePath(page), "utf8").matchAll(/^satladder ([^#\n]+)/gm),
    ([, line]) => line.trim(),
  );
  expect(commands.length).toBeGreaterThan(3);
  for (const command of commands) {
    const { status, stderr } = satladder(command.split(/ +/), { cwd });
    expect(status, `${command}\n${stderr}`).toBe(
      /^solve \w/.test(command) ? 20 : /^solve --all/.test(command) ? 10 : 0,
    );
  }
});

test("every command's help has an example", () => {
  const commands = Array.from(
    satladder(["--help"]).stdout.matchAll(/^ {2}(?!help)([a-z]+) /gm),
    ([, name]) => name,
  );
  expect(commands).toHaveLength(15);
  for (const name of commands) expect(satladder([name, "--help"]).stdout, name).toMatch(/Examples?:/);
});
