import { programWith } from "../program.ts";
import { registerPack, registerRestore } from "./commands.ts";

/** The commands that the kit was bundled with. The bundler fills this in. */
declare const KIT_COMMANDS: string[];

export async function runCommand(): Promise<void> {
  const program = await programWith(
    KIT_COMMANDS,
    "Checks and runs the solvers in this workspace. Start it as `node satladder COMMAND`.",
  );
  registerPack(program);
  registerRestore(program);
  await program.parseAsync();
}
