import type { Command } from "commander";
import { LANGUAGES } from "../../handout/languages.ts";
import type { WorkspaceSettings } from "../../handout/write.ts";
import { oneOf, wholeNumber } from "../arguments.ts";

export function register(program: Command): void {
  program
    .command("handout")
    .description("write a student's workspace: the starter code, the five handouts and the checks")
    .argument("<dir>", "a new or empty folder")
    .option("--course <dir>", "take the texts, points and suites from this course folder")
    .option("--through <n>", "release only stages 1 to n", wholeNumber(1, 5))
    .option("--solved <n>", "stages 1 to n come solved, for students who must catch up", wholeNumber(0, 5), 0)
    .option(
      "--language <name>",
      "the open ladder, a solver from an empty file: python, cpp or java",
      oneOf(Object.keys(LANGUAGES)),
    )
    .addHelpText(
      "after",
      "\nExamples:\n  satladder handout sat-course\n  satladder handout week-2 --course course --through 2\n  satladder handout catch-up --solved 2\n  satladder handout sat-in-python --language python",
    )
    .action(async (folder: string, flags: WorkspaceSettings) => {
      const { writeWorkspace } = await import("../../handout/write.ts");
      await writeWorkspace(folder, flags);
      const solved = flags.solved === 0 ? "" : `, with the solutions up to stage ${flags.solved}`;
      const start = flags.language ? "`node satladder check`" : "`npm install`, then `npm run check`";
      process.stdout.write(
        `Wrote a workspace to ${folder}${solved}.\nIn that folder, students read README.md and run ${start}.\n`,
      );
    });
}
