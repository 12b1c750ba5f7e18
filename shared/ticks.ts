// Ticks estimate accesses to 128-byte cache lines. They follow time, yet repeat exactly on every machine.
//   starting on a list      1 + its size in whole lines
//   opening a clause        1
//   moving a watch          1
//   assigning a literal     1
//   bumping a variable      1

/** The ticks for starting on a list of this many 32-bit words. */
export function listTicks(words: number): number {
  return 1 + (words >> 5);
}
