// Who watches what, and how far propagation has got through its lists.
import type { TraceEvent } from "./events.ts";

interface Scan {
  readonly literal: number;
  readonly visited: Set<number>;
  /** Until its `watchers` line. */
  open: boolean;
}

const NO_WATCHERS: ReadonlySet<number> = new Set();

export class Scanning {
  /** The latest scan, until the next decision or backtrack. */
  scan: Scan | undefined;
  /** Whether the trace has had a `scan` line, and a `watch` line. */
  reportsScans = false;
  reportsWatches = false;
  /** The false literals that have been scanned since they became false. */
  readonly scanned = new Set<number>();
  /** Clauses that have not been opened since they were attached, and so still have their first blockers. */
  readonly untouched = new Set<number>();
  private readonly byClause: number[][] = [];
  private readonly byLiteral = new Map<number, Set<number>>();

  watchesOf(clause: number): readonly number[] {
    return this.byClause[clause] ?? [];
  }

  watchersOf(literal: number): ReadonlySet<number> {
    return this.byLiteral.get(literal) ?? NO_WATCHERS;
  }

  apply(event: TraceEvent): void {
    switch (event.kind) {
      case "scan":
        this.reportsScans = true;
        this.scanned.add(event.literal);
        this.scan = { literal: event.literal, visited: new Set(), open: true };
        break;
      case "visit":
        this.scan?.visited.add(event.clause);
        this.untouched.delete(event.clause);
        break;
      case "watchers":
        if (this.scan !== undefined) this.scan.open = false;
        break;
      case "watch":
        this.reportsWatches = true;
        this.untouched.add(event.clause);
        this.watch(event.clause, event.literal);
        break;
      case "move":
        this.unwatch(event.clause, event.from);
        this.watch(event.clause, event.to);
        break;
      case "delete":
        for (const literal of this.watchesOf(event.clause)) this.unwatch(event.clause, literal);
        break;
      case "unwatch-all":
        this.byClause.length = 0;
        this.byLiteral.clear();
        break;
      case "decide":
      case "backtrack":
        this.scan = undefined;
    }
  }

  private watch(clause: number, literal: number): void {
    this.byClause[clause] = this.watchesOf(clause).concat(literal);
    if (!this.byLiteral.get(literal)?.add(clause)) this.byLiteral.set(literal, new Set([clause]));
  }

  private unwatch(clause: number, literal: number): void {
    this.byClause[clause] = this.watchesOf(clause).filter((watched) => watched !== literal);
    this.byLiteral.get(literal)?.delete(clause);
  }
}
