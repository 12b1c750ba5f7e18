// Drives the playground in Chromium.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../shared/installation.ts";
import { withPage } from "../../test/browser.ts";
import { satladder, scratchFolder } from "../../test/support.ts";
import { addressOf } from "./scene.ts";

const WORKED = "!a | b\n!c | d\n!b | !d | e\n!d | f\n!e | !f\ng | a";
const sceneOf = (changes) =>
  addressOf({ source: { text: WORKED }, solver: "cdcl", seed: 0, choices: [], ...changes });

const texts = (page, selector) => page.locator(selector).allTextContents();
const eventually = (page, selector) =>
  expect.poll(async () => (await texts(page, selector)).join(" "), { timeout: 60_000 });
const settled = (page) => page.locator('#view[aria-busy="false"]').waitFor();
const label = async (page) => (await texts(page, "#story .label")).join();
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}
async function answer(page, ...fields) {
  for (const [index, text] of fields.entries()) {
    if (index > 0) await press(page, "Tab");
    await page.keyboard.type(text);
  }
  await press(page, "Enter");
}

function open(context, drive, options = {}) {
  const file = join(scratchFolder(), "playground.html");
  expect(satladder(["playground", "--out", file]).status).toBe(0);
  const driveSettled = async (opened) => {
    await settled(opened.page);
    await drive(opened);
  };
  return withPage(context, file, driveSettled, { width: 1280, height: 720, ...options });
}

test("a typed formula is marked where it is wrong, then stepped through, and its link gives the scene back", (context) =>
  open(context, async ({ page, screenshot }) => {
    await screenshot("playground-start");
    expect(await label(page)).toBe("Conflict");
    await page.locator("#formula").fill("a | b\na b\n!a | <b>x</b>\n<img src=x>");
    await eventually(page, "#problems button").toBe("Line 2 Line 4");
    await screenshot("playground-mistakes");
    expect(await texts(page, "#lines .bad")).toEqual(["✕2", "✕4"]);
    await page.locator("#problems button").first().click();
    await page.keyboard.type("c | d");
    await press(page, "Control+End", "Shift+Home", "Delete");
    await eventually(page, "#title").toContain("5 variables, 3 clauses");
    expect(await texts(page, "#clauses li:nth-child(3) .literal")).toEqual(["¬a", "<b>x</b>"]);

    await page.locator("#formula").fill(WORKED);
    await page.getByLabel("Solver: stage").selectOption("dpll");
    await page.getByLabel("Solver: more options").fill("pure=false");
    await page.getByLabel("Solver: more options").blur();
    await eventually(page, "#title").toContain("pure=false 7 variables");
    await settled(page);
    await page.getByLabel("Variable", { exact: true }).selectOption({ label: "d" });
    await page.locator("#assigned").click();
    expect(await texts(page, ".entry")).toEqual(["adecided", "bC1", "cdecided", "dC2"]);
    await press(page, "c");
    expect(await label(page)).toBe("Conflict");

    await press(page, "Shift+D", "m");
    await screenshot("playground-own-decision");
    await answer(page, "b");
    expect(await page.locator("#story input").evaluate((input) => input.validationMessage)).toContain(
      "b is true already",
    );
    await press(page, "Backspace");
    await answer(page, "!f");
    await eventually(page, "#story .sentence").toContain("level 2 opens with ¬f, which is your choice");
    await press(page, "ArrowRight");
    const shown = await texts(page, ".entry, #story, #outcome, #title");
    expect(shown).toContain("¬dC4");
    await page.waitForURL(/choices=2%3A-6&step=\d+$/);
    await page.locator("#link").click();
    await page.reload();
    await eventually(page, "#outcome").toContain("SAT");
    expect(await texts(page, ".entry, #story, #outcome, #title")).toEqual(shown);
    expect(await page.locator("#formula").inputValue()).toBe(WORKED);
    expect(await page.locator("main img").count()).toBe(0);
    await page.locator("#example").selectOption("A picnic");
    await eventually(page, "#clauses").toContain("bread");
    await page.goBack();
    await eventually(page, ".entry, #story, #outcome, #title").toBe(shown.join(" "));
  }));

test("practice asks by keyboard, accepts any valid answer, and explains a wrong one on the drawing", (context) =>
  open(
    context,
    async ({ page, screenshot }) => {
      const right = async (...fields) => {
        await answer(page, ...fields);
        expect(await label(page), fields.join()).toBe("Right");
        await press(page, "Enter");
      };
      await press(page, "q");
      expect(await texts(page, "#story .sentence")).toEqual([
        "Which literal is implied next, and by which clause?",
      ]);
      expect(await page.locator("#clauses li.unit").count()).toBe(0);
      await answer(page, "d", "C2");
      await screenshot("playground-wrong-literal");
      expect(await texts(page, "#story .sentence")).toEqual([
        expect.stringContaining("is not unit: ¬c is still free too"),
      ]);
      expect(await texts(page, "#clauses .literal.marked-wrong, #clauses .marked-right b")).toEqual([
        "C1",
        "¬c",
      ]);
      await press(page, "Enter");
      await page.locator('[data-clause="2"] [data-literal="4"]').click();
      await page.getByRole("button", { name: "Check" }).click();
      expect(await label(page)).toBe("Right");
      await press(page, "Enter");
      // The solver takes f first.
      await right("e", "3");
      await page.getByRole("button", { name: "Show me" }).click();
      await press(page, "Enter");
      await screenshot("playground-question");
      expect(await texts(page, "#story .sentence")).toEqual([expect.stringContaining("first UIP?")]);
      expect(await page.locator(".flag, line.cut, .resolution").count()).toBe(0);
      await answer(page, "c");
      await screenshot("playground-wrong-uip");
      expect(await texts(page, "#story .sentence")).toEqual([
        expect.stringContaining("c is a UIP, but not the first"),
      ]);
      expect(await texts(page, ".node.marked-right > text:not(.caption)")).toEqual(["d"]);
      await press(page, "Enter");
      await answer(page, "!d");
      await screenshot("playground-wrong-clause");
      expect(await texts(page, "#story .sentence")).toEqual([expect.stringContaining("It lacks ¬b")]);
      await press(page, "Enter");
      await right("1");
      await page.locator("#topic").selectOption("decisions");
      expect(await texts(page, "#story .sentence")).toEqual([expect.stringContaining("nothing to ask")]);
    },
    {
      hash: sceneOf({
        choices: [
          [1, 1],
          [2, 7],
          [3, 3],
        ],
      }),
    },
  ));

test("two searches stand side by side, a long one can be stopped, and a large one gets its answer", (context) =>
  open(context, async ({ page, screenshot }) => {
    await page.locator("#generate").click();
    await page.locator("#generator [name=variables]").fill("16");
    await page.locator("#generator [name=ratio]").fill("6");
    await screenshot("playground-generator");
    await press(page, "Enter");
    await page.getByLabel("Solver: stage").selectOption("heuristics");
    await page.getByLabel("Solver: heuristic").selectOption("first");
    await page.getByLabel("Side by side with: stage").selectOption("heuristics");
    await page.getByLabel("Side by side with: heuristic").selectOption("moms");
    await eventually(page, "#sides .badge").toBe("UNSAT UNSAT");
    await page.waitForURL(/beside=.*moms/);
    await page.reload();
    await eventually(page, "#sides .badge").toBe("UNSAT UNSAT");
    expect(await texts(page, "#pace output")).toEqual([expect.stringMatching(/^After (\d+) of \1 /)]);
    await screenshot("playground-sides");
    const cnf = await page.locator("#formula").inputValue();
    for (const [place, heuristic] of ["first", "moms"].entries()) {
      const { stdout } = satladder(["solve", "--stage", "2", "--heuristic", heuristic, "--stats"], {
        input: cnf,
      });
      const counts = (await texts(page, `#side-${place} dd`)).map((text) => text.replaceAll(",", ""));
      const names = ["decisions", "propagations", "conflicts", "restarts", "ticks"];
      expect(counts).toEqual(names.map((name) => new RegExp(`c ${name}: (\\d+)`).exec(stdout)[1]));
    }
    await page.locator("#side-0 h2").click();
    await press(page, "Home", "ArrowRight");
    expect(await page.locator("#sides .branch.decide").count()).toBe(2);

    await page.evaluate(
      (hash) => location.assign(hash),
      sceneOf({ source: { recipe: "pigeonhole:holes=11" }, solver: "dpll" }),
    );
    await eventually(page, "#title").toContain("132 variables");
    await settled(page);
    await press(page, "End");
    expect(await label(page)).toBe("Cut");
    await page.locator("#stop").click();
    await eventually(page, "#outcome").toContain("You stopped it");

    const large = satladder(["generate", "planted", "variables=20000", "ratio=2"]).stdout;
    await page.getByLabel("Solver: stage").selectOption("cdcl");
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "large.cnf"));
      return transfer;
    }, large);
    await page.dispatchEvent("#formula", "drop", { dataTransfer });
    await eventually(page, "#side-0").toMatch(/SAT.*too large to draw.*19,900 more/s);
    await screenshot("playground-large");
  }));

test("it fits a projector, and a phone's width", (context) =>
  open(context, async ({ page, screenshot }) => {
    for (const [width, height] of [
      [1920, 1080],
      [1024, 768],
      [360, 740],
    ]) {
      await page.setViewportSize({ width, height });
      for (const key of ["q", "q", "m"]) {
        await page.locator(key === "q" ? "#practice" : "#decide").click();
        await screenshot(`playground-${width}-${key}`);
        const size = await page.evaluate(() => [
          document.documentElement.scrollWidth,
          document.documentElement.scrollHeight,
        ]);
        expect(width < 800 ? [size[0], height] : size).toEqual([width, height]);
      }
    }
  }));

test("in a workspace the page runs the student's own code, and holds no other", (context) => {
  const cwd = join(scratchFolder(), "workspace");
  expect(satladder(["handout", cwd, "--solved", "1", "--through", "2"]).status).toBe(0);
  symlinkSync(packagePath("node_modules"), join(cwd, "node_modules"), "junction");
  const build = () => spawnSync(process.execPath, ["satladder.js", "playground"], { cwd, encoding: "utf8" });
  const [out, file] = [join(cwd, "out", "playground.html"), join(cwd, "stages", "1-dpll", "search.ts")];
  const solved = readFileSync(file, "utf8");
  writeFileSync(file, `import { readFileSync } from "node:fs";\nreadFileSync("x");\n${solved}`);
  expect(build()).toMatchObject({ status: 1, stderr: expect.stringMatching(/for a browser.*search\.ts:1/s) });
  writeFileSync(file, solved);
  expect(build()).toMatchObject({ status: 0, stderr: "" });
  // Only stage 4's own code knows this field.
  expect(readFileSync(out, "utf8")).not.toContain("nextReduction");
  return withPage(context, out, async ({ page, screenshot }) => {
    await eventually(page, "#outcome .badge").toBe("SAT");
    expect(await texts(page, "#solver [name=stage] option")).toEqual(["1 DPLL", "2 Heuristics"]);
    await page.getByLabel("Solver: stage").selectOption("heuristics");
    await eventually(page, "#story").toContain('"jeroslow-wang" is not written yet');

    const reopen = async (changed) => {
      writeFileSync(file, changed);
      expect(build().status).toBe(0);
      await page.goto(page.url().split("#")[0]);
    };
    await reopen(solved.replace("if (trail.level === 0) return", "return"));
    await eventually(page, "#story .label").toBe("Rule broken");
    await screenshot("playground-own-solver");
    expect(await texts(page, "#outcome .badge")).toEqual(["No answer"]);
    await reopen(
      solved.replace("  while (", "  for (const end = Date.now() + 120_000; Date.now() < end; );\n  while ("),
    );
    await page.locator("#stop").click();
    await eventually(page, "#side-0").toContain("endless loop");
  });
});
