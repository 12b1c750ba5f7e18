// The public instances exactly as programs were given them, so that a student can repeat a failure.
// Invariant: nothing here stems from a hidden instance. A shuffled file tells nothing of the secret or of other shuffles.
import { constants, copyFileSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { type ContentStore, hashOf } from "../jobs/store.ts";
import { feedbackFileName } from "./reports/feedback-files.ts";
import type { Results } from "./results.ts";

const PUBLIC_FOLDER = "feedback-instances";
/** The results carry this much of the smallest formulas, for pages and platforms that cannot link to a file. */
const CARRIED_BYTES = 2 ** 20;

type InstanceResult = Results["instances"][number];

/** For each instance, what the results say of its public file. */
export function publicFiles(
  instances: { name: string; hidden: boolean; hash: string }[],
  store: ContentStore,
): InstanceResult["file"][] {
  // One formula may be in a public suite and in a hidden one.
  const hidden = new Set(instances.filter((instance) => instance.hidden).map(({ hash }) => hash));
  const sizeOf = (hash: string): number => statSync(store.path(hash)).size;
  const shown = instances.map(({ hash }) => hash).filter((hash) => !hidden.has(hash));
  let bytes = 0;
  const carried = new Set(
    shown
      .sort((left, right) => sizeOf(left) - sizeOf(right))
      .filter((hash) => {
        bytes += sizeOf(hash);
        return bytes <= CARRIED_BYTES;
      }),
  );
  return instances.map(({ name, hash }) => {
    if (hidden.has(hash)) return undefined;
    const content = readFileSync(store.path(hash));
    // The runs on a damaged file report it, and the other marks stand.
    if (hashOf(content) !== hash) return undefined;
    const stem = feedbackFileName(name.replace(/\.cnf$/, "")).replace(/\.html$/, "");
    const text = carried.has(hash) ? content.toString() : undefined;
    return { path: `${PUBLIC_FOLDER}/${stem}.cnf`, sha256: hash, text };
  });
}

export function writePublicFiles({ instances }: Results, store: ContentStore, out: string): void {
  // An instance may have been hidden since the last time.
  rmSync(join(out, PUBLIC_FOLDER), { recursive: true, force: true });
  for (const { file } of instances) {
    if (file === undefined) continue;
    mkdirSync(join(out, PUBLIC_FOLDER), { recursive: true });
    copyFileSync(store.path(file.sha256), join(out, file.path), constants.COPYFILE_FICLONE);
  }
}
