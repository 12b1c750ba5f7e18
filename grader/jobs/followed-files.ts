// Lists a user's own folder through its links. Windows reports the folders of OneDrive as links.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, posix, sep } from "node:path";

/** The files under `folder`, as paths from `root` with "/". A link to a folder above itself would make a ring, and is passed over. */
export function followedFiles(
  root: string,
  folder: string,
  keeps: (path: string) => boolean,
  above: readonly string[] = [realpathSync(join(root, folder, ".."))],
): string[] {
  const real = realpathSync(join(root, folder));
  if (above.some((each) => join(each, sep).startsWith(join(real, sep)))) return [];
  return readdirSync(real)
    .sort()
    .map((name) => posix.join(folder, name))
    .filter(keeps)
    .flatMap((path) => {
      const kind = kindOf(join(root, path));
      if (kind === "folder") return followedFiles(root, path, keeps, [...above, real]);
      return kind === "file" ? [path] : [];
    });
}

/** Undefined for a link that leads nowhere, or to itself. */
export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const status = statSync(path);
    return status.isFile() ? "file" : status.isDirectory() ? "folder" : undefined;
  } catch (error) {
    if (["ENOENT", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
