// Which clauses' watches the open rules follow, and which of those may be breaking the invariant.
import type { EventOf } from "../events.ts";
import type { ClauseRecord } from "../position.ts";
import type { Replay } from "../replay.ts";

function keyOf({ literals }: ClauseRecord): string {
  return literals.toSorted().join();
}

export class WatchedClauses {
  /** Those that lack a watch, or were given a false one. The others break the invariant only on the current level. */
  readonly doubtful = new Set<ClauseRecord>();
  private repeated: Set<ClauseRecord> | undefined;

  constructor(private readonly replay: Replay) {
    if (replay.settings.stage === "watched")
      for (const clause of replay.position.clauses) this.doubtful.add(clause);
  }

  /** A solver may keep short clauses in lists of their own, and drop those that are repeated or true for good. */
  needsWatches(clause: ClauseRecord): boolean {
    const { position } = this.replay;
    const left = clause.literals.filter((literal) => position.levelOf(literal) !== 0);
    return this.isFollowed(clause) && left.length > 2 && !position.isSettled(clause);
  }

  /** Whether the rules are to see this step. */
  follows(event: EventOf<"watch" | "move">): boolean {
    const { position, scanning, settings } = this.replay;
    if (settings.stage !== "watched" && settings.stage !== "cdcl") return false;
    if (!settings.open?.techniques.includes("watches")) return false;
    if (event.named !== undefined) return !event.named.some((literal) => event.named?.includes(-literal));
    const clause = position.clause(event.clause);
    if (clause === undefined) return true;
    if (!this.isFollowed(clause)) return false;
    if (event.kind === "watch") this.doubtful.add(clause);
    // Stage 4 need not report watches, for any clause.
    return (
      event.kind === "watch" || settings.stage === "watched" || scanning.watchesOf(event.clause).length > 0
    );
  }

  /** Literals cannot tell equal clauses apart. */
  private isFollowed(clause: ClauseRecord): boolean {
    this.repeated ??= this.findRepeated();
    return clause.active && clause.literals.length > 2 && !this.repeated.has(clause);
  }

  private findRepeated(): Set<ClauseRecord> {
    const first = new Map<string, ClauseRecord>();
    const repeated = new Set<ClauseRecord>();
    for (const clause of this.replay.position.clauses) {
      const key = keyOf(clause);
      const earlier = first.get(key);
      if (earlier === undefined) first.set(key, clause);
      else repeated.add(earlier).add(clause);
    }
    return repeated;
  }
}
