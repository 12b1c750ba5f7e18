// Tells a file that is as some workspace handed it out. A kit lacks the texts of old releases and of later stages, so
// it carries their hashes.
import { starterSources } from "../../grader/exercises/cut.ts";
import { releasedStarter } from "../../grader/exercises/released-layout.ts";
import { hashOf } from "../../grader/jobs/store.ts";
import { packageText } from "../../shared/installation.ts";

/** Among the kit's texts. */
export const STARTER_HASHES = "starter-hashes";

/** An editor's line ends and indentation are no change. */
function shortHash([path, text]: [string, string]): string {
  return hashOf(path + text.replace(/\s/g, "")).slice(0, 12);
}

export function starterHashes(): string {
  const files = [...starterSources(), ...(releasedStarter() ?? [])];
  return [...new Set(files.map(shortHash))].join(" ");
}

export function isUntouched(path: string, text: string): boolean {
  return packageText(STARTER_HASHES).includes(shortHash([path, text]));
}
