// Remembers what passed with which files, so that a plain `check` goes straight to the work in hand.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { StageAssignment } from "../../grader/exercises/assignment.ts";
import { type Files, kitHash, selectFiles } from "../../grader/exercises/sources.ts";
import { SAVED_FOLDER } from "../../grader/exercises/workspace.ts";
import { hashOf } from "../../grader/jobs/store.ts";

/** A stage, or a check that takes a while. */
export class Passed {
  private readonly path: string;
  private readonly key: string;

  /** `paths` are the exercise files that it depends on. */
  constructor(root: string, name: string, assignment: StageAssignment, files: Files, paths: string[]) {
    this.path = join(root, SAVED_FOLDER, "passed", name.replaceAll(" ", "-"));
    this.key = hashOf(JSON.stringify([kitHash(), assignment, selectFiles(files, paths)]));
  }

  get isKnown(): boolean {
    try {
      return readFileSync(this.path, "utf8") === this.key;
    } catch {
      return false;
    }
  }

  remember(): void {
    mkdirSync(dirname(this.path), { recursive: true });
    writeFileSync(this.path, this.key);
  }
}
