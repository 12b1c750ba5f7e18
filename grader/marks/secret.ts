// The instructor's secret, from which shuffles and hidden instances stem. Jobs carry only numbers made from it.
// It is never a command-line argument, because every user of a machine can read those.
import { createHmac, randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { decodeText } from "../../shared/text.ts";
import { temporaryBeside } from "../jobs/files.ts";
import { privateFolder } from "../jobs/pipeline.ts";

export function readSecretFile(path: string): string {
  const secret = decodeText(readFileSync(path)).trim();
  if (secret === "") throw new UserError(`${path}: this file is empty; put a long, random text in it`);
  return secret;
}

/** The output folder's own secret. The first run makes it, so that later ones give the same marks. */
export function keptSecret(out: string): string {
  const path = join(privateFolder(out), "secret");
  if (!existsSync(path)) {
    const temporary = temporaryBeside(path);
    writeFileSync(temporary, `${randomBytes(16).toString("hex")}\n`, { mode: 0o600, flush: true });
    try {
      // Unlike a rename, this fails if another grader was first.
      linkSync(temporary, path);
    } catch {
      if (!existsSync(path)) renameSync(temporary, path);
    }
    rmSync(temporary, { force: true });
  }
  return readSecretFile(path);
}

export function seedsFrom(secret: string): (purpose: string) => number {
  return (purpose: string): number => createHmac("sha256", secret).update(purpose).digest().readUIntBE(0, 6);
}
