import type { Command } from "commander";
import { ALIASES, FAMILIES } from "../../grader/instances/generators/families.ts";
import { descriptorSink } from "../../shared/file-output.ts";
import { describeRange, type GivenOptions, parseOptionList } from "../../shared/options.ts";
import { wholeNumber } from "../arguments.ts";

interface Flags {
  seed: number;
  out?: string;
  bare?: boolean;
}

const EXAMPLES = `
Examples:
  satladder generate random --variables 100 --seed 7 > random.cnf
  satladder generate pigeonhole --holes 8 | satladder solve
  satladder generate timetable --help
  satladder generate suite ladder --out my-suite`;

async function run(family: string, settings: string[], flags: Flags & GivenOptions): Promise<void> {
  const { seed, out, bare, ...given } = flags;
  const [first] = Object.keys(FAMILIES[family].parameters);
  const named = settings.map((text, index) =>
    index === 0 && !text.includes("=") ? `${first}=${text}` : text,
  );
  const recipe = { family, parameters: { ...parseOptionList(named.join(",")), ...given }, seed };
  if (out !== undefined) {
    (await import("../../grader/instances/generators/to-file.ts")).generateToFile(recipe, out, bare);
    return;
  }
  const { writeGenerated } = await import("../../grader/instances/generators/generate.ts");
  // The start of a formula is of use, so it is no failure if a reader such as `head` takes only that.
  process.exitCode = 0;
  writeGenerated(recipe, descriptorSink(1), bare);
}

export function register(program: Command): void {
  const generate = program
    .command("generate")
    .description("write a seeded formula of a known family, or a built-in suite")
    .usage("FAMILY [parameters] [--seed N]")
    .showHelpAfterError("(satladder generate --help lists the families, and FAMILY --help their parameters)")
    .addHelpText("after", EXAMPLES);
  for (const [name, family] of Object.entries(FAMILIES)) {
    const command = generate
      .command(name)
      .aliases(Object.keys(ALIASES).filter((alias) => ALIASES[alias] === name))
      .description(family.summary)
      .argument("[name=value...]", "another way to give the parameters; the first one needs no name");
    for (const [flag, option] of Object.entries(family.parameters)) {
      const value = option.kind === "switch" ? "[on|off]" : option.kind === "choice" ? "<name>" : "<n>";
      command.option(
        `--${flag} ${value}`,
        `${option.help} (${describeRange(option)}; default ${option.default})`,
      );
    }
    command
      .option("--seed <n>", "the same seed gives the same formula", wholeNumber(0), 0)
      .option("--out <file>", "write to this file, not to standard output")
      .option("--bare", "leave out the comments that give the recipe and the status")
      .addHelpText("after", `\nExample:\n  satladder generate ${name} --seed 7 --out ${name}.cnf`)
      .action((settings: string[], flags: Flags & GivenOptions) => run(name, settings, flags));
  }
  generate
    .command("suite")
    .description("write a built-in suite, with its expected.tsv")
    .argument("<name>", "ladder or bench")
    .requiredOption("--out <folder>", "where to write it")
    .addHelpText("after", "\nExample:\n  satladder generate suite bench --out bench-suite")
    .action(async (name: string, flags: { out: string }) => {
      (await import("../../grader/instances/suites/built-in.ts")).writeBuiltInSuite(name, flags.out);
    });
}
