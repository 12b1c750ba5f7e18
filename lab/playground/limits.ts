// What keeps the playground quick. The page says so wherever one of these applies.

/** A larger formula gets its answer and counts, but no drawing. */
export const DRAWN = { variables: 1000, clauses: 5000, literals: 50_000 };

/** The steps of a longer search end here, and the search goes on unseen. */
export const TRACE_BYTES = 2 ** 20;

/** A longer text would make the editor slow, and the address too long for some browsers. */
export const EDITED_CHARACTERS = 100_000;

/** Beyond these a tab may run out of memory, so the formula is refused. */
export const MOST = { bytes: 64 * 2 ** 20, variables: 2_000_000, generatedLiterals: 10_000_000 };

export const LONGEST_NAME = 32;
