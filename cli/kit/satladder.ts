// The command line of a student's workspace. Like the binary, it runs a well-formed `solve` without commander.
// Everything is loaded late, so that code that does not compile is reported like any other failure.
import { readPlainly } from "../solve/flags.ts";
import { reportKitFailure } from "./failure.ts";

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
