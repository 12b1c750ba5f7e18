// The file that a command's --out names.
import { mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { writeWhole } from "../../grader/jobs/files.ts";
import { UserError } from "../../shared/errors.ts";

export function requirePageName(out: string): void {
  if (out === "-" || out === "" || /[\\/]$/.test(out))
    throw new UserError("give --out a file's name, such as search.html");
  if (statSync(out, { throwIfNoEntry: false })?.isFile() === false)
    throw new UserError(`${out} is not a plain file; give --out a name such as search.html`);
}

export function writePage(out: string, page: string): void {
  mkdirSync(dirname(resolve(out)), { recursive: true });
  writeWhole(out, page);
}
