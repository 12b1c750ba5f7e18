// Proofs have no magic number, so their format is told from their first bytes. A wrong guess can only make a good
// proof fail, never a bad one pass.

export const PROOF_FORMATS = ["drat", "binary-drat", "lrat"] as const;
export type ProofFormat = (typeof PROOF_FORMATS)[number];

export const OPENING_BYTES = 1 << 16;

/**
 * A text proof may start with "d" too, and a binary one may look like text for a while: literal 16 is a space.
 * But every binary step ends in a zero byte, which text has only in UTF-16.
 */
export function isBinary(opening: Uint8Array): boolean {
  const start = String.fromCharCode(...opening.subarray(0, 4));
  if (start[0] !== "d") return start[0] === "a";
  return start !== "d\0 \0" && (opening.includes(0) || !/^d\s/.test(start));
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
