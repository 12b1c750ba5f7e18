// The command line of a student's workspace. Like the binary, it runs a well-formed `solve` without commander.
// Everything is loaded late, so that code that does not compile is reported like any other failure.

import { describeStudentFailure } from "../../handout/kit/failure.ts";
import { packagePath } from "../../shared/installation.ts";
import { reportFailure } from "../failure.ts";
import { readPlainly } from "../solve/flags.ts";

/** In a workspace, an exception is most likely the student's, and is told as theirs. */
function reportKitFailure(error: unknown): void {
  const message = describeStudentFailure(error, packagePath(".."));
  if (message === undefined) return void reportFailure(error);
  process.stderr.write(`satladder: ${message}\n`);
  process.exitCode = 1;
}

async function run(): Promise<void> {
  const plain = process.argv[2] === "solve" ? readPlainly(process.argv.slice(3)) : undefined;
  if (plain === undefined) return require("./main.cjs").runCommand();
  const { runSolve } = await import("../solve/run.ts");
  await runSolve(plain.file, plain.flags);
}

// A student's watcher runs in callbacks, where no caller can catch what it throws.
process.on("uncaughtException", (error: unknown) => {
  reportKitFailure(error);
  process.exit();
});
run().catch(reportKitFailure);
