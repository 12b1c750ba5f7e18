// Finds where, among wrapping folders, a submission begins.
import { filesNamedBy } from "./commands.ts";
import { type Commands, Refusal, someOf } from "./submission.ts";

export interface Root {
  /** "" for the top. */
  path: string;
  kind: "ladder" | "program";
}

const WORKSPACE_PATH =
  /^(?:(.*?)\/)??(?:satladder\.json|stages\/[1-5]-(?:dpll|heuristics|watched|cdcl|portfolio)\/.*)$/s;
const RUN_SCRIPT_PATH = /^(?:(.*)\/)?run(?: ?\(\d+\)|-\d+)?\.sh(?:\.txt)?$/is;
const PROJECT_PATH = /^((?:.*\/)?)(?:(?:GNU)?makefile|CMakeLists\.txt|Cargo\.toml|pom\.xml|main\.py)$/is;
const NOT_CODE =
  /(?<!CMakeLists)\.(pdf|docx?|odt|md|txt|html?|png|jpe?g|cnf|csv|zip|tar|tgz|gz|bz2|xz|rar|7z)$/i;
const SET_ASIDE =
  /(^|[^a-z])(old|backup|bak|copy|stencil|starter|examples?|tests?|reports?|docs?)([^a-z]|$)/i;

/** The root that this one path is evidence of. */
export function rootShownBy(path: string): Root | undefined {
  const ladder = WORKSPACE_PATH.exec(path);
  if (ladder !== null) return { path: ladder[1] ?? "", kind: "ladder" };
  const program = RUN_SCRIPT_PATH.exec(path);
  return program === null ? undefined : { path: program[1] ?? "", kind: "program" };
}

/** Like `rootShownBy`, but a program is known by a file that the commands name. */
function rootNamedBy(commands: Commands): typeof rootShownBy {
  const patterns = filesNamedBy(commands).map((path) =>
    path.replace(/[^\w*/]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`).replaceAll("*", "[^/]*"),
  );
  const named = new RegExp(`^(?:(.*?)/)??(?:${patterns.join("|") || "(?!)"})$`, "su");
  return (path) => {
    const [shown, program] = [rootShownBy(path), named.exec(path)];
    if (shown?.kind === "ladder") return shown;
    return program === null ? undefined : { path: program[1] ?? "", kind: "program" };
  };
}

/**
 * Tells where a path shows that a submission begins, though it may have no run.sh. These signs are weaker than
 * `rootShownBy`: an instructor's folder of submissions may have a Makefile too.
 */
export function projectSigns(commands: Commands): (path: string) => string | undefined {
  const rootNamed = rootNamedBy(commands);
  return (path) => rootNamed(path)?.path ?? PROJECT_PATH.exec(path)?.[1].slice(0, -1);
}

function depthOf(root: Root): number {
  return root.path === "" ? 0 : root.path.split("/").length;
}

/** The shallowest roots. A folder that is both a workspace and a program counts as a workspace. */
function shallowestRoots(files: string[], rootOf: typeof rootShownBy): Root[] {
  const roots = new Map<string, Root>();
  for (const file of files) {
    const root = rootOf(file);
    if (root !== undefined && roots.get(root.path)?.kind !== "ladder") roots.set(root.path, root);
  }
  const least = [...roots.values()].reduce((depth, root) => Math.min(depth, depthOf(root)), Infinity);
  return [...roots.values()].filter((root) => depthOf(root) === least);
}

/** The top of a program that shows no root: below the folders that only wrap it. Undefined if it has no code. */
export function unwrappedRoot(files: string[], { run, build }: Commands): string | undefined {
  const code = files.filter((path) => !NOT_CODE.test(path)).map((path) => path.split("/"));
  if (code.length === 0) return undefined;
  const named = new Set(["src", ...`${build} ${run}`.split(/[^\p{L}\p{N}_-]+/u)]);
  const isShared = (name: string, at: number): boolean =>
    code.every((parts) => parts[at] === name && at < parts.length - 1);
  const depth = code[0].findIndex((name, at) => !isShared(name, at) || named.has(name));
  return code[0].slice(0, depth).join("/");
}

/** Where there are two solutions and nothing to choose by, a guess could cost marks unseen, so we refuse. */
export function findRoot(files: string[], commands: Commands = {}): Root | undefined {
  const named = commands.run === undefined ? [] : shallowestRoots(files, rootNamedBy(commands));
  const roots = named.length > 0 ? named : shallowestRoots(files, rootShownBy);
  if (roots.length <= 1) return roots[0];
  const current = roots.filter((root) => !SET_ASIDE.test(root.path));
  if (current.length === 1) return current[0];
  const names = someOf(roots.map((root) => root.path));
  throw new Refusal(`It holds several solutions (${names}). Hand in only the one to be graded.`);
}
