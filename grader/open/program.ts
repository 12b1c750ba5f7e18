// Builds and runs the program of an open workspace. Each run has a fresh copy, so none can leave anything for the next.
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Built, layOut, startingWords } from "../jobs/build.ts";
import type { BuildTask, JobSite } from "../jobs/job.ts";
import type { ContentStore } from "../jobs/store.ts";
import {
  type ContainedCommand,
  type ContainedResult,
  defaultLimits,
  MEBIBYTE,
  type ProcessLimits,
} from "../sandbox/sandbox.ts";
import { fileLeftIn } from "../sandbox/scratch.ts";
import { addUsage, NO_USAGE } from "../sandbox/total-usage.ts";
import { enclosingOpenWorkspace, isSource, type Manifest } from "./manifest.ts";

export const BUILD_LIMITS = { ...defaultLimits(300), memoryBytes: 4096 * MEBIBYTE };
/** A safety net: plain Python needs a small part of each. */
export const RUN_LIMITS: ProcessLimits = { ...defaultLimits(30), fileBytes: 64 * MEBIBYTE };
/** Within the copy: where the grader's files of one run lie. */
const RUN_FOLDER = ".satladder";

export function buildTaskOf(folder: string, { build }: Manifest, store: ContentStore): BuildTask {
  // With no command at all, a script that happens to be called build.sh would be run.
  return {
    kind: "build",
    source: store.putFolder(folder, isSource, folder === enclosingOpenWorkspace()),
    limits: BUILD_LIMITS,
    command: build ?? [],
  };
}

export interface RunFolder {
  /** Where a file of this run is to lie. */
  pathOf(name: string): string;
  /** What the program left there, if it is a plain file. */
  read(name: string): Buffer | undefined;
  start(command: Pick<ContainedCommand, "argv">): Promise<ContainedResult>;
}

export class OpenProgram {
  usage = NO_USAGE;
  /** The words that start it. */
  readonly words: string[];

  constructor(
    private readonly site: JobSite,
    private readonly built: Built,
    { run }: Manifest,
  ) {
    this.words = startingWords(run);
  }

  withCopy<Result>(use: (folder: RunFolder) => Promise<Result>): Promise<Result> {
    const { sandbox } = this.site;
    return sandbox.withScratch((folder) => {
      layOut(this.built, this.site, folder);
      // A submission may have put a link or a ready-made file there.
      rmSync(join(folder, RUN_FOLDER), { recursive: true, force: true });
      mkdirSync(join(folder, RUN_FOLDER));
      return use({
        pathOf: (name) => join(folder, RUN_FOLDER, name),
        read(name): Buffer | undefined {
          const path = fileLeftIn(folder, join(RUN_FOLDER, name));
          return path === undefined ? undefined : readFileSync(path);
        },
        start: async ({ argv }): Promise<ContainedResult> => {
          const result = await sandbox.run({ argv, folder, limits: RUN_LIMITS, startsProcesses: true });
          this.usage = addUsage(this.usage, result);
          return {
            ...result,
            stderr: result.stderr
              .replaceAll(`${folder}/`, "")
              .replace(/^Picked up JAVA_TOOL_OPTIONS.*\n/m, ""),
          };
        },
      });
    });
  }
}
