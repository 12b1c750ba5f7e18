import type { Command } from "commander";
import { withoutPassword } from "../../grader/jobs/queue/address.ts";
import { type CompareOptions, DEFAULT_SECONDS, DEFAULT_SEEDS, MEASURES } from "../../lab/compare/options.ts";
import { collect, oneOf, seconds, wholeNumber } from "../arguments.ts";
import { addSpreadFlags, type SpreadFlags, spreadOptions } from "../spread.ts";

interface Flags extends Omit<CompareOptions, "merge">, SpreadFlags {
  solver?: string[];
  family?: string[];
}

const EXAMPLES = `
A solver is one of these, with LABEL= before it if you like:
  cdcl   heuristics:heuristic=moms,top=5     a stage, with options; in a workspace, your own code
  FOLDER   FOLDER:watched                    a submission with a run.sh, or a workspace and its stage
  minisat   cadical   "cmd:PROGRAM {}"       an outside program; {} is the formula, and {seed} the seed

The same command goes on after an interruption, and reruns only what has changed.

Examples:
  satladder compare climb --family random-small --seeds 1 --ticks 1e9 --out out/heuristics
  satladder compare instances --solver cdcl --solver "cmd:cadical {}" --timeout 30 --out out/native
  satladder compare hard.cnf --solver watched:heuristic=random --seeds 100 --ticks 1e8 --out out/tail`;

export function register(program: Command): void {
  const compare = program
    .command("compare")
    .description("run solvers over suites and seeds, and say what differs")
    .argument("[suite...]", "a folder of formulas, one formula, or a built-in suite (ladder, bench, climb)")
    .requiredOption("--out <dir>", "where index.html, results.csv, the tables and the journal go")
    .option("--solver <spec>", "may be repeated (default: the heuristics of stage 2)", collect)
    .option("--baseline <label>", "what the others are held against (default: the first solver)")
    .option(
      "--seeds <n>",
      `runs of each solver on each instance (default: ${DEFAULT_SEEDS})`,
      wholeNumber(1, 10_000),
    )
    .option(
      "--timeout <seconds>",
      `CPU time for one run (default: ${DEFAULT_SECONDS}, or 2 on climb)`,
      seconds,
    )
    .option("--budget <seconds>", "time for each solver on each family, split evenly over its runs", seconds)
    .option("--ticks <n>", "limit stages by counted work, which repeats on any machine", wholeNumber(1))
    .option("--measure <name>", `what the finding is about: ${MEASURES.join(", ")}`, oneOf(MEASURES))
    .option("--wall", "time and limit by the wall clock, for solvers that use several cores")
    .option("--shuffle", "give each seed its own shuffle of the formula")
    .option("--proofs", "have stages prove every UNSAT answer, in their own time")
    .option("--family <name>", "only this family; may be repeated", collect)
    .option("--beside <dir>", "show another comparison's solvers too; may be repeated", collect)
    .option("--jobs <n>", "runs at once (default: the number of cores)", wholeNumber(1, 1024));
  addSpreadFlags(compare)
    .addHelpText("after", EXAMPLES)
    .action(async (suites: string[], { solver, family, ...flags }: Flags) => {
      const spread = spreadOptions(flags);
      const { commandLine, runCompare } = await import("../../lab/compare/command.ts");
      const command = commandLine(["satladder", ...process.argv.slice(2).map(withoutPassword)]);
      await runCompare({ ...flags, ...spread, suites, solvers: solver, families: family, command });
    });
}
