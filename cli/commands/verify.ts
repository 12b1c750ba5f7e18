import { type Command, Option } from "commander";
import { PROOF_FORMATS } from "../../grader/certificates/detect.ts";
import type { VerifyRequest } from "../../grader/certificates/verify.ts";

const EXAMPLES = `
Exit code: 0 verified, 2 not verified, 1 if a file cannot be read.

Examples:
  satladder solve sat.cnf | satladder verify sat.cnf --model -
  satladder solve unsat.cnf --proof unsat.drat
  satladder verify unsat.cnf --proof unsat.drat`;

export function register(program: Command): void {
  program
    .command("verify")
    .description("check a model, or a proof of unsatisfiability, against a formula")
    .argument("<cnf>", "the formula; - is standard input")
    .option("--model <file>", "a solver's output (competition, MiniSat or course form), or bare literals")
    .option("--proof <file>", "a DRAT or LRAT proof, text or binary")
    .addOption(
      new Option("--proof-format <name>", "overrides the guess from the proof's first bytes").choices(
        PROOF_FORMATS,
      ),
    )
    .option("--strict", "make every warning about the formula an error")
    .addHelpText("after", EXAMPLES)
    .action(async (cnf: string, flags: VerifyRequest) => {
      const { verify } = await import("../../grader/certificates/verify.ts");
      const onWarning = (message: string): void => console.error(`satladder: warning: ${message}`);
      const { verified, detail } = await verify(cnf, { ...flags, onWarning });
      console.log(`c ${detail}\ns ${verified ? "VERIFIED" : "NOT VERIFIED"}`);
      process.exitCode = verified ? 0 : 2;
    });
}
