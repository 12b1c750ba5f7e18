// Reads what a solver printed: the SAT Competition's lines, or the course's last line in JSON or text.
// It says what was claimed, never whether that is true. Debug output before the answer is passed over.
import type { Status } from "../../shared/solver.ts";
import { decodeText, quoted } from "../../shared/text.ts";
import { modelFromLiterals, modelFromPairs, type SatClaim, withoutModel, wordsOf } from "./model-text.ts";

export type SolverOutput =
  SatClaim | { status: "UNSAT" | "UNKNOWN" } | { status: "MALFORMED"; problem: string };

interface OutputOptions {
  /** Also takes MiniSat's output and result file, `v` lines alone or without their 0, and bare literals. */
  lenient?: boolean;
}

const COMPETITION = new Map<string, Status>([
  ["SATISFIABLE", "SAT"],
  ["UNSATISFIABLE", "UNSAT"],
  ["UNKNOWN", "UNKNOWN"],
]);
const COURSE = new Map<string, Status>([
  ...COMPETITION,
  ["SAT", "SAT"],
  ["UNSAT", "UNSAT"],
  ["--", "UNKNOWN"],
]);
const MINISAT = new Map<string, Status>([...COURSE, ["INDET", "UNKNOWN"], ["INDETERMINATE", "UNKNOWN"]]);

function malformed(problem: string): SolverOutput {
  return { status: "MALFORMED", problem };
}

function fromCourse(result: unknown, solution: unknown, variableCount: number): SolverOutput {
  const status = typeof result === "string" ? COURSE.get(result.trim().toUpperCase()) : undefined;
  if (status === undefined) {
    const shown =
      typeof result === "string" ? quoted(result) : typeof result === "boolean" ? result : "not a string";
    return malformed(`the Result is ${shown}, but must be "SAT", "UNSAT" or "--"`);
  }
  if (status !== "SAT") return { status };
  if (typeof solution === "string") return modelFromPairs(wordsOf(solution), variableCount);
  return withoutModel('the answer is SAT, but has no Solution string such as "1 false 2 true"');
}

function fromJsonLine(line: string, variableCount: number): SolverOutput {
  if (!line.startsWith("{")) return malformed(`the JSON line must start with "{": ${quoted(line)}`);
  let fields: Record<string, unknown>;
  try {
    fields = JSON.parse(line);
  } catch {
    return malformed(`the last line is not valid JSON: ${quoted(line, 80)}`);
  }
  if (fields.Result === undefined) return malformed('the JSON line has no "Result"');
  return fromCourse(fields.Result, fields.Solution, variableCount);
}

function fromTextLine(line: string, variableCount: number): SolverOutput {
  const [result = "", ...rest] = wordsOf(line.slice(line.lastIndexOf("Result:") + "Result:".length));
  const solution = rest[0] === "Solution:" ? rest.slice(1) : rest;
  return fromCourse(result, solution.join(" "), variableCount);
}

function valueWords(lines: string[]): string[] {
  return lines.filter((line) => /^v\s+[-+\d]/.test(line)).flatMap((line) => wordsOf(line.slice(1)));
}

function fromCompetition(
  answers: string[],
  lines: string[],
  variableCount: number,
  lenient: boolean,
): SolverOutput {
  if (answers.length > 1)
    return malformed(`there are ${answers.length} "s" lines, but there must be exactly one`);
  const status = COMPETITION.get(answers[0].slice(1).trim());
  if (status === undefined) {
    return malformed(`${quoted(answers[0])} must be "s SATISFIABLE", "s UNSATISFIABLE" or "s UNKNOWN"`);
  }
  if (status !== "SAT") return { status };
  const words = valueWords(lines);
  if (words.length === 0) return withoutModel('the answer is SAT, but no "v" line gives a model');
  if (!lenient && !words.includes("0")) return withoutModel('the last "v" line does not end in 0');
  return modelFromLiterals(words, variableCount);
}

/** MiniSat's forms, and models with no answer line. */
function fromLooseLines(lines: string[], variableCount: number): SolverOutput | undefined {
  const body = lines.filter((line) => !/^c(\s|$)/.test(line));
  const at = body.findLastIndex((line) => MINISAT.has(line.split(/\s/, 1)[0]));
  const words = body.slice(Math.max(at, 0)).flatMap((line) => wordsOf(line.replace(/^v(?=\s|$)|[[\]]/g, "")));
  const status = at < 0 ? "SAT" : MINISAT.get(words.shift() as string);
  if (status === "UNSAT" || status === "UNKNOWN") return { status };
  if (at < 0 && !/^[+-]?\d+$/.test(words[0] ?? "")) return undefined;
  return words.length === 0
    ? withoutModel("the answer is SAT, but no model follows")
    : modelFromPairs(words, variableCount);
}

const isJsonLine = (line: string): boolean => !/^c\s/.test(line) && /["']Result["']\s*:/.test(line);
const isTextLine = (line: string): boolean => /^(Instance:|Result:)/.test(line) && line.includes("Result:");

export function linesOf(text: string): string[] {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

/** `variableCount` is the highest variable that a model may name. Models may leave variables out. */
export function parseSolverOutput(
  output: string | Uint8Array,
  variableCount: number,
  { lenient = false }: OutputOptions = {},
): SolverOutput {
  const text = typeof output === "string" ? output : decodeText(output);
  const lines = linesOf(text);
  const last = lines.at(-1);
  if (last === undefined) return malformed("there is no output");
  if (isJsonLine(last)) return fromJsonLine(last, variableCount);
  if (isTextLine(last)) return fromTextLine(last, variableCount);
  // Only a word in capitals makes an answer line, so that debug output such as "s = 3" is not taken for one.
  const answers = lines.filter((line) => /^s\s+([A-Z]{3}|(un)?sat)/.test(line));
  if (answers.length > 0) return fromCompetition(answers, lines, variableCount, lenient);
  if (lenient && text.trim().startsWith("{")) return fromJsonLine(text.trim(), variableCount);
  if (lines.some((line) => isJsonLine(line) || isTextLine(line))) {
    return malformed(`the answer must be all on the last line, but that is ${quoted(last)}`);
  }
  return (
    (lenient ? fromLooseLines(lines, variableCount) : undefined) ??
    malformed(`there is no "s" line, no Result and no line of SAT or UNSAT; the last is ${quoted(last)}`)
  );
}
