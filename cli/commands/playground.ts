import type { Command } from "commander";
import { enclosingWorkspace } from "../../shared/installation.ts";

export function register(program: Command): void {
  const workspace = enclosingWorkspace();
  program
    .command("playground")
    .description(
      `write a page for trying formulas and decisions on ${workspace ? "your solver" : "the reference"}, and for practice`,
    )
    .option("--out <file>", "the HTML file to write", "out/playground.html")
    .addHelpText("after", "\nExample:\n  satladder playground --out playground.html")
    .action(async ({ out }: { out: string }) => {
      const { runPlayground } = await import("../../lab/playground/command.ts");
      if (workspace === undefined) return runPlayground(out);
      const { ownStagesForBrowser } = await import("../../handout/kit/own-code.ts");
      runPlayground(out, (stages) => ownStagesForBrowser(workspace, stages));
    });
}
