// Every student's page in one zip, under the names by which Canvas and Moodle hand each to its student.
import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import { UserError } from "../../../shared/errors.ts";
import type { Identity } from "../../submissions/submission.ts";
import { feedbackPage } from "../reports/feedback-page.ts";
import { studentView } from "../reports/student-view.ts";
import type { Results } from "../results.ts";
import type { ExportOptions } from "./exporter.ts";
import { hasMark } from "./matching.ts";

const FILE = "feedback.html";

const NAMES = {
  /** Canvas takes the first two numbers in a name for the user's and the file's. */
  canvas: ({ name = "", platformId, attachmentId }: Identity): string | undefined =>
    platformId &&
    attachmentId &&
    `${name.replace(/[_/\\]/g, "").replace(/^\d*$/, "group$&")}_${platformId}_${attachmentId}_${FILE}`,
  /** Moodle takes what follows the first underscore for the number, which its default group lacks. */
  moodle: ({ name = "", platformId }: Identity): string | undefined =>
    platformId && `${name.replace(/[_/\\]/g, " ")}_${platformId}_assignsubmission_file_${FILE}`,
};

export function feedbackZip(
  results: Results,
  platform: keyof typeof NAMES,
  warn: ExportOptions["warn"],
): Promise<Buffer> {
  const zip = new ZipFile();
  let count = 0;
  for (const submission of results.submissions.filter((each) => hasMark(each, warn))) {
    const identity = submission.identities.find((each) => each.platform === platform);
    const name = identity && NAMES[platform](identity);
    if (name) zip.addBuffer(Buffer.from(feedbackPage(studentView(results, submission))), name);
    else
      warn(
        `${submission.id} has no number in the platform's download, so its page is not in the zip; send it from feedback/`,
      );
    count += Number(Boolean(name));
  }
  if (count === 0)
    throw new UserError(
      "feedback goes back by the names in the platform's own download; grade that, and export again",
    );
  zip.end();
  return buffer(zip.outputStream);
}
