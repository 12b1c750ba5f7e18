import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withPage } from "../../../test/browser.ts";
import { scratchFolder } from "../../../test/support.ts";
import { trustedHtml } from "../../pages/html.ts";
import { page as shell } from "../../pages/page.ts";
import { ladderClass, resultsOf, run, secretiveContest, submission } from "./fixtures/results.ts";
import { writeReports } from "./write.ts";

function indexOf(results) {
  const folder = scratchFolder();
  writeReports(results, folder);
  return join(folder, "index.html");
}

const column = (page, table: string, number: number) =>
  page.locator(`#${table} td:nth-child(${number})`).allInnerTexts();
const overflows = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

test("the class page counts rightly, sorts, and leads to each student's feedback", (context) =>
  withPage(context, indexOf(ladderClass(30)), async ({ page, screenshot }) => {
    await screenshot("class-ladder");
    expect(await column(page, "exercises", 3)).toEqual(["50%", "67%", "80%", "100%"]);
    expect(await column(page, "causes", 2)).toEqual(["15", "10", "6"]);
    const bars = await page.locator("#distribution .column").allInnerTexts();
    expect(bars.map(Number)).toEqual([0, 0, 0, 0, 1, 4, 2, 9, 4, 10]);
    await page.getByRole("button", { name: /^Mark/ }).click();
    expect((await column(page, "submissions", 3)).slice(0, 2)).toEqual(["9 / 20", "11 / 20"]);
    await page.getByRole("button", { name: /^Mark/ }).click();
    expect((await column(page, "submissions", 3))[0]).toBe("20 / 20");
    await page.setViewportSize({ width: 400, height: 800 });
    expect(await overflows(page)).toBe(false);
    await page.setViewportSize({ width: 1280, height: 800 });
    await page.getByRole("link", { name: "Student 006" }).click();
    await page.getByRole("link", { name: "Exercise 3" }).click();
    expect(await page.locator(":target pre").innerText()).toContain("Step 4 broke rule 3.");
    await screenshot("feedback-ladder");
  }));

test("names and output stay text in a contest's pages", (context) =>
  withPage(context, indexOf(secretiveContest()), async ({ page, screenshot }) => {
    await screenshot("class-contest");
    expect(await column(page, "submissions", 3)).toEqual(["20 / 20", "5 / 20", "none yet"]);
    expect([await page.title(), await page.locator("img").count()]).toEqual(["Project 1", 0]);
    await page.getByRole("link", { name: /=1\+1 <img/ }).click();
    await page.getByText("The end of its output").click();
    expect(await page.locator("#runs pre").innerText()).toContain(
      '<script>document.title="changed"</script>',
    );
    expect([await page.locator("img").count(), await overflows(page)]).toEqual([0, false]);
    await screenshot("feedback-contest");
  }));

test("the ladder page sums each stage's work, over all instances and like for like", (context) => {
  const work = (decisions: number) => ({ statistics: { decisions, conflicts: 1, ticks: 2 } });
  const stages = [
    submission("dpll", 1, { runs: [run("a", "solved", work(1000)), run("b", "timeout", work(5000))] }),
    submission("cdcl", 2, { runs: [run("a", "solved", work(10)), run("b", "solved", work(50))] }),
  ];
  return withPage(context, indexOf(resultsOf(stages, { kind: "reference" })), async ({ page }) => {
    expect(await column(page, "ladder", 2)).toEqual(["1 / 2", "2 / 2"]);
    expect(await column(page, "ladder", 3)).toEqual(["6,000", "60"]);
    expect(await column(page, "common", 2)).toEqual(["1,000", "10"]);
    expect(await column(page, "grid", 5)).toEqual(["0.25 s\n1,000", "timeout\n5,000"]);
    expect(await column(page, "common", 5)).toEqual(["100%", "100%"]);
  });
});

test("the policy runs our scripts and no others, and a test hears of it", async (context) => {
  const file = join(scratchFolder(), "page.html");
  const body = trustedHtml('<img src="picture.png"><script>window.stray = true</script>');
  writeFileSync(file, shell({ title: "Policy", body, scripts: ['window.ours = "</script><!--"'] }));
  const driven = withPage(context, file, async ({ page }) => {
    expect(await page.evaluate("[window.ours, window.stray]")).toEqual(["</script><!--", undefined]);
  });
  await expect(driven).rejects.toThrow(/misbehaved.*Content Security Policy/s);
});
