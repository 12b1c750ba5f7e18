// The part of this machine that student code sees: the system's programs and libraries, and the toolchains.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, delimiter, dirname, isAbsolute, join, sep } from "node:path";
import { packagePath } from "../../shared/installation.ts";

export interface View {
  /** Files and folders to show, read-only. */
  shown: string[];
  /** Secrets that lie inside those. */
  masked: string[];
  /** The folders of PATH. */
  path: string[];
}

const SYSTEM = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/sys/devices/system/cpu"];
const SYSTEM_PATH = ["/usr/local/bin", "/usr/bin", "/bin"];
/** /etc also holds passwords and tokens, so only what toolchains need is shown. */
const SETTINGS = /^(alternatives|ld\.so\.cache|passwd|group|hosts|java.*|crypto-policies|maven|julia)$/;
const TOOLS = `python3 pypy3 java javac cc g++ clang++ make cmake rustc go julia ghc ocaml dotnet ruby
  kotlinc scala mvn gradle zig swift deno bun`.split(/\s+/);

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Each path once, without those that lie inside another. */
export function outermost(paths: string[]): string[] {
  return [...new Set(paths)].filter(
    (path) => !paths.some((other) => other !== path && isInside(path, other)),
  );
}

/** The real paths of those that exist. */
export function realPaths(paths: string[]): string[] {
  return paths.filter(existsSync).map((path) => realpathSync(path));
}

export function findProgram(
  name: string,
  folders = (process.env.PATH ?? "").split(delimiter),
): string | undefined {
  const candidates = folders.filter((folder) => isAbsolute(folder)).map((folder) => join(folder, name));
  return candidates.find((path) => existsSync(path) && statSync(path).isFile());
}

/** Whether a user who owns nothing can get to the path and read it. */
export function openToAll(path: string): boolean {
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    if ((statSync(folder).mode & 0o001) === 0) return false;
  }
  return (statSync(path).mode & 0o005) !== 0;
}

/** The program behind a shim of pyenv, rustup or their like. A shim needs its owner's home, and costs time. */
function behindShim(path: string): string {
  const folder = dirname(path);
  const manager = basename(folder) === "shims" ? basename(dirname(folder)).replace(/^\./, "") : undefined;
  const program =
    manager === undefined
      ? findProgram("rustup", basename(path) === "rustc" ? [folder] : [])
      : (findProgram(manager, [join(dirname(folder), "bin")]) ?? findProgram(manager));
  if (program === undefined) return path;
  const answer = spawnSync(program, ["which", basename(path)], {
    encoding: "utf8",
    timeout: 30_000,
  }).stdout?.trim();
  return answer && existsSync(answer) ? answer : path;
}

/** The installation that a program belongs to, or the program alone where that would show someone's own files. */
function installationOf(program: string): string {
  if (program.startsWith("/nix/store/")) return "/nix/store";
  const root = dirname(dirname(program));
  const personal = [homedir(), join(homedir(), ".local"), tmpdir(), process.cwd()].some((own) =>
    isInside(own, root),
  );
  const hasLibraries = ["lib", "lib64", "pkg"].some((name) => existsSync(join(root, name)));
  return basename(dirname(program)) === "bin" && hasLibraries && !personal ? root : program;
}

function installedTools(): string[] {
  const found = TOOLS.flatMap((name) => findProgram(name) ?? []).map(behindShim);
  return [process.execPath, ...found].filter((path) => !isInside(path, packagePath()));
}

/** What goes on the PATH before the system's own folders. */
export function toolFolders(toolchains: string[], programs = installedTools()): string[] {
  const folders = [...toolchains.flatMap((root) => [join(root, "bin"), root]), ...programs.map(dirname)];
  return [...new Set(folders)].filter((folder) => existsSync(folder) && !SYSTEM_PATH.includes(folder));
}

/** `toolchains` are further folders to show. `secrets` stay out of sight even inside a folder that is shown. */
export function findView(toolchains: string[], secrets: string[]): View {
  const outside = (path: string): boolean => !SYSTEM.some((folder) => isInside(path, folder));
  const programs = installedTools();
  const installations = programs.flatMap((path) =>
    [path, realpathSync(path)].filter(outside).map(installationOf),
  );
  const settings = readdirSync("/etc").filter((name) => SETTINGS.test(name));
  const wanted = [...SYSTEM, ...settings.map((name) => `/etc/${name}`), ...toolchains, ...installations];
  const shown = outermost(wanted.filter(existsSync));

  const otherCopies = [...shown, "/usr/local"].map((root) => join(root, "lib", "node_modules", "satladder"));
  const hidden = outermost(realPaths([packagePath(), ...otherCopies, ...secrets]));
  const masked = hidden.filter((secret) => shown.some((path) => isInside(secret, path)));
  return { shown, masked, path: [...toolFolders(toolchains, programs), ...SYSTEM_PATH] };
}
