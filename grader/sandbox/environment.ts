// What student code inherits: none of the grader's variables, and runtimes that know their memory limit.
import { delimiter } from "node:path";
import { type ContainedCommand, MEBIBYTE } from "./sandbox.ts";

/** Windows cannot start a program without these. */
const WINDOWS_NEEDS = ["SystemRoot", "SystemDrive", "ComSpec", "PATHEXT"];

export function bareEnvironment(path: string[], temporary: string, memoryBytes: number): NodeJS.ProcessEnv {
  const inherited = process.platform === "win32" ? WINDOWS_NEEDS : [];
  const mebibytes = Math.ceil(memoryBytes / MEBIBYTE);
  return {
    ...Object.fromEntries(inherited.map((name) => [name, process.env[name]])),
    ...Object.fromEntries(["HOME", "TMPDIR", "TEMP", "TMP"].map((name) => [name, temporary])),
    PATH: path.join(delimiter),
    USER: "student",
    LANG: "C.UTF-8",
    PERL_BADLANG: "0",
    // Left alone, these size their heaps by the machine, and pass the limit with mere garbage.
    JAVA_TOOL_OPTIONS: `-Xmx${Math.ceil(0.75 * mebibytes)}m -XX:-UsePerfData "-Djava.io.tmpdir=${temporary}"`,
    GOMEMLIMIT: `${Math.ceil(0.9 * mebibytes)}MiB`,
    // Merely importing NumPy would start a thread for each core.
    OPENBLAS_NUM_THREADS: "1",
  };
}

/** Puts a Node.js program under Node's permission model, which guards files and the starting of processes. */
export function withNodePermissions(command: ContainedCommand, temporary: string): string[] {
  const [program, ...args] = command.argv;
  const known = (flag: string): boolean => process.allowedNodeEnvironmentFlags.has(flag.split("=")[0]);
  const model = ["--permission", "--experimental-permission"].find(known);
  if (program !== process.execPath || model === undefined) return command.argv;
  const writable = [command.folder, temporary];
  return [
    program,
    model,
    ...["--disable-warning=ExperimentalWarning", "--disable-warning=SecurityWarning"].filter(known),
    ...[...writable, ...(command.readable ?? [])].map((path) => `--allow-fs-read=${path}`),
    ...writable.map((path) => `--allow-fs-write=${path}`),
    ...(command.startsProcesses ? ["--allow-child-process", "--allow-worker"] : []),
    ...args,
  ];
}
