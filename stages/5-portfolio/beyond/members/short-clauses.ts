// The shortest live clauses at one node of the search, with their false literals left out. They are the ones that the
// next few decisions will turn into units, so they say nearly all that there is to say about those decisions.
import type { Trail } from "../../../1-dpll/trail.ts";
import { type ClauseLengths, GROUP_WORDS, LONGEST_CLAUSE, lowestBit } from "./clause-lengths.ts";
import type { NumberedClauses } from "./numbered-clauses.ts";

/** Clauses of four or more literals are taken only while there are fewer than this many shorter ones. */
const ENOUGH_CLAUSES = 60;

export class ShortClauses {
  /** The clauses of length n lie end to end in literals[ends[n - 1] .. ends[n]), for n from 2 to `longest`. */
  readonly literals: Int32Array;
  readonly ends = new Int32Array(LONGEST_CLAUSE + 1);
  longest = 1;

  constructor(
    private readonly clauses: NumberedClauses,
    private readonly lengths: ClauseLengths,
    private readonly trail: Trail,
  ) {
    this.literals = new Int32Array(clauses.literals.length + 1);
  }

  /** Gathers them for the current trail, which is fully propagated. Returns how many literals they have. */
  readonly gather = (): number => {
    const { ends } = this;
    let count = 0;
    let length = 1;
    while (length < LONGEST_CLAUSE && (length < 3 || count < ENOUGH_CLAUSES)) {
      length++;
      ends[length] = this.gatherLength(length, ends[length - 1]);
      count += (ends[length] - ends[length - 1]) / length;
    }
    this.longest = length;
    return ends[length];
  };

  private readonly gatherLength = (length: number, start: number): number => {
    const { frames, groups } = this.lengths;
    const { literals: source, starts } = this.clauses;
    const { values } = this.trail;
    const { literals } = this;
    // All ones where the length has a 0, so that an exclusive or turns the wanted digit into 1.
    const flipOnes = (length & 1) - 1;
    const flipTwos = ((length >> 1) & 1) - 1;
    const flipFours = (length >> 2) - 1;
    let word = this.lengths.frameAt(this.trail.size);
    let size = start;
    for (let group = 0; group < groups; group++, word += GROUP_WORDS) {
      let found = (frames[word] ^ flipOnes) & (frames[word + 1] ^ flipTwos) & (frames[word + 2] ^ flipFours);
      for (; found !== 0; found &= found - 1) {
        const clause = 32 * group + lowestBit(found);
        const end = starts[clause + 1];
        for (let position = starts[clause]; position < end; position++) {
          // FREE is 0 and FALSE is -1, so the next literal overwrites a false one. A branch would be mispredicted.
          const literal = source[position];
          literals[size] = literal;
          size += 1 + values[literal];
        }
      }
    }
    return size;
  };
}
