// Solvers tell one search in many ways. This retells each in the ladder's way, so that one set of rules and one
// viewer serve them all.
// Invariant: it accepts nothing. What it cannot retell goes on as it is, for a rule to object to; what it leaves out
// changes neither the assignment nor the clauses.
import type { EventKind, EventOf, Step, TraceEvent } from "../events.ts";
import { numbered } from "../naming.ts";
import type { Replay } from "../replay.ts";
import { WatchedClauses } from "./watched-clauses.ts";

/** They account for our solver's work, or belong to its choices. */
const UNJUDGED: ReadonlySet<EventKind> = new Set([
  ...(["scan", "visit", "watchers", "ticks"] as const),
  ...(["order", "resolve", "bump", "marks", "reduce", "mode"] as const),
]);
/** What may follow a conflict in stage 4, in any order, before the search goes on. */
const AFTER_CONFLICT: ReadonlySet<EventKind> = new Set(["learn", "backtrack", "restart", "watch", "delete"]);

/** To judge a step, read this far past it: the steps that follow a conflict are judged together. */
export const LINES_OF_A_CONFLICT = 2000;

function retold(step: Step, event: TraceEvent): Step {
  return { ...step, event };
}

export class Translator {
  readonly watched: WatchedClauses;
  private held: Step[] = [];
  /** Our number of each learned clause, by the solver's. */
  private readonly numbers = new Map<number, number>();

  constructor(private readonly replay: Replay) {
    this.watched = new WatchedClauses(replay);
  }

  /** The replay must take each step before the next is asked for. */
  *translate(step: Step): Generator<Step> {
    const { kind } = step.event;
    if (UNJUDGED.has(kind)) return;
    if (this.replay.owed.step === "learn" && AFTER_CONFLICT.has(kind)) return void this.held.push(step);
    yield* this.release();
    yield* this.single(step);
  }

  /** The steps that followed a conflict: the clause first, then the jump, and then the rest. */
  *release(): Generator<Step> {
    const { held, replay } = this;
    if (held.length === 0) return;
    this.held = [];
    const ofKind = (kind: EventKind): Step[] => held.filter(({ event }) => event.kind === kind);
    for (const step of ofKind("learn")) yield* this.single(step);
    const [restart] = ofKind("restart");
    const jumps = ofKind("backtrack");
    for (const step of jumps) {
      const { owed } = replay;
      // A restart may take the place of the jump, if it goes further.
      if (restart && owed.step === "jump" && (step.event as EventOf<"backtrack">).level < owed.to)
        yield { ...retold(step, { kind: "backtrack", level: owed.to }), text: "" };
      if (restart && replay.owed.step === "assert") yield restart;
      yield* this.single(step);
    }
    for (const step of held.filter(({ event }) => event.kind === "watch" || event.kind === "delete"))
      yield* this.single(step);
  }

  private *single(step: Step): Generator<Step> {
    const event = this.eventOf(this.withNumber(step.event));
    if (event !== undefined) yield retold(step, event);
  }

  private withNumber(event: TraceEvent): TraceEvent {
    const { position, settings } = this.replay;
    if (event.named === undefined) {
      if (!("clause" in event) || event.kind === "learn") return event;
      return { ...event, clause: this.numbers.get(event.clause) ?? event.clause };
    }
    // DPLL may work on a simplified copy. Analysis needs whole reasons, but for what is false for good.
    const isCopy = settings.stage !== "cdcl" && (event.kind === "propagate" || event.kind === "conflict");
    const isFalseForGood = (literal: number): boolean =>
      position.isFalse(literal) && position.levelOf(literal) === 0;
    const found = numbered(position, event, isCopy ? (literal) => position.isFalse(literal) : isFalseForGood);
    if (found.named === undefined || settings.stage !== "cdcl") return found;
    // Clauses that differ only in such literals are equal, and a deletion may have taken the one for the other.
    const named = event.named.filter((literal) => !isFalseForGood(literal));
    const equal = numbered(position, { ...event, named }, isFalseForGood);
    return equal.named === undefined ? equal : event;
  }

  private eventOf(event: TraceEvent): TraceEvent | undefined {
    const { owed, position, settings } = this.replay;
    switch (event.kind) {
      case "decide":
        return owed.step === "flip" ? { ...event, kind: "flip" } : event;
      case "pure":
        return position.isTrue(event.literal) ? undefined : event;
      case "propagate":
        return this.isRepeated(event) ? undefined : event;
      case "backtrack":
        if (owed.step === "unsat") return undefined;
        if (settings.stage !== "cdcl") return this.chronological(event);
        return event.level === position.level ? undefined : event;
      case "learn":
        return owed.step === "unsat" && event.literals.length === 0 ? undefined : this.learned(event);
      case "watch":
      case "move":
        return this.watched.follows(event) ? event : undefined;
      default:
        return event;
    }
  }

  /** Two clauses may force one literal, and a solver may find both before it assigns it. */
  private isRepeated({ literal, clause }: EventOf<"propagate">): boolean {
    const { position } = this.replay;
    if (!position.isTrue(literal)) return false;
    const others = position.clause(clause)?.literals.filter((each) => !position.isFalse(each));
    return others?.length === 1 && others[0] === literal;
  }

  /** A recursive search counts a level for each second branch too, and may leave them one by one. */
  private chronological(event: EventOf<"backtrack">): TraceEvent | undefined {
    const { owed, position } = this.replay;
    if (owed.step !== "undo") return event;
    const below = position.level - 1;
    const flips = position.trail.filter(({ how, level }) => how === "flip" && level <= below).length;
    if (event.level > below + flips) return undefined;
    return event.level === below + flips ? { ...event, level: below } : event;
  }

  /** With each literal once, the latest first, and under the next number. */
  private learned({ clause, literals }: EventOf<"learn">): TraceEvent {
    const { position } = this.replay;
    const next = position.clauses.length + 1;
    const isTaken = clause < 1 || position.clause(clause)?.learned === false;
    if (!isTaken) this.numbers.set(clause, next);
    const ordered = [...new Set(literals)].sort(
      (one, other) => position.levelOf(other) - position.levelOf(one),
    );
    return { kind: "learn", clause: isTaken ? clause : next, literals: ordered };
  }
}
