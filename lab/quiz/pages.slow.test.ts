import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withPage } from "../../test/browser.ts";
import { scratchFolder } from "../../test/support.ts";
import { keyPage, sheetsPage } from "./pages.ts";
import { papersFor } from "./sheets.ts";

const STUDENTS = Array.from({ length: 6 }, (_, index) => ({
  name: `Student ${index + 1}`,
  id: `s${index}@example.org`,
}));

test("each sheet, and each worked key, prints on one page", (context) => {
  const file = join(scratchFolder(), "quiz.html");
  writeFileSync(file, "");
  return withPage(context, file, async ({ page, screenshot }) => {
    for (const stage of [1, 2, 3, 4]) {
      const papers = papersFor(stage, 1, STUDENTS);
      for (const [name, text, extra] of [
        ["sheets", sheetsPage(stage, papers), 0],
        ["key", keyPage(stage, 1, papers), 1],
      ]) {
        writeFileSync(file, text);
        await page.reload();
        await screenshot(`quiz-${stage}-${name}`, { fullPage: false });
        for (const format of ["A4", "Letter"]) {
          const pages = (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g);
          expect(pages, `${name} of stage ${stage} on ${format}`).toHaveLength(STUDENTS.length + extra);
        }
      }
    }
  });
});
