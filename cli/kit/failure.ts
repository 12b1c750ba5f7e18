import { describeStudentFailure } from "../../handout/kit/failure.ts";
import { packagePath } from "../../shared/installation.ts";
import { reportFailure } from "../failure.ts";

/** In a workspace, an exception is most likely the student's, and is told as theirs. */
export function reportKitFailure(error: unknown): void {
  const message = describeStudentFailure(error, packagePath(".."));
  if (message === undefined) return void reportFailure(error);
  process.stderr.write(`satladder: ${message}\n`);
  process.exitCode = 1;
}
