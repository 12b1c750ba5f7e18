import type { Command } from "commander";
import type { ExplainFlags } from "../../lab/explain/command.ts";
import { SILENT_SECONDS } from "../../lab/explain/limits.ts";
import { seconds, wholeNumber } from "../arguments.ts";
import { rulesOption } from "../rules.ts";

const EXAMPLES = `
Examples:
  satladder explain formula.cnf --out search.html
  satladder explain formula.cnf --stage watched --heuristic moms --out search.html
  satladder explain formula.cnf --trace my-solver.trace --rules open --out search.html`;

export function register(program: Command): void {
  const command = program.command("explain");
  const trace = command
    .createOption("--trace <file>", "show this trace, from any solver, instead of running a stage")
    .conflicts(["stage", "heuristic", "seed", "patience"]);
  command
    .description("turn a search into a page that shows it step by step")
    .argument("<cnf>", "plain or compressed; - for standard input")
    .option(
      "--stage <name>",
      "dpll, heuristics, watched or cdcl (the default), or 1 to 4; options may follow, as in cdcl:mode=stable",
    )
    .option(
      "--heuristic <name>",
      "for stages 2 and 3: moms, dlis, dlcs, jw, jw2, first or random; alone, it selects stage 2",
    )
    .option("--seed <n>", "the seed of all random choices (default 0)", wholeNumber(0))
    .option(
      "--patience <seconds>",
      `stop a stage that takes no step for this long (default ${SILENT_SECONDS})`,
      seconds,
    )
    .addOption(trace)
    .addOption(rulesOption(command))
    .requiredOption("--out <file>", "the HTML file to write")
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: ExplainFlags) => {
      const { runExplain } = await import("../../lab/explain/command.ts");
      await runExplain(file, flags);
    });
}
