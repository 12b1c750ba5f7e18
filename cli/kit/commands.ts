// The commands that only a workspace has.
import type { Command } from "commander";
import { packagePath } from "../../shared/installation.ts";

const workspace = packagePath("..");

export function registerPack(program: Command): void {
  program
    .command("pack")
    .description("put your work in a zip file, to hand in")
    .option("--out <file>", "where to write it", packagePath("..", "submission.zip"))
    .addHelpText("after", "\nExample:\n  npm run pack")
    .action(async ({ out }: { out: string }) => {
      const { packSubmission } = await import("../../handout/pack.ts");
      const { files, warnings } = await packSubmission(workspace, out);
      for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
      process.stdout.write(`Packed ${files.length} files. Hand in ${out}\n`);
    });
}

export function registerRestore(program: Command): void {
  program
    .command("restore")
    .description("put a file back as it was handed out, and keep your version aside")
    .argument("<file>", "a file of stages/ or shared/")
    .addHelpText("after", "\nExample:\n  node satladder restore stages/1-dpll/trail.ts")
    .action(async (file: string) => {
      const kept = (await import("../../handout/restore.ts")).restoreFile(workspace, file);
      process.stdout.write(`Restored ${file}.${kept === undefined ? "" : ` Your version is in ${kept}`}\n`);
    });
}
