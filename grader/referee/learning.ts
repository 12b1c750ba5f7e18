// What stage 4 remembers from one conflict to the next.
import { type Derivation, deriveFirstUip } from "./derivation.ts";
import { SEARCH_KINDS, type TraceEvent } from "./events.ts";
import type { ClauseRecord, Position } from "./position.ts";
import { ActivityRanking, QueueRanking, type Ranking } from "./ranking.ts";
import { Schedule } from "./schedule.ts";
import type { Settings } from "./settings.ts";

interface Reduction {
  /** The clauses that may go. */
  candidates: Set<ClauseRecord>;
  /** Those that went, with their glue. */
  deleted: Map<ClauseRecord, number>;
}

export class Learning {
  readonly schedule: Schedule;
  readonly vsids: ActivityRanking;
  /** Undefined until the `order` line. */
  vmtf: QueueRanking | undefined;
  /** By variable: the literal that was true last. */
  readonly phases = new Map<number, number>();
  readonly glues = new Map<ClauseRecord, number>();
  /** Learned or resolved with since the last reduction. */
  readonly used = new Set<ClauseRecord>();
  /** Of the latest conflict. */
  derivation: Derivation | undefined;
  /** The clauses of the `resolve` lines since that conflict. */
  opened: number[] = [];
  /** Its `bump` line. */
  bumped: number[] | undefined;
  /** From a `reduce` line until the search moves on. */
  reduction: Reduction | undefined;

  constructor(
    private readonly position: Position,
    private readonly settings: Settings,
  ) {
    this.schedule = new Schedule(settings);
    this.vsids = new ActivityRanking(position.variableCount, settings.decay);
  }

  get heuristic(): "vsids" | "vmtf" {
    const { decision } = this.settings;
    return decision === "vsids" || (decision !== "vmtf" && this.schedule.stable) ? "vsids" : "vmtf";
  }

  get ranking(): Ranking | undefined {
    return this[this.heuristic];
  }

  /** Called once the position has taken the event. */
  apply(event: TraceEvent, ticks: number): void {
    const { position, schedule } = this;
    if (SEARCH_KINDS.has(event.kind)) this.reduction = undefined;
    switch (event.kind) {
      case "order":
        this.vmtf = new QueueRanking(event.variables);
        break;
      case "conflict":
        this.opened = [];
        this.bumped = undefined;
        if (position.level > 0) this.derivation = deriveFirstUip(position, position.clause(event.clause));
        break;
      case "resolve":
        this.opened.push(event.clause);
        break;
      case "bump":
        this.bumped = event.variables;
        break;
      case "learn":
        this.learn(position.clause(event.clause), this.derivation as Derivation);
        break;
      case "restart":
        schedule.restarted();
        break;
      case "reduce":
        schedule.reduced();
        this.reduction = { candidates: new Set(this.candidates()), deleted: new Map() };
        this.used.clear();
        break;
      case "delete": {
        const clause = position.clause(event.clause);
        this.reduction?.deleted.set(clause, this.glues.get(clause) ?? 0);
        this.glues.delete(clause);
        break;
      }
      case "mode":
        if (schedule.stable !== (event.mode === "stable")) schedule.switched(ticks);
    }
  }

  private learn(clause: ClauseRecord, derivation: Derivation): void {
    const glue = new Set(clause.literals.map((literal) => this.position.levelOf(literal))).size;
    this.glues.set(clause, glue);
    for (const each of [clause, ...derivation.used]) this.used.add(each);
    this.ranking?.bump([...derivation.met]);
    this.schedule.learned(glue);
  }

  private candidates(): ClauseRecord[] {
    const { keptGlue, usedGlue } = this.settings;
    return [...this.glues]
      .filter(([clause, glue]) => glue > keptGlue && (glue > usedGlue || !this.used.has(clause)))
      .map(([clause]) => clause)
      .filter((clause) => clause.literals.length > 2 && this.position.impliedBy(clause) === undefined);
  }
}
