import { readChunks } from "../../shared/dimacs/source.ts";
import type { Formula } from "../../shared/formula.ts";
import { type ProofCheck, type ProofOptions, ProofRun } from "./check.ts";

/**
 * `checkProof` for a plain or compressed file, or standard input for "-". A file that cannot be read throws.
 * The event loop turns while the file is read, but not while a DRAT proof is checked.
 */
export async function checkProofFile(
  formula: Formula,
  path: string,
  options: ProofOptions = {},
): Promise<ProofCheck> {
  const run = new ProofRun(formula, options);
  try {
    await readChunks(path, (chunk) => run.push(chunk), options);
    return run.finish();
  } catch (error) {
    return run.failure(error);
  }
}
