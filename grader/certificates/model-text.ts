// Reads the assignment in a solver's answer.
import type { Model } from "../../shared/model.ts";
import { quoted } from "../../shared/text.ts";

/** A claim of SAT: with a model, which is yet to be checked, or with the reason why there is none. */
export type SatClaim = { status: "SAT"; model: Model } | { status: "SAT"; model: undefined; problem: string };

export function withoutModel(problem: string): SatClaim {
  return { status: "SAT", model: undefined, problem };
}

export function wordsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter((word) => word !== "");
}

/** Signed literals, perhaps ending in 0. */
export function modelFromLiterals(words: string[], variableCount: number): SatClaim {
  const model = new Int8Array(variableCount + 1);
  for (const [index, word] of words.entries()) {
    if (word === "0") {
      if (index === words.length - 1) break;
      return withoutModel("the model goes on after its closing 0");
    }
    if (!/^[+-]?\d+$/.test(word))
      return withoutModel(`the model holds ${quoted(word)}, which is not a literal`);
    const literal = Number(word);
    const variable = Math.abs(literal);
    if (variable < 1 || variable > variableCount) {
      return withoutModel(`the model holds ${quoted(word)}, but the variables go from 1 to ${variableCount}`);
    }
    if (model[variable] === -Math.sign(literal)) {
      return withoutModel(`the model makes variable ${variable} both true and false`);
    }
    model[variable] = Math.sign(literal);
  }
  return { status: "SAT", model };
}

/** The course's "1 false 2 true". Signed literals are taken too. */
export function modelFromPairs(words: string[], variableCount: number): SatClaim {
  const isValue = (word: string): boolean => /^(true|false)$/i.test(word);
  if (!words.some(isValue)) return modelFromLiterals(words, variableCount);
  const literals: string[] = [];
  for (let index = 0; index < words.length; index += 2) {
    const [variable, value = ""] = [words[index], words[index + 1]];
    if (!/^\d+$/.test(variable) || !isValue(value)) {
      return withoutModel(
        `the solution holds ${quoted(`${variable} ${value}`.trim())}, not a variable and true or false`,
      );
    }
    literals.push((value.toLowerCase() === "true" ? "+" : "-") + variable);
  }
  return modelFromLiterals(literals, variableCount);
}
