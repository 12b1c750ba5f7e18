// A contest's own commands and a submission's files: which files the commands need, and which commands the files suggest.
import { join, posix } from "node:path";
import { firstBytes } from "./entries.ts";
import type { Commands } from "./submission.ts";

const BUILD_FILES = new Map([
  ["make", ["Makefile", "makefile", "GNUmakefile"]],
  ["cmake", ["CMakeLists.txt"]],
  ["cargo", ["Cargo.toml"]],
  ["mvn", ["pom.xml"]],
  ["gradle", ["build.gradle", "build.gradle.kts"]],
  ["go", ["go.mod"]],
  ["dune", ["dune-project"]],
]);
const RELATIVE_PATH = /^(?![-/])(?=.*[./])[\p{L}\p{N}_*./+ -]*[\p{L}\p{N}_]$/u;
const SCRIPT = /\.(py|sh|[cm]?js|jl|rb|pl|jar|java)$/;
const LARGEST_BUILD_FILE = 1 << 16;

function wordsOf(command = ""): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|[^\s"';&|<>()])+/g) ?? [];
  return words.map((word) => word.replace(/["']/g, ""));
}

/** The files that the commands name or imply, as paths from the submission's top. A * stands for any name. */
export function filesNamedBy({ run, build }: Commands): string[] {
  if (run === undefined) return [];
  const words = [...wordsOf(build), ...wordsOf(run)];
  const after = (flags: string[]): string[] => words.filter((_, at) => flags.includes(words[at - 1]));
  const modules = after(["-m"]).map((name) => name.replaceAll(".", "/"));
  const files = [
    ...words.flatMap((word) => BUILD_FILES.get(word) ?? (RELATIVE_PATH.test(word) ? word : [])),
    ...modules.flatMap((path) => [`${path}.py`, `${path}/__main__.py`]),
  ];
  const folders = [".", ...after(["cd", "-C", "-S"])];
  const paths = folders.flatMap((folder) => files.map((file) => posix.join(folder, file)));
  return [...new Set(paths)].filter((path) => !/^(\.\.|\/)/.test(path));
}

/** The file that a plain command starts, as in "./solver" or "python3 main.py". A longer command may make its own. */
export function fileStartedBy(run: string): string | undefined {
  if (/[;&|\n*$`]/.test(run)) return undefined;
  const [program, argument = ""] = wordsOf(run);
  const started = program?.includes("/") ? program : SCRIPT.test(argument) ? argument : undefined;
  return started !== undefined && RELATIVE_PATH.test(started) ? posix.normalize(started) : undefined;
}

/** Commands that would probably run these files, for an instructor to confirm. No mark rests on this guess. */
export function suggestedCommands(folder: string, files: string[]): Commands | undefined {
  // An instructor may paste the result into a command, so it holds no name that a shell would act on.
  const plain = files.filter((path) => /^\w[\w./-]*$/.test(path));
  const find = (pattern: RegExp): string | undefined =>
    plain.filter((path) => pattern.test(path)).sort((a, b) => a.split("/").length - b.split("/").length)[0];
  const textOf = (path: string): string => firstBytes(join(folder, path), LARGEST_BUILD_FILE).toString();
  const program = (path: string, pattern: RegExp): string => pattern.exec(textOf(path))?.[1] ?? "PROGRAM";
  const calling = (run: string, build?: string): Commands => ({ run: `${run} {instance}`, build });

  const cmake = find(/(^|\/)CMakeLists\.txt$/);
  if (cmake !== undefined) {
    const command = /add_executable\s*\(\s*\$\{PROJECT_NAME/i.test(textOf(cmake))
      ? "project"
      : "add_executable";
    const name = program(cmake, new RegExp(String.raw`${command}\s*\(\s*(\w[\w.-]*)`, "i"));
    return calling(`build/${name}`, "cmake -S . -B build -DCMAKE_BUILD_TYPE=Release && cmake --build build");
  }
  const cargo = find(/(^|\/)Cargo\.toml$/);
  if (cargo !== undefined)
    return calling(`target/release/${program(cargo, /^name *= *"(\w[\w-]*)"/m)}`, "cargo build --release");
  if (find(/(^|\/)pom\.xml$/)) return calling("java -jar target/*.jar", "mvn --batch-mode package");
  const main =
    find(/(^|\/)main\.py$/i) ??
    plain.find((path) => path.endsWith(".py") && textOf(path).includes("__main__"));
  const make = find(/(^|\/)(GNU)?makefile$/i);
  if (find(/\.java$/)) return calling("java Main", make === undefined ? "javac *.java" : "make");
  if (make !== undefined && (main === undefined || find(/\.(c|cc|cpp)$/))) {
    const name = program(make, /(?:-o +|^(?:TARGET|EXEC?|BIN|PROG)\w* *:?= *)(\w[\w/-]*)(?=\s|$)/m);
    return calling(`./${name}`, "make");
  }
  if (main !== undefined) return calling(`python3 ${posix.basename(main)}`);
  if (find(/\.cpp$/)) return calling("./solver", "g++ -O2 -o solver *.cpp");
  return undefined;
}
