// Finds where, among wrapping folders, a submission begins.
import { Refusal, someOf } from "./submission.ts";

export interface Root {
  /** "" for the top. */
  path: string;
  kind: "ladder" | "program";
}

const WORKSPACE_PATH =
  /^(?:(.*?)\/)??(?:satladder\.json|stages\/[1-5]-(?:dpll|heuristics|watched|cdcl|portfolio)\/.*)$/s;
const RUN_SCRIPT_PATH = /^(?:(.*)\/)?run(?: ?\(\d+\)|-\d+)?\.sh(?:\.txt)?$/is;
const SET_ASIDE = /(^|[^a-z])(old|backup|bak|copy|stencil|starter|examples?|tests?)([^a-z]|$)/i;

/** The root that this one path is evidence of. */
export function rootShownBy(path: string): Root | undefined {
  const ladder = WORKSPACE_PATH.exec(path);
  if (ladder !== null) return { path: ladder[1] ?? "", kind: "ladder" };
  const program = RUN_SCRIPT_PATH.exec(path);
  return program === null ? undefined : { path: program[1] ?? "", kind: "program" };
}

function depthOf(root: Root): number {
  return root.path === "" ? 0 : root.path.split("/").length;
}

/** The shallowest roots. A folder that is both a workspace and a program counts as a workspace. */
function shallowestRoots(files: string[]): Root[] {
  const roots = new Map<string, Root>();
  for (const file of files) {
    const root = rootShownBy(file);
    if (root !== undefined && roots.get(root.path)?.kind !== "ladder") roots.set(root.path, root);
  }
  const least = [...roots.values()].reduce((depth, root) => Math.min(depth, depthOf(root)), Infinity);
  return [...roots.values()].filter((root) => depthOf(root) === least);
}

/** Where there are two solutions and nothing to choose by, a guess could cost marks unseen, so we refuse. */
export function findRoot(files: string[]): Root | undefined {
  const roots = shallowestRoots(files);
  if (roots.length <= 1) return roots[0];
  const current = roots.filter((root) => !SET_ASIDE.test(root.path));
  if (current.length === 1) return current[0];
  const names = someOf(roots.map((root) => root.path));
  throw new Refusal(`It holds several solutions (${names}). Hand in only the one to be graded.`);
}
