import type { Command } from "commander";
import { wholeNumber } from "../arguments.ts";

export function register(program: Command): void {
  program
    .command("handout")
    .description("write a student's workspace: the starter code, the five handouts and the checks")
    .argument("<dir>", "a new or empty folder")
    .option("--solved <n>", "stages 1 to n come solved, for students who must catch up", wholeNumber(0, 5), 0)
    .addHelpText(
      "after",
      "\nExamples:\n  satladder handout sat-course\n  satladder handout catch-up --solved 2",
    )
    .action(async (folder: string, flags: { solved: number }) => {
      const { writeWorkspace } = await import("../../handout/write.ts");
      await writeWorkspace(folder, flags);
      const solved = flags.solved === 0 ? "" : `, with the solutions up to stage ${flags.solved}`;
      process.stdout.write(
        `Wrote a workspace to ${folder}${solved}.\nIn that folder, students read README.md and run \`npm install\`, then \`npm run check\`.\n`,
      );
    });
}
