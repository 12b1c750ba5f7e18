// What is to be graded, from the assignment file and the flags. All of it is checked before anything runs.
import { readFileSync } from "node:fs";
import { UserError } from "../../shared/errors.ts";
import { decodeText } from "../../shared/text.ts";
import { YamlFile } from "../exercises/yaml-file.ts";
import { CLIMB_SECONDS } from "../instances/suites/climb.ts";
import { isClimb } from "../instances/suites/load.ts";
import { defaultLimits, MEBIBYTE } from "../sandbox/sandbox.ts";
import { CONTEST_VERSION, type Contest, readContest } from "./contest-file.ts";
import type { GradeOptions } from "./options.ts";

const REFERENCE_SECONDS = 10;

export interface Assignment {
  /** Undefined without a file: each submission is then graded as what it is. */
  kind: "contest" | "ladder" | undefined;
  /** The file of a ladder assignment. */
  ladderFile?: YamlFile;
  contest: Contest;
  /** Whether this is the reference on the built-in suite `climb`. */
  climb: boolean;
}

function kindOf(file: YamlFile): "contest" | "ladder" {
  const [kind, version] = [file.setting("kind"), file.setting("version")];
  if (kind === "contest" || kind === "ladder") return kind;
  // A newer version may have more kinds, and is best refused for its version.
  if (typeof version === "number" && version > CONTEST_VERSION) return "contest";
  throw file.errorAt(
    ["kind"],
    'write "kind: contest" for programs in any language, or "kind: ladder" for workspaces',
  );
}

function readFile({ assignment: path, onWarning }: GradeOptions): YamlFile | undefined {
  if (path === undefined) return undefined;
  const onGuess = (encoding: string): void =>
    onWarning?.(
      `${path} is not UTF-8, and was read as ${encoding}; if its text looks wrong, save it as UTF-8`,
    );
  return new YamlFile(path, decodeText(readFileSync(path), onGuess));
}

export function readAssignment(options: GradeOptions): Assignment {
  const { paths = [], suites = [], hiddenSuites = [], timeout, memory, run } = options;
  const file = readFile(options);
  const kind = file && kindOf(file);
  if (run !== undefined && paths.length === 0)
    throw new UserError("--run says how submissions are started; name one, or a folder of them");
  if (kind === "ladder") {
    if (run !== undefined)
      throw new UserError(`${file?.path} grades workspaces, not programs; leave out --run`);
    if (paths.length === 0)
      throw new UserError(`${file?.path} grades workspaces; name one, or a folder of them`);
    if (suites.length + hiddenSuites.length > 0 || (timeout ?? memory) !== undefined) {
      throw new UserError(
        `${file?.path} sets its own instances and work budgets; leave out --suite, --timeout and --memory`,
      );
    }
  }
  const contest = readContest(kind === "contest" ? file : undefined, timeout, run);
  const named = [
    ...suites.map((path) => ({ path, hidden: false })),
    ...hiddenSuites.map((path) => ({ path, hidden: true })),
  ];
  if (named.length > 0) contest.suites = named;
  if (contest.suites.length === 0) {
    if (kind === "contest")
      throw file?.errorAt(["suites"], "name a folder of formulas here, or with --suite");
    contest.suites = [{ path: "ladder", hidden: false }];
  }
  const climb = paths.length === 0 && isClimb(contest.suites.map(({ path }) => path));
  if (paths.length === 0) {
    // The stages meet the files as they are, so that `solve` repeats any figure, and they prove every UNSAT.
    Object.assign(contest, {
      title: climb ? "The climb" : "The reference ladder",
      shuffle: false,
      proof: true,
    });
    if (file === undefined)
      contest.limits = defaultLimits(timeout ?? (climb ? CLIMB_SECONDS : REFERENCE_SECONDS));
  }
  if (memory !== undefined) contest.limits.memoryBytes = memory * MEBIBYTE;
  return { kind, ladderFile: kind === "ladder" ? file : undefined, contest, climb };
}
