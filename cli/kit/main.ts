import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../../shared/installation.ts";
import { registerPack } from "./pack.ts";

/** The commands that the kit was bundled with. The bundler fills this in. */
declare const KIT_COMMANDS: string[];

export async function runCommand(): Promise<void> {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };
  const program = new Command("satladder")
    .description("Checks and runs the solvers in this workspace. Start it as `node satladder COMMAND`.")
    .version(version);
  for (const name of KIT_COMMANDS.includes(process.argv[2]) ? [process.argv[2]] : KIT_COMMANDS) {
    const command: { register(program: Command): void } = await import(`../commands/${name}.ts`);
    command.register(program);
  }
  registerPack(program);
  await program.parseAsync();
}
