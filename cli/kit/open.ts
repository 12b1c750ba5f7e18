// The command line of an open workspace.
import { resolve } from "node:path";
import type { Command } from "commander";
import { usualStage } from "../../grader/exercises/exercises.ts";
import { runInPlace } from "../../grader/open/in-place.ts";
import { parseOpenSpec } from "../../grader/open/spec.ts";
import { packagePath } from "../../shared/installation.ts";
import { reportFailure } from "../failure.ts";
import { programWith } from "../program.ts";
import { registerPack } from "./commands.ts";

/** The commands that the kit was bundled with. The bundler fills this in. */
declare const KIT_COMMANDS: string[];

type Flags = Partial<Record<"stage" | "heuristic" | "trace" | "proof", string>>;

function registerSolve(program: Command): void {
  program
    .command("solve")
    .description("build your program, and run it on a formula")
    .argument("<file>", "a plain DIMACS file")
    .option(
      "--stage <name>",
      "dpll, heuristics, watched, cdcl (the default) or portfolio; options may follow, as in dpll:pure=false",
    )
    .option("--heuristic <name>", "dlis, jw or moms; alone, it selects stage 2")
    .option("--trace <file>", "where the trace goes")
    .option("--proof <file>", "where the proof goes")
    .addHelpText("after", "\nExample:\n  node satladder solve formula.cnf --stage dpll --trace search.trace")
    .action((file: string, { stage: given, heuristic, trace, proof }: Flags) => {
      const { stage, options } = parseOpenSpec(given ?? (heuristic ? "heuristics" : usualStage()));
      const flags = {
        ...(heuristic && { heuristic }),
        ...(trace && { trace: resolve(trace) }),
        ...(proof && { proof: resolve(proof) }),
      };
      process.exitCode = runInPlace(
        packagePath(".."),
        { stage, options: { ...options, ...flags } },
        file,
        "inherit",
      );
    });
}

async function run(): Promise<void> {
  const program = await programWith(
    KIT_COMMANDS,
    "Checks and runs the solver in this workspace. Start it as `node satladder COMMAND`.",
  );
  registerSolve(program);
  registerPack(program);
  await program.parseAsync();
}

run().catch(reportFailure);
