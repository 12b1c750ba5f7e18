/** A mistake in what the user gave us. Its message names the cause and the cure, and is shown without a stack. */
export class UserError extends Error {
  override name = "UserError";

  /** By name, because each bundle has its own copy of the class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must not claim every UserError
    const { prototype } = this;
    if (Object.prototype.isPrototypeOf.call(prototype, Object(value))) return true;
    return prototype === UserError.prototype && value instanceof Error && value.name === "UserError";
  }
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "part of this path is a file, not a folder",
  EEXIST: "a file of this name is in the way",
  ENAMETOOLONG: "the name is too long",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
};

/** The message for an error that the user can cure, or undefined if the fault is ours. */
export function describeUserError(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  // By name, because each bundle has its own copy of the class.
  if (error.name === "UserError") return error.message;
  const { code, path } = error as { code?: string; path?: string };
  const problem = code === undefined ? undefined : FILE_PROBLEMS[code];
  if (problem === undefined) return undefined;
  return path === undefined ? problem : `${path}: ${problem}`;
}
