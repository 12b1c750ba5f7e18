// One arena for all threads: the original clauses once, and then a private region for each thread's learned clauses.
//
//   | originals | region 0 … | region 1 … | region 2 … |
//
// A thread sees the originals followed by its own region, so a clause is still just a place in `words`.
// Invariants: no thread writes outside its region; the originals are written only while every thread is idle.
import type { Formula } from "../../../../shared/formula.ts";
import { type Context, createContext } from "../../../../shared/solver.ts";
import { type Clause, Clauses } from "../../../1-dpll/clauses.ts";
import { loadClauses } from "../../../1-dpll/load.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import { StaticScheme } from "../../../3-watched/beyond/static/scheme.ts";
import { sortByPhase } from "../../../3-watched/beyond/static/sort-by-phase.ts";

/** Shared memory cannot move, so a region gets all its room at the start. Pages that stay untouched cost nothing. */
const REGION_WORDS = 2 ** 26;
const MOST_WORDS = 2 ** 30;

/** One thread's view of the arena: words[0 .. originalsEnd) and words[start .. end). */
export interface Region {
  readonly words: Int32Array;
  readonly originalsEnd: number;
  readonly originalCount: number;
  readonly start: number;
  readonly end: number;
}

export class SharedClauses extends Clauses {
  /** While set, the originals are passed over. */
  private onlyOwn = false;

  constructor(private readonly region: Region) {
    super(0);
    this.words = region.words.subarray(0, region.end);
    this.top = region.start;
    this.count = region.originalCount;
  }

  firstOwn(): Clause {
    return super.clauseFrom(this.region.start);
  }

  override compact(relocate: (placeOf: (clause: Clause) => Clause) => void): void {
    this.onlyOwn = true;
    super.compact(relocate);
    this.onlyOwn = false;
  }

  protected override clauseFrom(position: number): Clause {
    const { originalsEnd, start } = this.region;
    const isOriginal = position < originalsEnd && !this.onlyOwn;
    return super.clauseFrom(isOriginal ? position : Math.max(position, start));
  }

  protected override grow(): void {
    throw new RangeError("its learned clauses no longer fit in its region of the shared arena");
  }
}

/** The static scheme for one thread, which sorts only its own clauses. */
export class SharedScheme extends StaticScheme {
  constructor(
    private readonly shared: SharedClauses,
    trail: Trail,
    context: Context,
  ) {
    super(shared, trail, context, { preferTrue: true, sort: true, xors: true });
  }

  protected override firstToSort(): Clause {
    return this.shared.firstOwn();
  }
}

export class SharedArena {
  readonly regions: readonly Region[];

  constructor(formula: Formula, jobs: number) {
    const {
      words: originals,
      top: originalsEnd,
      count: originalCount,
    } = loadClauses(formula, createContext());
    const size = Math.max(0, Math.min(REGION_WORDS, Math.floor((MOST_WORDS - originalsEnd) / jobs)));
    const words = new Int32Array(
      new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (originalsEnd + jobs * size)),
    );
    words.set(originals.subarray(0, originalsEnd));
    this.regions = Array.from({ length: jobs }, (_, index) => {
      const start = originalsEnd + index * size;
      return { words, originalsEnd, originalCount, start, end: start + size };
    });
  }

  /** Sorts the originals by the phases that most threads have saved. Every thread is idle. */
  sortByVotes(votes: readonly Int8Array[]): void {
    if (votes.length === 0) return;
    const majority = votes[0].map((_, variable) =>
      Math.sign(votes.reduce((sum, vote) => sum + vote[variable], 0)),
    );
    const originals = new SharedClauses(this.regions[0]);
    sortByPhase(originals, originals.first(), majority);
  }
}
