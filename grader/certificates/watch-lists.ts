// Each literal has two watch lists, one for core clauses and one for the rest, all in one pool of
// (blocker, clause) pairs. A pair is stale once its clause's state is not its list's. Stale pairs are dropped when
// they are met, or by `dropStale`: looking for them at each deletion would be slower.
import { CORE, PRESENT, STATE } from "./clause-store.ts";

// The words that describe a list.
export const START = 0;
export const END = 1;
const LIMIT = 2;
const WORDS = 4;
const FIRST_ROOM = 4;

/** Where in `lists` the list of this literal is described, for clauses in this state. */
export function listOf(literal: number, state: number): number {
  return WORDS * (2 * literal + (state >> 1));
}

export class WatchLists {
  pool = new Int32Array(1024);
  readonly lists: Int32Array;
  private used = 0;

  constructor(private readonly literalSlots: number) {
    this.lists = new Int32Array(listOf(literalSlots, PRESENT));
  }

  /** May replace `pool`, but moves no other list within it. */
  add(list: number, blocker: number, clause: number): void {
    const lists = this.lists;
    if (lists[list + END] === lists[list + LIMIT]) this.enlarge(list);
    const end = lists[list + END];
    this.pool[end] = blocker;
    this.pool[end + 1] = clause;
    lists[list + END] = end + 2;
  }

  clear(): void {
    const lists = this.lists;
    for (let list = 0; list < lists.length; list += WORDS) lists[list + END] = lists[list + START];
  }

  dropStale(arena: Int32Array): void {
    for (let literal = 0; literal < this.literalSlots; literal++) {
      this.dropStaleFrom(arena, literal, PRESENT);
      this.dropStaleFrom(arena, literal, PRESENT | CORE);
    }
  }

  private dropStaleFrom(arena: Int32Array, literal: number, state: number): void {
    const { pool, lists } = this;
    const list = listOf(literal, state);
    let kept = lists[list + START];
    for (let pair = kept; pair < lists[list + END]; pair += 2) {
      if (arena[pool[pair + 1] + STATE] !== state) continue;
      pool[kept++] = pool[pair];
      pool[kept++] = pool[pair + 1];
    }
    lists[list + END] = kept;
  }

  private enlarge(list: number): void {
    const lists = this.lists;
    const size = lists[list + END] - lists[list + START];
    const room = Math.max(FIRST_ROOM, 2 * size);
    if (this.used + room > this.pool.length) {
      if (this.used + room >= 2 ** 31) throw new RangeError("too many watches");
      const pool = new Int32Array(Math.min(2 * (this.used + room), 2 ** 31 - 1));
      pool.set(this.pool.subarray(0, this.used));
      this.pool = pool;
    }
    this.pool.copyWithin(this.used, lists[list + START], lists[list + END]);
    lists[list + START] = this.used;
    lists[list + END] = this.used + size;
    this.used += room;
    lists[list + LIMIT] = this.used;
  }
}
