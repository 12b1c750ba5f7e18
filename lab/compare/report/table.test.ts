import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { escapeHtml } from "../../../grader/pages/html.ts";
import { latexOf, markdownOf, plain } from "./table.ts";

const tableOf = (name) => ({
  id: "x",
  title: "X",
  headings: ["Name", "95%"],
  textColumns: 1,
  rows: [[plain(name), { text: "2×", best: true }]],
});

test.for(["a|b", "<b>x</b>", "[x](y) *a* _b_ `c` ~~d~~", "back\\slash &amp;"])(
  "%s stays text in Markdown",
  (name) => {
    const rendered = new MarkdownIt({ html: true }).render(markdownOf(tableOf(name)));
    expect(rendered).toContain(
      `<td>${escapeHtml(name)}</td>\n<td style="text-align:right"><strong>2×</strong></td>`,
    );
  },
);

test("a name stays text in LaTeX", () => {
  expect(latexOf(tableOf("[a]_b&c\n\\input{x} --y $#%^~")).split("\n")).toEqual([
    "\\begin{tabular}{lr}",
    "\\hline",
    "Name & 95\\% \\\\",
    "\\hline",
    "{[}a]\\_b\\&c \\textbackslash{}input\\{x\\} -{}-y \\$\\#\\%\\textasciicircum{}\\textasciitilde{} & \\textbf{2$\\times$} \\\\",
    "\\hline",
    "\\end{tabular}",
    "",
  ]);
});
