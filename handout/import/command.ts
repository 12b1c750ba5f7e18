// `import`: copies a student's work from an earlier workspace into this one.
// Invariant: the earlier one is only read, and nothing that the student has changed here is replaced unasked.
import { constants, copyFileSync, existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { EXERCISE_FILES } from "../../grader/exercises/exercises.ts";
import { readWorkspaceInfo, SAVED_FOLDER } from "../../grader/exercises/workspace.ts";
import { temporaryFolder } from "../../grader/instances/suites/load.ts";
import { writeWhole } from "../../grader/jobs/files.ts";
import { isOpenWorkspace } from "../../grader/open/manifest.ts";
import { collectSubmissions } from "../../grader/submissions/collect.ts";
import { isUntouchedNote } from "../../grader/submissions/reports.ts";
import { UserError } from "../../shared/errors.ts";
import { KIT_TEXTS } from "../../shared/installation.ts";
import { decodeText, terminalLines } from "../../shared/text.ts";
import { findWorkspace } from "../check/command.ts";
import { workIn } from "./old-work.ts";

const HEADINGS = {
  taken: "Took:",
  replaced: "Took, and kept a copy of what was here in",
  changed: "Left, because you have changed or imported these here. --overwrite takes them:",
  solved: "Left, because these come solved here. --overwrite takes yours:",
  unreleased: "Left, because this workspace does not have their stage:",
};

type Fate = keyof typeof HEADINGS | "same";

/** A workspace is read where it lies, through its links. Anything else is unpacked and repaired as a submission is. */
async function folderOf(old: string, root: string): Promise<string> {
  if (readWorkspaceInfo(old) !== undefined) return old;
  const [found, ...others] = await collectSubmissions([old], temporaryFolder(), { exclude: [root] });
  if (others.length > 0 || found.kind !== "ladder")
    throw new UserError(
      `${old} is not one workspace, or the zip of one. ${others.length > 0 ? "" : (found.problem ?? "")}`.trim(),
    );
  return found.folder;
}

/** `handedOut` is the text that the file had in this workspace at first. */
function fateOf(root: string, path: string, work: Buffer, handedOut: string | undefined): Fate {
  const [stage] = /^stages\/\d-[a-z]+\//.exec(path) ?? [];
  if (stage !== undefined && !isOpenWorkspace(root) && !existsSync(join(root, stage))) return "unreleased";
  if (!existsSync(join(root, path))) return "taken";
  const here = readFileSync(join(root, path));
  if (here.equals(work)) return "same";
  if (isUntouchedNote(decodeText(here))) return "taken";
  if (decodeText(here).replaceAll("\r\n", "\n") !== handedOut) return "changed";
  return EXERCISE_FILES.has(path) && !handedOut.includes("throw new Unfinished(") ? "solved" : "taken";
}

export async function runImport(old: string, overwrites: boolean): Promise<void> {
  const root = findWorkspace();
  const texts: Record<string, string> = JSON.parse(readFileSync(join(root, "kit", KIT_TEXTS), "utf8"));
  const folder = await folderOf(old, root);
  if (realpathSync(folder) === realpathSync(root))
    throw new UserError(`${old} is this workspace; run import in the new one, and name the earlier one`);
  if (isOpenWorkspace(folder) !== isOpenWorkspace(root))
    throw new UserError(`${old} and this workspace are of different ladders, the guided and the open one`);
  const work = workIn(folder);
  const aside = join(SAVED_FOLDER, `replaced-${Date.now()}`);
  const byFate = new Map<Fate, string[]>();
  for (const [path, bytes] of work) {
    let fate = fateOf(root, path, bytes, texts[path]);
    if (overwrites && (fate === "changed" || fate === "solved")) {
      fate = "replaced";
      mkdirSync(dirname(join(root, aside, path)), { recursive: true });
      copyFileSync(join(root, path), join(root, aside, path), constants.COPYFILE_EXCL);
    }
    if (fate === "taken" || fate === "replaced") {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeWhole(join(root, path), bytes);
    }
    byFate.set(fate, [...(byFate.get(fate) ?? []), path]);
  }
  const parts = Object.entries({ ...HEADINGS, replaced: `${HEADINGS.replaced} ${aside}:` }).flatMap(
    ([fate, heading]) => {
      const paths = byFate.get(fate as Fate);
      return paths === undefined ? [] : [heading, ...paths.map((path) => `  ${path}`)];
    },
  );
  process.stdout.write(
    `${terminalLines(parts.join("\n") || `${old} has no work that is not here already.`)}\n`,
  );
}
