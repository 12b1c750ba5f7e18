// Reading and writing formulas, and checking answers.
import { checkProof as check, type ProofCheck, type ProofOptions } from "../grader/certificates/check.ts";
import { PROOF_FORMATS } from "../grader/certificates/detect.ts";
import { isList, wrongValue } from "../shared/describe.ts";
import { type ParseOptions, parseDimacs as parse } from "../shared/dimacs/parse.ts";
import { dimacsText as textOf } from "../shared/dimacs/write.ts";
import type { Formula } from "../shared/formula.ts";
import { checkModel as checkValues, type ModelCheck } from "../shared/model.ts";
import {
  ANY,
  bytesOrTextIn,
  FUNCTION,
  formulaIn,
  listFromJson,
  oneOf,
  settingsIn,
  TEXT,
  TEXTS,
  unlessIndex,
} from "./arguments.ts";

export const PARSE_SETTINGS = { name: TEXT, strict: ANY, onWarning: FUNCTION, onCube: FUNCTION };
export const PROOF_SETTINGS = { format: oneOf(PROOF_FORMATS), shouldStop: FUNCTION };

/** Parses the text or the uncompressed bytes of a DIMACS file. */
export function parseDimacs(input: string | Uint8Array, options?: ParseOptions): Formula {
  return parse(
    bytesOrTextIn(input, "the input"),
    settingsIn("parseDimacs", unlessIndex(options), PARSE_SETTINGS),
  );
}

/** A clean DIMACS file. XOR lines are written as the clauses that encode them. */
export function dimacsText(formula: Formula, comments: readonly string[] = []): string {
  TEXTS(comments, "the comments");
  return textOf(formulaIn(formula), comments);
}

/** A partial model passes if each clause has a true literal and each XOR line has all its variables. */
export function checkModel(formula: Formula, given: ArrayLike<number>): ModelCheck {
  const model = listFromJson(given) as ArrayLike<number>;
  if (!isList(model)) throw wrongValue("the model", "an array with 1 or -1 at each variable's place", model);
  for (let variable = 1; variable < model.length; variable++) {
    const value = model[variable] ?? 0;
    if (value !== 1 && value !== -1 && value !== 0)
      throw wrongValue(
        `model[${variable}]`,
        `1 if variable ${variable} is true, -1 if it is false, or 0`,
        value,
      );
  }
  return checkValues(formulaIn(formula), model);
}

/** Checks a DRAT or LRAT proof, text or binary. XOR lines count as the clauses that encode them. */
export function checkProof(formula: Formula, proof: Uint8Array | string, options?: ProofOptions): ProofCheck {
  return check(
    formulaIn(formula),
    bytesOrTextIn(proof, "the proof"),
    settingsIn("checkProof", options, PROOF_SETTINGS),
  );
}
