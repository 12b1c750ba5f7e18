// From a source to a formula, or to the mistakes in it.
import { generate, parseRecipe, planRecipe } from "../../../grader/instances/generators/generate.ts";
import { formatBytes, formatCount } from "../../../grader/pages/numbers.ts";
import { detectCompression } from "../../../shared/dimacs/compression.ts";
import { describeOtherFile } from "../../../shared/dimacs/messages.ts";
import { parseDimacs } from "../../../shared/dimacs/parse.ts";
import { dimacsText } from "../../../shared/dimacs/write.ts";
import { UserError } from "../../../shared/errors.ts";
import { type Formula, formulaFromClauses } from "../../../shared/formula.ts";
import { decodeLatin1, decodeText } from "../../../shared/text.ts";
import { DRAWN, EDITED_CHARACTERS, MOST } from "../limits.ts";
import type { Problem, Reading } from "../messages.ts";
import type { Source } from "../scene.ts";
import { readNamedClauses } from "./named-clauses.ts";

type Read = Reading & { formula?: Formula };

const OPENING = 10_000;
const PLACE = /^input(?:, line (\d+))?(?:, column \d+)?: /;
const ON_THE_COMMAND_LINE = "solve it on the command line, with satladder solve";

function problemOf(message: string, isWarning = false): Problem {
  const line = PLACE.exec(message)?.[1];
  return {
    line: line === undefined ? undefined : Number(line),
    message: message.replace(PLACE, ""),
    isWarning,
  };
}

/** A header settles it. Otherwise the first line that is no DIMACS comment does. */
function isDimacs(text: string): boolean {
  const first = /^[ \t]*(?!c(?:$|[ \t]+[^\s|&∨∧])|c[ \t]+$|[#%]|\/\/)(\S.*)$/m.exec(text)?.[1] ?? "";
  return /^[ \t]*p[ \t]+\w*cnf\b/im.test(text) || /^x?[ \t]*-?\d+[ \t]+[-\d][^|&∨∧]*$|^0\s*$/.test(first);
}

function readText(text: string): Read {
  if (!isDimacs(text)) {
    const { clauses, names, problems } = readNamedClauses(text);
    if (problems.length === 0 && clauses.length === 0)
      problems.push({ message: "there are no clauses yet; type one to a line, such as a | !b" });
    return problems.length > 0 ? { problems } : { problems, names, formula: formulaFromClauses(clauses) };
  }
  const problems: Problem[] = [];
  return {
    problems,
    formula: parseDimacs(text, { onWarning: (message) => problems.push(problemOf(message, true)) }),
  };
}

function readRecipe(written: string): Read {
  const recipe = parseRecipe(written);
  if (planRecipe(recipe).literals > MOST.generatedLiterals)
    throw new UserError(
      `this could have over ${formatCount(MOST.generatedLiterals)} literals; use satladder generate`,
    );
  const { formula } = generate(recipe);
  const text = formula.literals.length < EDITED_CHARACTERS ? dimacsText(formula, [written]) : undefined;
  return {
    problems: [],
    formula,
    text: text !== undefined && text.length <= EDITED_CHARACTERS ? text : undefined,
  };
}

async function readFile(file: File): Promise<Read> {
  if (file.size > MOST.bytes)
    throw new UserError(`this file is over ${formatBytes(MOST.bytes)}; ${ON_THE_COMMAND_LINE}`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const opening = bytes.subarray(0, OPENING);
  // The parser names what such a file is.
  if (detectCompression(opening) ?? describeOtherFile(decodeLatin1(opening))) parseDimacs(opening);
  return readText(decodeText(bytes));
}

export async function read(source: Source): Promise<Read> {
  try {
    const found =
      "text" in source
        ? readText(source.text)
        : "recipe" in source
          ? readRecipe(source.recipe)
          : await readFile(source.file);
    if (found.formula === undefined) return found;
    const { variableCount: variables, clauseCount: clauses, literals } = found.formula;
    if (variables > MOST.variables)
      throw new UserError(`this has over ${formatCount(MOST.variables)} variables; ${ON_THE_COMMAND_LINE}`);
    const isDrawn =
      variables <= DRAWN.variables && clauses <= DRAWN.clauses && literals.length <= DRAWN.literals;
    return { ...found, size: { variables, clauses, isDrawn } };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { problems: [problemOf(error.message)] };
  }
}
