import { createHash } from "node:crypto";

/** In the output folder, beside feedback/ and with the same names. */
export const STAFF_FOLDER = "staff-pages";

const LONGEST_STEM = 50;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** The name of a submission's feedback page: readable, valid on every system, and no other id's. */
export function feedbackFileName(id: string): string {
  const stem = [...id.replace(/[^\p{L}\p{N}_ -]+|^[ -]+| +$/gu, "_")].slice(0, LONGEST_STEM).join("");
  if (stem === id && id !== "" && !WINDOWS_DEVICE.test(id)) return `${id}.html`;
  return `${stem}~${createHash("sha256").update(id).digest("hex").slice(0, 8)}.html`;
}
