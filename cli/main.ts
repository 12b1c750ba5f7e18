import { Command } from "commander";
import { packageVersion } from "../shared/installation.ts";
import { reportFailure } from "./failure.ts";

const COMMANDS = [
  "solve",
  "verify",
  "generate",
  "handout",
  "check",
  "referee",
  "grade",
  "export",
  "compare",
  "explain",
  "worker",
];

const program = new Command("satladder")
  .description("Five SAT solvers to build stage by stage, and their autograder.")
  .version(packageVersion());

// Only the command that was asked for is loaded.
const asked = COMMANDS.includes(process.argv[2]) ? [process.argv[2]] : COMMANDS;
try {
  for (const name of asked) {
    const command: { register(program: Command): void } = await import(`./commands/${name}.ts`);
    command.register(program);
  }
  await program.parseAsync();
} catch (error) {
  reportFailure(error);
}
