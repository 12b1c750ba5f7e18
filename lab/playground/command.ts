// `playground`, from its flag to a written page.
import { pathToFileURL } from "node:url";
import { usualStage } from "../../grader/exercises/exercises.ts";
import { packageText } from "../../shared/installation.ts";
import { STAGE_NAMES, type StageName } from "../../shared/solver.ts";
import { requirePageName, writePage } from "../explain/page-file.ts";
import { playgroundPage } from "./page.ts";

/** In a workspace, `bundleOwn` makes a script of the student's stages. Elsewhere the page gets `satladder/solver`. */
export function runPlayground(out: string, bundleOwn?: (stages: readonly StageName[]) => string): void {
  requirePageName(out);
  const stages = STAGE_NAMES.slice(0, STAGE_NAMES.indexOf(usualStage()) + 1);
  const script = bundleOwn?.(stages) ?? packageText("dist/solver.cjs");
  writePage(out, playgroundPage({ script, stages, isOwn: bundleOwn !== undefined }));
  if (bundleOwn === undefined)
    process.stderr.write(
      "note: the page holds the reference solver, minified; a determined student could read it\n",
    );
  process.stdout.write(`Open ${pathToFileURL(out).href}\n`);
}
