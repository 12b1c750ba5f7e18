// The work of `satladder verify`.
import { MemorySink } from "../../shared/byte-writer.ts";
import { readFormula } from "../../shared/dimacs/read.ts";
import { inputName, readChunks } from "../../shared/dimacs/source.ts";
import { UserError } from "../../shared/errors.ts";
import type { Formula } from "../../shared/formula.ts";
import { checkModel } from "../../shared/model.ts";
import { checkProofFile } from "./check-file.ts";
import type { ProofFormat } from "./detect.ts";
import { parseSolverOutput } from "./solver-output.ts";

export interface VerifyRequest {
  model?: string;
  proof?: string;
  proofFormat?: ProofFormat;
  strict?: boolean;
  onWarning?: (message: string) => void;
}

interface Verification {
  verified: boolean;
  /** What was checked, or why it failed. */
  detail: string;
}

async function verifyModel(formula: Formula, path: string): Promise<Verification> {
  const content = new MemorySink();
  await readChunks(path, content.write);
  const output = parseSolverOutput(content.bytes(), formula.variableCount, { lenient: true });
  const refuse = (reason: string): Verification => ({
    verified: false,
    detail: `${inputName(path)}: ${reason}`,
  });
  if ("problem" in output) return refuse(output.problem);
  if (output.status !== "SAT") return refuse(`the answer is ${output.status}, so there is no model to check`);
  const check = checkModel(formula, output.model);
  if (!check.ok) return refuse(check.reason);
  const xors = formula.xors.length === 0 ? "" : ` and ${formula.xors.length} XOR lines`;
  return { verified: true, detail: `the model satisfies all ${formula.ownClauseCount} clauses${xors}` };
}

async function verifyProof(formula: Formula, path: string, format?: ProofFormat): Promise<Verification> {
  const check = await checkProofFile(formula, path, { format });
  if (!check.ok) {
    const detail = `${inputName(path)}: ${check.reason}`;
    if (check.undecided) throw new UserError(detail);
    return { verified: false, detail };
  }
  const lemmas = `${check.lemmas} lemmas, ${check.checked} checked, ${check.ratLemmas} by RAT`;
  return {
    verified: true,
    detail: `${check.format} proof: ${lemmas}; ${check.ignoredDeletions} deletions ignored`,
  };
}

export async function verify(cnf: string, request: VerifyRequest): Promise<Verification> {
  const { model, proof } = request;
  const certificate = model ?? proof;
  if (certificate === undefined || (model !== undefined && proof !== undefined)) {
    throw new UserError("give either --model FILE or --proof FILE");
  }
  if (cnf === "-" && certificate === "-")
    throw new UserError("only one of the two files can be standard input");
  const formula = await readFormula(cnf, request);
  return model === undefined
    ? verifyProof(formula, certificate, request.proofFormat)
    : verifyModel(formula, model);
}
