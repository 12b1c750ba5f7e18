// All that the trace has said so far. It takes an event only after the rules have allowed it.
import type { Formula } from "../../shared/formula.ts";
import { listTicks } from "../../shared/ticks.ts";
import { SEARCH_KINDS, type TraceEvent } from "./events.ts";
import { Learning } from "./learning.ts";
import { Position } from "./position.ts";
import { Scanning } from "./scanning.ts";
import type { Settings } from "./settings.ts";

/** The step that the search owes before it may go on. */
type Owed =
  | { step: "nothing" }
  /** After a conflict at level 0. */
  | { step: "unsat" }
  /** Stages 1 to 3, after a conflict above level 0. */
  | { step: "undo" | "flip"; decision: number }
  /** Stage 4, after such a conflict. */
  | { step: "learn" }
  /** A jump may take several backtracks. It goes from the level `from` to the level `to`. */
  | { step: "jump" | "assert"; clause: number; from: number; to: number }
  /** After a restart or a switch of mode. */
  | { step: "root" };

const NOTHING: Owed = { step: "nothing" };

export class Replay {
  readonly position: Position;
  readonly scanning = new Scanning();
  readonly learning: Learning;
  owed: Owed = NOTHING;
  /** The learned clause that the search's latest step asserted. It may still be getting its watches. */
  asserted: number | undefined;
  /** Whether anything has been assigned or scanned yet. */
  started = false;
  answer: "SAT" | "UNSAT" | "UNKNOWN" | undefined;
  /** What the events so far cost in stage 4, by the table in shared/ticks.ts. */
  ticks = 0;

  constructor(
    formula: Formula,
    readonly settings: Settings,
  ) {
    this.position = new Position(formula);
    this.learning = new Learning(this.position, settings);
  }

  /** Whether `scan` and `visit` lines can be relied on. */
  get scans(): boolean {
    return this.settings.strict || this.scanning.reportsScans;
  }

  /** Whether propagation goes by watch lists. Stage 4 in another language may leave its watches out. */
  get watches(): boolean {
    const { stage, strict } = this.settings;
    return stage === "watched" || (stage === "cdcl" && (strict || this.scanning.reportsWatches));
  }

  /** Undefined if the trace does not show all the work. */
  get knownTicks(): number | undefined {
    return this.scans && this.watches && this.settings.decision !== "dlis" ? this.ticks : undefined;
  }

  apply(event: TraceEvent): void {
    this.ticks += this.costOf(event);
    if (SEARCH_KINDS.has(event.kind))
      this.asserted = this.owed.step === "assert" ? this.owed.clause : undefined;
    this.owed = this.owedAfter(event);
    this.updatePosition(event);
    this.scanning.apply(event);
    if (this.settings.stage === "cdcl") this.learning.apply(event, this.ticks);
  }

  private updatePosition(event: TraceEvent): void {
    const { position } = this;
    if (event.kind === "decide" || event.kind === "pure" || event.kind === "flip") {
      position.assign(event.literal, event.kind);
    } else if (event.kind === "propagate") {
      position.assign(event.literal, event.kind, position.clause(event.clause));
    } else if (event.kind === "backtrack") {
      for (const literal of position.backtrack(event.level)) {
        this.scanning.scanned.delete(-literal);
        this.learning.phases.set(Math.abs(literal), literal);
      }
    } else if (event.kind === "learn") position.add(event.literals, true);
    else if (event.kind === "delete") position.remove(position.clause(event.clause));
    else if (event.kind === "answer") this.answer = event.status;
    this.started ||= position.trail.length > 0;
  }

  private owedAfter(event: TraceEvent): Owed {
    const { owed, position, settings } = this;
    switch (event.kind) {
      case "conflict":
        if (position.level === 0) return { step: "unsat" };
        if (settings.drill === "propagate") return NOTHING;
        if (settings.stage === "cdcl") return { step: "learn" };
        return { step: "undo", decision: position.decisions[position.level - 1] };
      case "learn": {
        if (settings.drill === "analyze") return NOTHING;
        const levels = event.literals.slice(1).map((literal) => position.levelOf(literal));
        const to = levels.reduce((highest, level) => Math.max(highest, level), 0);
        return { step: "jump", clause: event.clause, from: position.level, to };
      }
      case "backtrack":
        if (owed.step === "undo") return { ...owed, step: "flip" };
        if (owed.step === "jump") return event.level === owed.to ? { ...owed, step: "assert" } : owed;
        return owed.step === "root" && event.level > 0 ? owed : NOTHING;
      case "restart":
      case "mode":
        return position.level > 0 && claimsFixpoint(this, event) ? { step: "root" } : NOTHING;
      case "flip":
      case "propagate":
        return NOTHING;
      default:
        return owed;
    }
  }

  private costOf(event: TraceEvent): number {
    if (event.kind === "scan") return listTicks(2 * this.scanning.watchersOf(event.literal).size);
    if (event.kind === "bump") return event.variables.length;
    const { kind } = event;
    return Number(
      kind === "visit" || kind === "move" || kind === "resolve" || kind === "propagate" || kind === "decide",
    );
  }
}

/** The events that may claim that propagation is over: see `claimsFixpoint`. */
export const FIXPOINTS = ["decide", "restart", "reduce", "mode", "answer"] as const;

export function claimsFixpoint(replay: Replay, event: TraceEvent): boolean {
  if (replay.settings.open) return event.kind === "decide";
  if (event.kind === "answer") return event.status === "SAT";
  // The first `mode` line only says where the search starts.
  return event.kind !== "mode" || replay.learning.schedule.stable !== (event.mode === "stable");
}
