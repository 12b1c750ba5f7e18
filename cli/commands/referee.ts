import type { Command } from "commander";
import type { RefereeFlags } from "../../grader/referee/command.ts";
import { rulesOption } from "../rules.ts";

export function register(program: Command): void {
  const command = program.command("referee");
  command
    .description("replay a solver's trace against its stage's rules; exits 0 if it keeps them, and 2 if not")
    .argument("<cnf>", "the formula that was searched")
    .argument("<trace>", "the trace, plain or compressed; - for standard input")
    .addOption(rulesOption(command))
    .option("--strict", "also hold it to the exercises' contracts, with every optional event")
    .addHelpText(
      "after",
      "\nExamples:\n  satladder referee formula.cnf search.trace\n  python3 dpll.py formula.cnf | satladder referee formula.cnf - --rules open",
    )
    .action(async (cnf: string, trace: string, flags: RefereeFlags) => {
      const { runReferee } = await import("../../grader/referee/command.ts");
      await runReferee(cnf, trace, flags);
    });
}
