import { Command } from "commander";
import { packageVersion } from "../../shared/installation.ts";
import { registerKitCommands } from "./commands.ts";

/** The commands that the kit was bundled with. The bundler fills this in. */
declare const KIT_COMMANDS: string[];

export async function runCommand(): Promise<void> {
  const program = new Command("satladder")
    .description("Checks and runs the solvers in this workspace. Start it as `node satladder COMMAND`.")
    .version(packageVersion());
  for (const name of KIT_COMMANDS.includes(process.argv[2]) ? [process.argv[2]] : KIT_COMMANDS) {
    const command: { register(program: Command): void } = await import(`../commands/${name}.ts`);
    command.register(program);
  }
  registerKitCommands(program);
  await program.parseAsync();
}
