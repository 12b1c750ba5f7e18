// Remembers which stages passed with which files, so that a plain `check` goes straight to the work in hand.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { StageAssignment } from "../../grader/exercises/assignment.ts";
import { filesUpTo } from "../../grader/exercises/exercises.ts";
import { type Files, kitHash, selectFiles } from "../../grader/exercises/sources.ts";
import { SAVED_FOLDER } from "../../grader/exercises/workspace.ts";
import { hashOf } from "../../grader/jobs/store.ts";

export class PassedStages {
  constructor(
    private readonly root: string,
    private readonly files: Files,
  ) {}

  has(assignment: StageAssignment): boolean {
    try {
      return readFileSync(this.pathOf(assignment), "utf8") === this.keyOf(assignment);
    } catch {
      return false;
    }
  }

  add(assignment: StageAssignment): void {
    mkdirSync(join(this.root, SAVED_FOLDER), { recursive: true });
    writeFileSync(this.pathOf(assignment), this.keyOf(assignment));
  }

  private pathOf({ stage }: StageAssignment): string {
    return join(this.root, SAVED_FOLDER, `${stage}.passed`);
  }

  private keyOf(assignment: StageAssignment): string {
    return hashOf(
      JSON.stringify([kitHash(), assignment, selectFiles(this.files, filesUpTo(assignment.stage))]),
    );
  }
}
