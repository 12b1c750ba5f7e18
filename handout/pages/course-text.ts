// An instructor's handout.md as students get it: without its comments, and with its pictures inside it.
// Invariant: every line keeps its number, for errors.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { decodeText } from "../../shared/text.ts";

/** Code comes first, so that nothing inside it is taken for a comment or a picture. */
const PART =
  /^```[\s\S]*?^```|`[^`\n]*`|(<!--[\s\S]*?-->)|(?<=!\[[^\]\n]*\]\()(?!data:)(<[^>\n]+>|[^)\s]+)/gm;

function pictureAddress(target: string, path: string): string {
  const file = resolve(dirname(path), target.replace(/^<|>$/g, "").replaceAll("%20", " "));
  const kind = /\.(png|jpe?g|gif|webp)$/i.exec(file)?.[1].toLowerCase().replace("jpg", "jpeg");
  if (kind === undefined || !existsSync(file))
    throw new UserError(
      `${path}: the picture ${target} must be a PNG, JPEG, GIF or WebP file in the course, since handouts work offline`,
    );
  return `data:image/${kind};base64,${readFileSync(file, "base64")}`;
}

export function courseText(path: string): string {
  return decodeText(readFileSync(path))
    .replace(/\r\n?/g, "\n")
    .replace(PART, (whole, comment?: string, picture?: string) => {
      if (comment !== undefined) return comment.replace(/[^\n]/g, "");
      return picture === undefined ? whole : pictureAddress(picture, path);
    });
}
