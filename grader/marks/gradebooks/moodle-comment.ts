// Our summary in a worksheet's feedback cell. Moodle takes the cell as HTML, and may give it back without the tags.
// Invariant: whatever the instructor has typed there, even inside our paragraph, comes back unchanged.
import type { Cell, Unchanged } from "../../pages/csv.ts";
import { escapeHtml } from "../../pages/html.ts";
import type { StudentView } from "../reports/student-view.ts";
import { changeLines, summaryLines } from "./feedback-text.ts";

const OPENING = "Marked by satladder.";
/** The sentences that may follow the mark. */
const SENTENCES = [
  /(?:Solved \d|There w(?:as|ere) \d+ wrong|A wrong answer cancels|Marks were lost in: )[^<\n]*?\.(?!\d)/,
  /This submission could not be graded\.[^<\n]*/,
].map(({ source }) => source);
const SUMMARY = new RegExp(
  String.raw`${OPENING}.*?Mark: [\d.]+ / \d+(?:\.\d+)?(?:(?:<br ?/?>|\s)*(?:${SENTENCES.join("|")}))*`,
  "s",
);
/** Where a spreadsheet may start a formula. In HTML a character's number keeps it text, and shows no apostrophe. */
const FORMULA_SIGN = /(?<=[;\t\r\n][ =+@-]*)[=+@-]/g;

const BREAK = /<br ?\/?>/;
/** How the lines of a summary start, or what they say of a part. */
const OWN_LINE =
  /^(?:Mark: |Late\b|An extension until|A comment|The report, of|The late policy|Solved \d|There w|A wrong answer|Marks were lost|This submission)| is (?:set to|raised by|lowered by) \d/;
const LOST_MARKS_LINE = /<br ?\/?>Marks were lost in: [^<\n]*?\)\.(?=<|$)/;

/** What the instructor typed inside an earlier summary: lines of their own, and ends that they gave to ours. */
function typedInto(earlier: string, lines: string[]): string[] {
  const parts = earlier.slice(OPENING.length).split(BREAK);
  // Without its tags, the text does not show where a line of ours ends.
  if (parts.length === 1) return [];
  return parts.flatMap((part) => {
    const line = part.trim();
    const own = lines.find((each) => !each.startsWith("Mark: ") && line.startsWith(each));
    return (own === undefined ? !OWN_LINE.test(line) && line : line.slice(own.length).trim()) || [];
  });
}

export function withSummary({ unchanged: cell }: Unchanged, view: StudentView): Cell {
  const lines = [...changeLines(view), ...summaryLines({ ...view, adjusted: undefined })].map((line) =>
    escapeHtml(line).replace(FORMULA_SIGN, (sign) => `&#${sign.charCodeAt(0)};`),
  );
  const { 0: earlier = "", index = 0 } = SUMMARY.exec(cell) ?? {};
  if (earlier === "" && cell.trim() !== "") return { unchanged: cell };
  const summary = `${OPENING} ${[...lines, ...typedInto(earlier, lines)].join("<br>")}`;
  // A note that was typed after the mark parts the last line from the rest.
  const [before, after] = [
    cell.slice(0, index),
    cell.slice(index + earlier.length).replace(LOST_MARKS_LINE, ""),
  ];
  return { unchanged: (before + after).trim() === "" ? `<p>${summary}</p>` : before + summary + after };
}
