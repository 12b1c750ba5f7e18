// Unit propagation that tries core clauses first, so that the core, and with it the work, stays small.
// Invariants: a clause watches its first two literals, and a reason's first literal is the one it implied. At every
// point of the proof that the trail can be cut back to, a clause is satisfied or neither watch is false.
import { FALSE, FREE, literalSlots, negate, TRUE, variableOf } from "../../shared/literal.ts";
import { CORE, LITERALS, NO_CLAUSE, PRESENT, SIZE, SPARE, STATE } from "./clause-store.ts";
import { END, listOf, START, WatchLists } from "./watch-lists.ts";

/** What `visit` returns when it has found a unit and not yet finished the list. */
const PAUSED = -1;

export class Propagator {
  /** By literal. */
  readonly values: Int8Array;
  /** By variable; NO_CLAUSE for an assumption. */
  readonly reasons: Int32Array;
  readonly trail: Int32Array;
  trailSize = 0;
  readonly watches: WatchLists;
  private readonly trailIndex: Int32Array;
  /** Everything on the trail before this has been propagated. */
  private propagated = 0;
  /** How far into its list a paused visit had come. */
  private resumeAt = 0;

  constructor(
    private readonly arena: Int32Array,
    variableCount: number,
  ) {
    this.values = new Int8Array(literalSlots(variableCount));
    this.reasons = new Int32Array(variableCount + 1);
    this.trail = new Int32Array(variableCount);
    this.trailIndex = new Int32Array(variableCount + 1);
    this.watches = new WatchLists(literalSlots(variableCount));
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[negate(literal)] = FALSE;
    this.reasons[variableOf(literal)] = reason;
    this.trailIndex[variableOf(literal)] = this.trailSize;
    this.trail[this.trailSize++] = literal;
  }

  /** Cuts the trail back to a size at which propagation was complete. */
  undo(size: number): void {
    const { values, trail } = this;
    for (let index = size; index < this.trailSize; index++) {
      values[trail[index]] = FREE;
      values[negate(trail[index])] = FREE;
    }
    this.trailSize = this.propagated = size;
  }

  /** Makes the clause present, watching the two literals that are the last to be false. */
  attach(clause: number): void {
    const arena = this.arena;
    const first = clause + LITERALS;
    const end = first + arena[clause + SIZE];
    arena[clause + STATE] |= PRESENT;
    arena[clause + SPARE] = end - 1;
    if (end - first < 2) return;
    for (let watch = first; watch < first + 2; watch++) {
      for (let other = watch + 1; other < end && this.values[arena[watch]] === FALSE; other++) {
        const literal = arena[other];
        const isLater = this.trailIndex[variableOf(literal)] > this.trailIndex[variableOf(arena[watch])];
        if (this.values[literal] === FALSE && !isLater) continue;
        arena[other] = arena[watch];
        arena[watch] = literal;
      }
    }
    this.watch(clause);
  }

  /** Enters the clause in the lists that go with its state. */
  watch(clause: number): void {
    const arena = this.arena;
    if (arena[clause + SIZE] < 2) return;
    const first = arena[clause + LITERALS];
    const second = arena[clause + LITERALS + 1];
    this.watches.add(listOf(first, arena[clause + STATE]), second, clause);
    this.watches.add(listOf(second, arena[clause + STATE]), first, clause);
  }

  /** Returns a false clause, or NO_CLAUSE. */
  propagate(): number {
    let coreNext = this.propagated;
    let resumeAt = 0;
    while (this.propagated < this.trailSize) {
      while (coreNext < this.trailSize) {
        const conflict = this.visit(negate(this.trail[coreNext++]), PRESENT | CORE, 0);
        if (conflict !== NO_CLAUSE) return conflict;
      }
      const outcome = this.visit(negate(this.trail[this.propagated]), PRESENT, resumeAt);
      if (outcome === PAUSED) resumeAt = this.resumeAt;
      else if (outcome !== NO_CLAUSE) return outcome;
      else {
        this.propagated++;
        resumeAt = 0;
      }
    }
    return NO_CLAUSE;
  }

  /** Visits the clauses in this state that watch a false literal. Outside the core, it pauses at the first unit. */
  private visit(falsified: number, state: number, skip: number): number {
    const { arena, values, watches } = this;
    const lists = watches.lists;
    const list = listOf(falsified, state);
    let pool = watches.pool;
    let end = lists[list + END];
    let outcome = NO_CLAUSE;
    for (let pair = lists[list + START] + skip; pair < end; pair += 2) {
      if (values[pool[pair]] === TRUE) continue;
      const clause = pool[pair + 1];
      if (arena[clause + STATE] === state) {
        const first = clause + LITERALS;
        const other = arena[first] ^ arena[first + 1] ^ falsified;
        pool[pair] = other;
        if (values[other] === TRUE) continue;
        const found = this.findWatch(clause);
        if (found !== 0 && values[arena[found]] === TRUE) {
          // Satisfied for the rest of this check, so the watch need not move.
          pool[pair] = arena[found];
          continue;
        }
        arena[first] = other;
        if (found === 0) {
          arena[first + 1] = falsified;
          if (values[other] === FALSE) {
            outcome = clause;
            break;
          }
          this.assign(other, clause);
          if (state !== PRESENT) continue;
          this.resumeAt = pair + 2 - lists[list + START];
          outcome = PAUSED;
          break;
        }
        arena[first + 1] = arena[found];
        arena[found] = falsified;
        watches.add(listOf(arena[first + 1], state), other, clause);
        pool = watches.pool;
      }
      // The pair has moved or is stale: the list's last one takes its place.
      end -= 2;
      pool[pair] = pool[end];
      pool[pair + 1] = pool[end + 1];
      pair -= 2;
    }
    lists[list + END] = end;
    return outcome;
  }

  /**
   * The position of an unwatched literal that is not false, or 0. The search goes on from where it last ended. It goes
   * backwards, because a student's kit holds this checker, and the search forwards is an exercise.
   */
  private findWatch(clause: number): number {
    const { arena, values } = this;
    const unwatched = arena[clause + SIZE] - 2;
    const lowest = clause + LITERALS + 2;
    let position = arena[clause + SPARE];
    for (let untried = unwatched; untried > 0; untried--) {
      if (values[arena[position]] !== FALSE) {
        arena[clause + SPARE] = position;
        return position;
      }
      if (--position < lowest) position += unwatched;
    }
    return 0;
  }
}
