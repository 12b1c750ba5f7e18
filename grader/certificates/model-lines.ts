// Finds the model among a program's other lines, in the notations that students use.
// Invariant: what is announced as a model is returned as one, or as a problem. It is never taken for no model.
import { quoted } from "../../shared/text.ts";
import { modelFromLiterals, type SatClaim, withoutModel } from "./model-text.ts";

/** A few bare numbers may as well be counts, so they are a model only if they check. */
export type FoundModel = SatClaim & { mayBeCounts?: true };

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
const VARIABLE = String.raw`(?:var(?:iable)? ?|[a-z][_[]?)?(\d{1,10})\]?`;
const VALUE = "true|false|none|null|unassigned";
/** 1=true, x1 = 0, "1": False, 1 -> T, (1, True) and 1 true. */
const PAIR = new RegExp(
  String.raw`(?<![\w.-])${VARIABLE}["']?(?:\s*(?:[:=]|:=|[-=]>|is )\s*["']?(${VALUE}|[tf?01]|-1)|[\s,]+(${VALUE}))(?![\w.])`,
  "gi",
);
const LITERAL = /^([-+~!¬]?)x?(\d+)$/i;
/** Whatever stands before a list that gives every variable a value is its label. */
const ANY_LABEL = /^.{0,100}?(?:: |(?=[[{]))/;
const NUMBER_TYPE = /\b(?:np|numpy)\.\w+(?=\()/g;
const TRUTH_VALUE = /^(true|false|0|-?1)$/i;
const MOST_COUNTS = 2;
/** A time and some counts may stand between a model and the answer after it. */
const LINES_BETWEEN = 8;
const SEPARATORS = /[\s,;[\](){}"']+/;

function literalOfPair(_pair: string, variable: string, afterSign?: string, afterBlank?: string): string {
  const value = afterSign ?? afterBlank ?? "";
  if (/^[t1]/i.test(value)) return ` +${variable} `;
  return /^[f0-]/i.test(value) ? ` -${variable} ` : " ";
}

function readLine(text: string, variableCount: number): ModelLine {
  const line = readAfter(LABEL, text, variableCount);
  if (line.literals.length > 0 || variableCount < 3) return line;
  const other = readAfter(ANY_LABEL, text, variableCount);
  const isModel = isWhole(other.literals, variableCount) && other.literals.some((word) => /^[-+]/.test(word));
  return isModel ? other : line;
}

function isWhole(literals: string[], variableCount: number): boolean {
  return (
    literals.length >= variableCount && modelFromLiterals(literals, variableCount).model?.indexOf(0, 1) === -1
  );
}

function readAfter(label: RegExp, text: string, variableCount: number): ModelLine {
  const body = text.replace(label, "");
  const words = body.replace(NUMBER_TYPE, "").replace(PAIR, literalOfPair).split(SEPARATORS).filter(Boolean);
  const line = { text, labelled: body !== text, announced: ANNOUNCEMENT.test(text) };
  // A list that is indexed by variable has a spare place in front.
  if (words.length === variableCount + 1 && /^(none|null|0)$/i.test(words[0])) words.shift();
  // Fewer than three values in a row could as well be literals.
  if (words.length === variableCount && variableCount > 2 && words.every((word) => TRUTH_VALUE.test(word)))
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

/** "4 0" is a pair only in a table that has a line for each variable, in order. */
function withTableAsPairs(texts: string[], variableCount: number): string[] {
  const start = texts.findIndex((text) => /^1 [01]$/.test(text));
  const table = start < 0 ? [] : texts.slice(start, start + variableCount);
  const isRow = (text: string, at: number): boolean => text === `${at + 1} 0` || text === `${at + 1} 1`;
  if (variableCount < 2 || table.length < variableCount || !table.every(isRow)) return texts;
  return texts.toSpliced(start, variableCount, table.map((text) => text.replace(" ", "=")).join(" "));
}

function modelAfter(texts: string[], variableCount: number): FoundModel | undefined {
  const lines = withTableAsPairs(texts, variableCount).map((text) => readLine(text, variableCount));
  const isStatistic = (line: ModelLine, at: number): boolean => {
    if (!isLoneNumber(line)) return false;
    const following = lines[at + 1]?.literals.length ?? 0;
    if (Number(line.literals[0]) > variableCount || following > 1) return true;
    if (variableCount === 1 || line.announced) return false;
    return line.labelled || (at > 0 && following === 0);
  };
  const start = lines.findIndex((line, at) => line.literals.length > 0 && !isStatistic(line, at));
  if (start >= 0) {
    const literals = literalsFrom(lines, start, variableCount);
    const claim = modelFromLiterals(literals, variableCount);
    const areFew = literals.length <= Math.min(MOST_COUNTS, variableCount - 1);
    const areBare = !lines[start].labelled && literals.every((word) => /^\d/.test(word));
    return areFew && areBare ? { ...claim, mayBeCounts: true } : claim;
  }
  const unreadable = lines.find(({ announced }) => announced);
  return unreadable && withoutModel(`no model can be read from ${quoted(unreadable.text)}`);
}

/** Before the answer, only closed "v" lines or a value for every variable can be told from debug output. */
function modelBefore(lines: string[], variableCount: number): SatClaim | undefined {
  const values = joinedValueLines(lines);
  if (values?.endsWith(" 0"))
    return modelFromLiterals(readLine(values, variableCount).literals, variableCount);
  const last = values === undefined ? lines.slice(-variableCount - LINES_BETWEEN) : [values];
  const lists = last.map((text) => readLine(text, variableCount).literals);
  const end = lists.findLastIndex(
    (list) => list.some((word) => /^[-+]/.test(word)) || list.length >= variableCount,
  );
  // It is on one line, or has a line for each variable.
  const literals = [lists[end] ?? [], lists.slice(Math.max(0, end + 1 - variableCount), end + 1).flat()].find(
    (list) => isWhole(list, variableCount),
  );
  return variableCount > 1 && literals ? modelFromLiterals(literals, variableCount) : undefined;
}

/** Other lines may stand between "v" lines. */
function joinedValueLines(lines: string[]): string | undefined {
  const values = lines.filter((line) => VALUE_LINE.test(line)).map((line) => line.slice(1));
  return values.length === 0 ? undefined : `v${values.join("")}`;
}

/** The model that goes with an answer of SAT, given the lines before and after that word. Undefined if there is none. */
export function modelAround(
  before: string[],
  after: string[],
  variableCount: number,
): FoundModel | undefined {
  // Comments, and lines of nothing but brackets, would cut a model short.
  const lines = after.filter((line) => !/^c(\s|$)|^[\s[\]{}(),]*$/.test(line));
  const values = joinedValueLines(lines);
  const candidates = values?.endsWith(" 0") ? [values] : lines;
  return modelAfter(candidates, variableCount) ?? modelBefore(before, variableCount);
}
