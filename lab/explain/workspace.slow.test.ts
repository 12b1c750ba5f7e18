// `explain` as a student meets it: in a workspace, on their own code, and behind the link of a failed check.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { dimacsText } from "../../shared/dimacs/write.ts";
import { packagePath } from "../../shared/installation.ts";
import { withPage } from "../../test/browser.ts";
import { satladder, scratchFolder } from "../../test/support.ts";
import { randomFormula } from "./fixtures/searches.ts";

test("a student's unfinished, uncompilable and wrong code are each explained", async (context) => {
  const cwd = join(scratchFolder(), "workspace");
  expect(satladder(["handout", cwd, "--solved", "1"]).status).toBe(0);
  symlinkSync(packagePath("node_modules"), join(cwd, "node_modules"), "junction");
  writeFileSync(join(cwd, "f.cnf"), dimacsText(randomFormula(12, 3)));
  const run = (...args) => spawnSync(process.execPath, ["satladder.js", ...args], { cwd, encoding: "utf8" });
  const explain = (stage) => run("explain", "f.cnf", "--stage", stage, "--patience", "60", "--out", "p.html");
  const file = join(cwd, "stages", "1-dpll", "search.ts");
  const solved = readFileSync(file, "utf8");

  expect(explain("2")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('"jeroslow-wang" is not written yet'),
  });

  writeFileSync(file, `${solved}\nlet = = 3;`);
  const { status, stderr } = explain("1");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^satladder: your code does not compile.*search\.ts/s);
  expect(stderr).not.toMatch(/\n\s+at /);

  writeFileSync(file, solved.replace("if (trail.level === 0) return", "return"));
  expect(explain("1").stderr).toContain("breaks a rule");
  const [link] = /file:\S+\.html/.exec(run("check", "dpll-search").stdout.split("Step through")[1]);
  await withPage(context, fileURLToPath(link), async ({ page, screenshot }) => {
    await screenshot("explain-failed-check");
    expect(await page.locator("#story .label").textContent()).toBe("Rule broken");
    expect(await page.locator("#story .sentence code").first().textContent()).toBe("answer UNSAT");
    expect(await page.locator("#clauses li.false[data-current]").count()).toBe(1);
  });
});
