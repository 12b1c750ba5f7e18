import type { Command } from "commander";
import { packagePath } from "../../shared/installation.ts";

export function registerPack(program: Command): void {
  program
    .command("pack")
    .description("put your work in a zip file, to hand in")
    .option("--out <file>", "where to write it", packagePath("..", "submission.zip"))
    .addHelpText("after", "\nExample:\n  npm run pack")
    .action(async ({ out }: { out: string }) => {
      const { packSubmission } = await import("../../grader/handout/kit/pack.ts");
      const { files, warnings } = await packSubmission(packagePath(".."), out);
      for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
      process.stdout.write(`Packed ${files.length} files. Hand in ${out}\n`);
    });
}
