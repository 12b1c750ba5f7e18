import type { Command } from "commander";
import type { CheckFlags } from "../../handout/check/command.ts";
import { wholeNumber } from "../arguments.ts";

export function register(program: Command): void {
  program
    .command("check")
    .description("check a workspace's exercises; exits 0 if all pass, and 2 if not")
    .argument(
      "[target]",
      'a stage, an exercise or requirement, or "all"; by default, the first stage that does not pass yet',
    )
    .option("--watch", "check again after every save")
    .option("--seed <number>", "try other inputs than the usual public ones", wholeNumber(0))
    .option("--formula <file>", "run one exercise's checks on this small formula alone")
    .addHelpText(
      "after",
      "\nExamples:\n  npm run check\n  node satladder check watched --watch\n  node satladder check propagate --formula small.cnf",
    )
    .action(async (target: string | undefined, flags: CheckFlags) => {
      const { runCheck } = await import("../../handout/check/command.ts");
      await runCheck(target, flags);
    });
}
