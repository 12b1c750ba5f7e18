import type { Command } from "commander";
import { FLAGS, type SolveFlags } from "../solve/flags.ts";

export function register(program: Command): void {
  const command = program
    .command("solve")
    .description("solve a DIMACS formula; exits 10 for SAT, 20 for UNSAT and 0 for unknown")
    .argument("[file]", "plain or compressed; - or nothing for standard input");
  for (const { name, value, help, parse } of FLAGS) {
    const option = command.createOption(value === undefined ? `--${name}` : `--${name} <${value}>`, help);
    command.addOption(
      parse === undefined
        ? option
        : option.argParser<unknown>((text, earlier) => parse(text, earlier as string[])),
    );
  }
  command
    .addHelpText(
      "after",
      "\nExamples:\n  satladder solve formula.cnf --stats\n  satladder solve formula.cnf --stage watched --heuristic moms --option top=5 --proof out.drat\n  satladder solve formula.cnf --all --over 1,2,3",
    )
    .action(async (file: string | undefined, flags: SolveFlags) => {
      const { runSolve } = await import("../solve/run.ts");
      await runSolve(file, flags);
    });
}
