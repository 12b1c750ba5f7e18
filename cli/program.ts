import { Command } from "commander";
import { packageVersion } from "../shared/installation.ts";

/** A command line with the commands of these files of commands/. If one of them was asked for, only it is loaded. */
export async function programWith(names: string[], description: string): Promise<Command> {
  const program = new Command("satladder").description(description).version(packageVersion());
  for (const name of names.includes(process.argv[2]) ? [process.argv[2]] : names) {
    const command: { register(program: Command): void } = await import(`./commands/${name}.ts`);
    command.register(program);
  }
  return program;
}
