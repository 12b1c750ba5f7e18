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

export function withSummary({ unchanged: cell }: Unchanged, view: StudentView): Cell {
  const lines = [...changeLines(view), ...summaryLines({ ...view, adjusted: undefined })];
  const summary = `${OPENING} ${lines.map(escapeHtml).join("<br>")}`.replace(
    FORMULA_SIGN,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
  const isAllOurs = cell.replace(SUMMARY, "").trim() === "";
  return { unchanged: isAllOurs ? `<p>${summary}</p>` : cell.replace(SUMMARY, () => summary) };
}
