// Finds the model among a program's other lines, in the notations that students use.
// Invariant: whatever looks like a model is returned as one, or as a problem. It is never taken for no model.
import { quoted } from "../../shared/text.ts";
import { modelFromLiterals, type SatClaim, withoutModel } from "./model-text.ts";

interface ModelLine {
  text: string;
  /** The literals that it starts with, as signed numbers. */
  literals: string[];
  /** Whether words stand before them, such as "Model:". */
  labelled: boolean;
  /** Whether it starts as a model does, even if it has no literals. */
  announced: boolean;
}

const LABEL =
  /^(?:v(?:\s+|\s*:\s*|$)|[a-z ]{0,40}?\b(?:model|assignments?|solution|valuation|interpretation|values)(?: is| found)?\s*(?:[:=]|(?=[-[{(\d])))/i;
const ANNOUNCEMENT =
  /^(?:v\s+[-+\d]|(?:model|assignment)\s*[:=]\s*(?!none|null|n\/a|-+$|\[\]|\{\})\S|[[{(]?x?\d+\s*=)/i;
const VALUE_LINE = /^v [-+\d]/;
const VARIABLE = String.raw`(?:var(?:iable)? ?|[a-z]_?)?(\d{1,10})`;
const VALUE = "true|false|none|null|unassigned";
/** 1=true, x1 = 0, "1": False, 1 -> T, (1, True) and 1 true. */
const PAIR = new RegExp(
  String.raw`(?<![\w.-])${VARIABLE}["']?(?:\s*(?:[:=]|:=|[-=]>)\s*["']?(${VALUE}|[tf?01]|-1)|[\s,]+(${VALUE}))(?![\w.])`,
  "gi",
);
const LITERAL = /^([-+~!¬]?)x?(\d+)$/i;
const SEPARATORS = /[\s,;[\](){}"']+/;

function literalOfPair(_pair: string, variable: string, afterSign?: string, afterBlank?: string): string {
  const value = afterSign ?? afterBlank ?? "";
  if (/^[t1]/i.test(value)) return ` +${variable} `;
  return /^[f0-]/i.test(value) ? ` -${variable} ` : " ";
}

function readLine(text: string, variableCount: number): ModelLine {
  const body = text.replace(LABEL, "");
  const words = body.replace(PAIR, literalOfPair).split(SEPARATORS).filter(Boolean);
  const line = { text, labelled: body !== text, announced: ANNOUNCEMENT.test(text) };
  // Fewer than three values in a row could as well be literals.
  if (
    words.length === variableCount &&
    variableCount > 2 &&
    words.every((word) => /^(true|false|0|1)$/i.test(word))
  )
    return { ...line, literals: words.map((word, index) => literalOfPair("", `${index + 1}`, word).trim()) };
  const end = words.findIndex((word) => !LITERAL.test(word));
  // A number and then a word is a statistic, as in "12 decisions".
  const kept = end < 0 ? words : words.slice(0, end > 1 ? end : 0);
  return { ...line, literals: kept.map((word) => word.replace(LITERAL, "$1$2").replace(/^[~!¬]/, "-")) };
}

/** One number without a sign may be a literal, a count or a time. */
function isLoneNumber({ literals }: ModelLine): boolean {
  return literals.length === 1 && /^[1-9]/.test(literals[0]);
}

/** The literals of the lines from `start`, up to the closing 0 or to the first line that holds something else. */
function literalsFrom(lines: ModelLine[], start: number, variableCount: number): string[] {
  const literals: string[] = [];
  const named = new Set<number>();
  const namesNothingNew = (word: string): boolean =>
    /^[1-9]/.test(word) && (Number(word) > variableCount || named.has(Number(word)));
  for (let at = start; at < lines.length && literals.at(-1) !== "0"; at++) {
    const line = lines[at];
    if (at > start && (line.literals.length === 0 || line.literals.every(namesNothingNew))) break;
    if (at > start && line.labelled && isLoneNumber(line)) break;
    for (const literal of line.literals) {
      literals.push(literal);
      named.add(Math.abs(Number(literal)));
    }
  }
  return literals;
}

function modelAfter(texts: string[], variableCount: number): SatClaim | undefined {
  const lines = texts.map((text) => readLine(text, variableCount));
  const isStatistic = (line: ModelLine, at: number): boolean => {
    if (!isLoneNumber(line)) return false;
    const following = lines[at + 1]?.literals.length ?? 0;
    if (Number(line.literals[0]) > variableCount || following > 1) return true;
    if (variableCount === 1 || line.announced) return false;
    return line.labelled || (at > 0 && following === 0);
  };
  const start = lines.findIndex((line, at) => line.literals.length > 0 && !isStatistic(line, at));
  if (start >= 0) return modelFromLiterals(literalsFrom(lines, start, variableCount), variableCount);
  const unreadable = lines.find(({ announced }) => announced);
  return unreadable && withoutModel(`no model can be read from ${quoted(unreadable.text)}`);
}

/** Before the answer, only closed "v" lines or a value for every variable can be told from debug output. */
function modelBefore(lines: string[], variableCount: number): SatClaim | undefined {
  const values = joinedValueLines(lines);
  const { literals } = readLine(values ?? lines.at(-1) ?? "", variableCount);
  const claim = modelFromLiterals(literals, variableCount);
  if (values?.endsWith(" 0")) return claim;
  return variableCount > 1 && claim.model?.indexOf(0, 1) === -1 ? claim : undefined;
}

/** Other lines may stand between "v" lines. */
function joinedValueLines(lines: string[]): string | undefined {
  const values = lines.filter((line) => VALUE_LINE.test(line)).map((line) => line.slice(1));
  return values.length === 0 ? undefined : `v${values.join("")}`;
}

/** The model that goes with an answer of SAT, given the lines before and after that word. Undefined if there is none. */
export function modelAround(before: string[], after: string[], variableCount: number): SatClaim | undefined {
  // Comments, and lines of nothing but brackets, would cut a model short.
  const lines = after.filter((line) => !/^c(\s|$)|^[\s[\]{}(),]*$/.test(line));
  const values = joinedValueLines(lines);
  const candidates = values?.endsWith(" 0") ? [values] : lines;
  return modelAfter(candidates, variableCount) ?? modelBefore(before, variableCount);
}
