import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { terminalLines, terminalText } from "../../../shared/text.ts";
import { csvText, spreadsheetText } from "../../pages/csv.ts";
import { html } from "../../pages/html.ts";
import { formatShare, roundMark } from "../../pages/numbers.ts";
import { embeddedJson } from "../../pages/page.ts";
import { textTable } from "../../pages/text-table.ts";
import { binned, median } from "./distribution.ts";
import { feedbackFileName } from "./feedback-files.ts";

const tricky = fc.string({ unit: fc.constantFrom(..."=+-@,;\t\r\n\"' a1<>&/\\.\x1b\x9b\u202eé") });

test("values in markup are text, and markup nests", () => {
  const item = html`<i title="${'"x'}">${["<&", 0, false, undefined]}</i>`;
  expect(html`<b>${item}</b>`.markup).toBe('<b><i title="&quot;x">&lt;&amp;0</i></b>');
  expect(embeddedJson("data", "</script>").markup.match(/</g)).toHaveLength(2);
});

test("no cell starts a formula, and text comes back with only apostrophes added", () => {
  const holds = (cells: string[]) => {
    const [read] = parse(csvText([["first", ...cells]]));
    expect(read.slice(1).map((cell) => cell.replaceAll("'", ""))).toEqual(
      cells.map((cell) => cell.replaceAll("'", "")),
    );
    for (const cell of read) expect(cell).not.toMatch(/^\s*[=+@]|^-.*[a=(]|;[=+@]/);
  };
  fc.assert(fc.property(fc.array(tricky), holds), { seed: 1, numRuns: 300 });
  expect(["-1.5", "-", "Mon - late", "=A1", "-A1"].map(spreadsheetText)).toEqual([
    "-1.5",
    "-",
    "Mon - late",
    "'=A1",
    "'-A1",
  ]);
});

test("nothing that reaches a terminal controls it", () => {
  fc.assert(
    fc.property(tricky, (text) => !/[\p{Cc}\u202e]/u.test(terminalText(text))),
    { seed: 1 },
  );
  expect(terminalLines("a\r\n\tb\x1b[2J\r")).toBe("a\n\tb\\x1b[2J\\x0d");
  expect(
    textTable([
      ["id", "mark"],
      ["a\nb", 7],
    ]),
  ).toBe("id      mark\na\\x0ab     7\n");
});

test("feedback files stay in their folder, and no two ids share one", () => {
  const holds = (ids: string[]) => {
    const names = ids.map(feedbackFileName);
    expect(new Set(names).size).toBe(ids.length);
    for (const name of names) expect(name).toMatch(/^[\p{L}\d_ ~-]+\.html$/u);
  };
  fc.assert(fc.property(fc.uniqueArray(tricky), holds), { seed: 1 });
  expect(feedbackFileName("Étudiant Test_5")).toBe("Étudiant Test_5.html");
  expect(feedbackFileName("con")).not.toBe("con.html");
  expect(Buffer.byteLength(feedbackFileName("𠀀".repeat(300)))).toBeLessThan(235);
});

test("figures", () => {
  expect(binned([0, 0.099, 0.1, 0.7, 0.9, 1])).toEqual([2, 1, 0, 0, 0, 0, 0, 1, 0, 2]);
  expect([median([3, 10, 2]), median([1, 2, 4, 10])]).toEqual([3, 3]);
  expect([0, 0.001, 0.999, 1].map(formatShare)).toEqual(["0%", "1%", "99%", "100%"]);
  expect([1.005, 0.1 + 0.2, 2 / 3].map(roundMark)).toEqual([1.01, 0.3, 0.67]);
});
