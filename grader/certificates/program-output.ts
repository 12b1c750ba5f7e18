// Reads what a student's program printed: the forms of solver-output.ts, or a bare SAT or UNSAT among other lines.
// Invariant: an answer is a line of its own kind, never a word in a sentence, and bare answers must all agree.
import type { Status } from "../../shared/solver.ts";
import { decodeText, parseObject, quoted } from "../../shared/text.ts";
import { type FoundModel, modelAround } from "./model-lines.ts";
import { linesOf, parseSolverOutput, type SolverOutput } from "./solver-output.ts";

/** SAT with neither a model nor a problem is an answer that came without a model. */
type ProgramOutput = SolverOutput | FoundModel | { status: "SAT"; model?: undefined; problem?: undefined };

interface Answer {
  status: Status;
  /** The number of its line, and what may hold a model there. */
  at: number;
  rest: string;
  /** It could be debug output, as "unsat (level 3)" could, and so counts only if no other line answers. */
  doubtful: boolean;
}

const WORD = "(?:un)?sat(?:isfiable)?|unknown|indet(?:erminate)?";
const ANSWER = new RegExp(
  String.raw`^(?:s\s+|(?:Instance:.*\s)?(?:result|answer|status|\S+\.cnf)\s*[:=]\s*)?(${WORD})(?![\w?-])[.!]*(.*)$`,
  "i",
);
const REMARK = /^\s+(?:\(.{0,80}\d.{0,80}\)|(?:in|after) \d.*|-?\d+)$/;
const LIST_OF_VALUES =
  /^[\s:,]*(?:[a-z ]{0,20}(?:model|assignment|solution)\s*:?|v\s)?\s*(?:[[{]|[-+~]?x?\d+(?:\s*[=:]|[\s,]+(?:[-+~]?x?\d+(?![\d.])|true|false)))/i;
const NO_VALUES = /^[:,]?(?: (?:None|null|\{\}|\[\]))?$/;
const RESULT_FIELD = /"Result"\s*:/g;
const MODEL_FIELD = /^(solution|model|assignment)s?$/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colours start with this character.
const COLOURS = /\x1b\[[\d;]*m/g;
/** Debug text may be full of braces, and each try reads the whole line. */
const BRACES_TRIED = 8;

function statusOf(word: string): Status {
  if (/^sat/i.test(word)) return "SAT";
  return /^unsat/i.test(word) ? "UNSAT" : "UNKNOWN";
}

/** The course's JSON, without the debug text on either side of it. */
function jsonIn(line: string): string | undefined {
  if (line.match(RESULT_FIELD)?.length !== 1) return undefined;
  let start = line.search(RESULT_FIELD);
  for (let tried = 0; tried < BRACES_TRIED && start > 0; tried++) {
    start = line.lastIndexOf("{", start - 1);
    const json = line.slice(start, line.lastIndexOf("}") + 1);
    if (start >= 0 && parseObject(json) !== undefined) return json;
  }
  return undefined;
}

function answerInJson(json: string, at: number): Answer[] {
  const fields = parseObject<Record<string, unknown>>(json) ?? {};
  const word = ANSWER.exec(String(fields.Result).trim());
  if (word === null || word[2] !== "") return [];
  const model = Object.entries(fields).find(([name]) => MODEL_FIELD.test(name))?.[1] ?? "";
  const rest = `Model: ${typeof model === "string" ? model.replace(/\s+/g, " ") : JSON.stringify(model)}`;
  return [{ status: statusOf(word[1]), at, rest, doubtful: false }];
}

function answerIn(line: string, at: number): Answer[] {
  const json = jsonIn(line);
  if (json !== undefined) return answerInJson(json, at);
  const [, word, rest] = ANSWER.exec(line) ?? [];
  if (word === undefined) return [];
  const status = statusOf(word);
  if (NO_VALUES.test(rest)) return [{ status, at, rest: "", doubtful: false }];
  if (status === "SAT" && LIST_OF_VALUES.test(rest))
    return [{ status, at, rest: rest.replace(/^[\s:,]+/, ""), doubtful: false }];
  if (!REMARK.test(rest)) return [];
  return [{ status, at, rest: /^\s+-?\d+$/.test(rest) ? rest.trim() : "", doubtful: true }];
}

function answersIn(lines: string[]): Answer[] {
  const all = lines.flatMap(answerIn);
  const decided = all.filter(({ status }) => status !== "UNKNOWN");
  const sure = decided.filter(({ doubtful }) => !doubtful);
  if (sure.length > 0) return sure;
  return all.some(({ status }) => status === "UNKNOWN")
    ? all.filter(({ status }) => status === "UNKNOWN")
    : all;
}

/** `variableCount` is the highest variable that a model may name. Models may leave variables out. */
export function parseProgramOutput(output: string | Uint8Array, variableCount: number): ProgramOutput {
  const text = (typeof output === "string" ? output : decodeText(output)).replace(COLOURS, "");
  // The patterns would be slow on a long run of blanks.
  const lines = linesOf(text.replace(/[^\S\r\n]+/g, " "));
  const last = lines.at(-1) ?? "";
  const exact = parseSolverOutput(/^c\s/.test(last) ? text : (jsonIn(last) ?? text), variableCount);
  if (exact.status === "SAT" ? exact.model?.some(Boolean) : exact.status !== "MALFORMED") return exact;

  const answers = answersIn(lines);
  if (answers.length === 0) return exact;
  const [{ status, at }] = answers;
  const other = answers.find((answer) => answer.status !== status);
  if (other !== undefined) {
    const problem = `it gave both answers: ${quoted(lines[at])} and ${quoted(lines[other.at])}`;
    return { status: "MALFORMED", problem };
  }
  if (status !== "SAT") return { status };
  // A search may say "sat" on its way. The model belongs to the last time, or to the first if that has none.
  const modelOf = (answer: Answer): ProgramOutput | undefined =>
    modelAround(lines.slice(0, answer.at), [answer.rest, ...lines.slice(answer.at + 1)], variableCount);
  return modelOf(answers[answers.length - 1]) ?? modelOf(answers[0]) ?? { status };
}
