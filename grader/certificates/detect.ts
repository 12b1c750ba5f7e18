// Proofs have no magic number, so their format is told from their first bytes. A wrong guess can only make a good
// proof fail, never a bad one pass.
import { decodeLatin1 } from "../../shared/text.ts";

export const PROOF_FORMATS = ["drat", "binary-drat", "lrat", "binary-lrat"] as const;
export type ProofFormat = (typeof PROOF_FORMATS)[number];

export const OPENING_BYTES = 1 << 16;
const LONGEST_OPENING = 1 << 28;
/** The bytes that open a binary step. */
export const ADD = 0x61;
export const DELETE = 0x64;

/** False while there have been only comments, or only binary deletions, which look alike in DRAT and LRAT. */
export function showsFormat(opening: Uint8Array): boolean {
  if (opening.length >= LONGEST_OPENING) return true;
  if (!isBinary(opening))
    return opening[0] !== "c".charCodeAt(0) || /[\r\n]\0?[^c\s\0].*[\r\n]/.test(decodeLatin1(opening));
  for (let start = 0; ; ) {
    const end = opening.indexOf(0, start);
    if (end < 0 || end + 1 === opening.length) return false;
    if (opening[start] !== DELETE) return true;
    start = end + 1;
  }
}

/**
 * A text proof may start with "d" too, and a binary one may look like text for a while: literal 16 is a space.
 * But every binary step ends in a zero byte, and a long one has other control bytes. Text has them only in UTF-16.
 */
export function isBinary(opening: Uint8Array): boolean {
  const start = String.fromCharCode(...opening.subarray(0, 4));
  if (start[0] !== "d") return start[0] === "a";
  return start !== "d\0 \0" && (opening.some((byte) => byte < 0x09) || !/^d\s/.test(start));
}

/**
 * In binary DRAT every list follows an "a" or a "d". In binary LRAT the hints follow a lemma at once, and the lemma
 * starts with its id. Hint 50 is the byte of "d", so where both readings fit, the ids decide.
 */
export function isBinaryLrat(opening: Uint8Array, clauseCount: number): boolean {
  const lists = [0];
  for (let end = opening.indexOf(0); end >= 0 && end + 1 < opening.length; end = opening.indexOf(0, end + 1))
    lists.push(end + 1);
  const isStep = (start: number): boolean => opening[start] === ADD || opening[start] === DELETE;
  let fitting = 0;
  let lastId = clauseCount;
  let idsRise = true;
  for (; fitting < lists.length && isStep(lists[fitting]); fitting++) {
    if (opening[lists[fitting]] === DELETE) continue;
    const id = binaryNumberAt(opening, lists[fitting] + 1);
    if (id <= clauseCount || opening[lists[fitting + 1]] === ADD) break;
    idsRise &&= id > lastId;
    lastId = id;
    fitting++;
  }
  const firstHints = lists.findIndex((start) => !isStep(start));
  if (firstHints >= 0) return fitting > firstHints;
  return fitting === lists.length && idsRise && lastId > clauseCount;
}

function binaryNumberAt(bytes: Uint8Array, start: number): number {
  let value = 0;
  for (let position = start, scale = 1; position < bytes.length; position++, scale *= 128) {
    value += (bytes[position] & 0x7f) * scale;
    if (bytes[position] < 0x80) break;
  }
  return value % 2 === 0 ? value / 2 : -(value - 1) / 2;
}

/** An LRAT line has two lists or a "d" after its id, and the ids go on from the formula's clauses. */
export function isLrat(opening: string, clauseCount: number): boolean {
  const lines = opening.split(/[\r\n]+/).map((line) => line.trim().split(/\s+/));
  const steps = lines.filter(([first]) => /^[-\dd]/.test(first));
  if (steps.length === 0 || steps.some(([first]) => !/^[1-9]/.test(first))) return false;
  if (steps[0][1] === "d") return true;
  const hasTwoLists = (words: string[]): boolean => words.slice(0, -1).includes("0");
  const isStep = (words: string[]): boolean => words[1] === "d" || hasTwoLists(words);
  // The last line may be cut off.
  const whole = steps.length > 1 ? steps.slice(0, -1) : steps;
  return whole.every(isStep) && (Number(steps[0][0]) > clauseCount || whole.length > 8);
}
