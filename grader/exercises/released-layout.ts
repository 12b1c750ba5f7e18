// Release 0.1.0 handed out workspaces in which some given files had other paths, and some exports other names.
// A student's file from one of those may import any of them, and is led to today's.
// A submission may lack its satladder.json, or mix the files of two workspaces, so files are also told by their lines.
// Invariant: whoever moves, adds or renames something in stages/ or shared/ lists it here. A test holds them to it.

import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { gunzipSync } from "node:zlib";
import { packagePath, packageText, sourcePaths } from "../../shared/installation.ts";

/** The files that it did not have. One of its workspaces may have a helper of the student's own at such a path. */
const ADDED = [
  "shared/builder/cardinality.ts",
  "shared/builder/formula-builder.ts",
  "shared/describe.ts",
  "shared/dimacs/js-lzma.d.ts",
  "shared/file-output.ts",
  "shared/stage-spec.ts",
  "shared/turns.ts",
  "stages/3-watched/beyond/arena-parts.ts",
  "stages/3-watched/beyond/static/paired-watches.ts",
  "stages/4-cdcl/analysis-memory.ts",
  "stages/4-cdcl/beyond/favour-mode.ts",
  "stages/4-cdcl/beyond/incremental-search.ts",
  "stages/4-cdcl/beyond/inprocessing/gate-list.ts",
  "stages/4-cdcl/beyond/inprocessing/normal-form.ts",
  "stages/4-cdcl/beyond/labelled-clauses.ts",
  "stages/4-cdcl/beyond/newest-first.ts",
  "stages/4-cdcl/beyond/occurrences-with-pauses.ts",
  "stages/models.ts",
  "stages/run-stage.ts",
];

interface Renamed {
  /** The name that the file had. */
  file?: string;
  /** Its renamed exports, each as "today's as released". */
  exports?: string;
}

/** By the last two parts of today's path. Apart from these, a file was where it is now, less the beyond/. */
const RENAMED: Record<string, Renamed> = {
  "beyond/opening.ts": { exports: "runOpening as playOpening" },
  "cooperation/cooperating-worker.ts": { file: "teammate.ts", exports: "CooperatingWorker as Teammate" },
  "cooperation/slot.ts": { file: "seat.ts", exports: "Slot as Seat" },
  "dimacs/collector.ts": { file: "builder.ts", exports: "ClauseCollector as FormulaBuilder" },
  "trade/exchange-with-proof.ts": { file: "market.ts", exports: "ExchangeWithProof as Market" },
  "workers/exit-with-parent.ts": { file: "lifeline.ts", exports: "exitWithParent as holdLifeline" },
  "workers/launcher.ts": { exports: "repeatedFailureError as keepFailing" },
  "workers/messages.ts": { exports: "PROOF_DESCRIPTOR as SPOOL_DESCRIPTOR" },
  "workers/pooled-worker.ts": { file: "runner.ts", exports: "PooledWorker as Runner" },
  "workers/proof-file.ts": { file: "spool.ts", exports: "ProofFile as Spool" },
  "workers/racing-worker.ts": { file: "racer.ts", exports: "RacingWorker as Racer" },
  "workers/slot-budget.ts": {
    file: "accounts.ts",
    exports: "SlotBudget as Account, accumulateInto as follow",
  },
  "workers/worker-state.ts": { file: "desk.ts", exports: "WorkerState as Desk" },
};

/** By today's path, the exports that have gone to another file. */
const MOVED_EXPORTS: Record<string, string> = {
  "shared/byte-writer.ts": 'export { descriptorSink } from "./file-output.ts";',
  "shared/dimacs/write.ts": 'export { writeDimacsFile } from "../file-output.ts";',
  "stages/4-cdcl/analysis.ts": 'export { Analysis } from "./analysis-memory.ts";',
};

function renamedIn(path: string): Renamed {
  return RENAMED[path.split("/").slice(-2).join("/")] ?? {};
}

/** Where the release had one of today's given files, if it had it. */
export function releasedPath(path: string): string | undefined {
  if (ADDED.includes(path)) return undefined;
  const name = renamedIn(path).file ?? posix.basename(path);
  return posix.join(posix.dirname(path).replace("/beyond", ""), name);
}

export interface Forwarder {
  /** Today's file, and a path beside it for the forwarder. */
  target: string;
  path: string;
  text: string;
}

let known: Map<string, Forwarder> | undefined;

/** By released path, for each given file that has moved or lost an export: a module that stands in for it. */
export function forwarders(): ReadonlyMap<string, Forwarder> {
  known ??= new Map(
    sourcePaths("shared", "stages").flatMap((path): [string, Forwarder][] => {
      const released = releasedPath(path);
      const { exports = "" } = renamedIn(path);
      const moved = MOVED_EXPORTS[path] ?? "";
      if (released === undefined || (released === path && exports === "" && moved === "")) return [];
      const from = `from "./${posix.basename(path)}";`;
      const text = `export * ${from} export { ${exports} } ${from} ${moved}`;
      return [[released, { target: path, path: `${path}.released.ts`, text }]];
    }),
  );
  return known;
}

/** Told from the text of a satladder.json. It is not parsed, because a damaged one must cost no marks. */
export function namesRelease(workspaceFile: string | undefined): boolean {
  return /"satladder"\s*:\s*"0\.1\.0"/.test(workspaceFile ?? "");
}

/** Whether a text is a version of a given file, however it was edited. Unrelated files share next to no lines. */
function resembles(text: string, original: string): boolean {
  const linesOf = (whole: string): string[] =>
    whole
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => /\w/.test(line) && !line.startsWith("import "));
  const [given, lines] = [new Set(linesOf(original)), linesOf(text)];
  return lines.filter((line) => given.has(line)).length > Math.min(lines.length, given.size) / 4;
}

/** Today's path of a given file that the release had elsewhere. */
export function movedTo(path: string): string | undefined {
  const target = forwarders().get(path)?.target;
  return target === path ? undefined : target;
}

let givenToday: Set<string> | undefined;
let givenAtRelease: Map<string, string> | undefined;

/**
 * Whether a submission's file is given code, in either layout, and not a helper of the student's own that happens to
 * have such a path. `isReleased` says that the workspace is known to be of the release.
 */
export function isGivenFile(path: string, read: () => string | undefined, isReleased = false): boolean {
  givenToday ??= new Set(sourcePaths("shared", "stages"));
  const isToday = givenToday.has(path);
  if (isToday && releasedPath(path) === path) return true;
  const counterpart = isToday ? path : movedTo(path);
  if (counterpart === undefined) return false;
  const text = read();
  if (text === undefined || isReleased) return text === undefined || !isToday;
  // A file may have been rewritten since.
  givenAtRelease ??= releasedStarter() ?? new Map();
  return [packageText(counterpart), givenAtRelease.get(path) ?? ""].some((original) =>
    resembles(text, original),
  );
}

/**
 * The release's unsolved stages/ and shared/, and its `solve` command, as its kit had them. Given files work only
 * among those of their own release, so what an old workspace lacks must come from here. A kit does without it.
 */
export function releasedStarter(): Map<string, string> | undefined {
  const path = packagePath("grader", "exercises", "starter-0.1.0.json.gz");
  if (!existsSync(path)) return undefined;
  return new Map(Object.entries(JSON.parse(gunzipSync(readFileSync(path)).toString())));
}
