import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("import")
    .description("bring your exercises, helpers and reports into this workspace from an earlier one")
    .argument("<old>", "the earlier workspace, or the zip that `pack` made of it; it is only read")
    .option("--overwrite", "also replace what you have changed here, and what came solved; copies are kept")
    .addHelpText("after", "\nExample:\n  node satladder import ../week-1")
    .action(async (old: string, { overwrite = false }: { overwrite?: boolean }) => {
      const { runImport } = await import("../../handout/import/command.ts");
      await runImport(old, overwrite);
    });
}
