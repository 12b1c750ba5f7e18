// Replays the events once. It judges nothing, and takes any line in its stride: the referee does the judging.
// The step that broke a rule is not carried out, so that the page shows the state that the rule was tested on.
import { type Settings, settingsFor } from "../../../grader/referee/settings.ts";
import type { PackedEvent, PageData } from "../data.ts";
import { analyse } from "./analysis.ts";
import type { Assignment, Branch, Clause, Conflict, History, Step } from "./types.ts";

class Replay implements History {
  readonly settings: Settings;
  readonly steps: Step[] = [];
  readonly clauses = new Map<number, Clause>();
  readonly branches: Branch[] = [{ kind: "root", literal: 0, step: 0, parent: undefined, children: [] }];
  readonly conflicts: Conflict[] = [];
  private readonly byVariable = new Map<number, Assignment>();
  private readonly events: PackedEvent[];
  private top: Assignment | undefined;
  private level = 0;
  private mode: string | undefined;
  private conflict: Conflict | undefined;
  private resolved = 0;
  private scanning: number | undefined;
  private skipping: boolean;

  constructor(readonly data: PageData) {
    const { events, failure, cut } = data;
    this.settings = settingsFor(data.stage, data.options);
    this.events = failure?.event === undefined ? events : [...events, failure.event];
    for (const [number, literals] of data.clauses) this.addClause(number, literals, false);
    this.skipping = true;
    for (const event of data.prelude ?? []) this.take(event, 0);
    this.skipping = false;
    this.record([0, "start", []]);
    for (const [index, event] of events.entries()) this.take(event, index);
    const lastLine = events.at(-1)?.[0] ?? 0;
    if (failure !== undefined) {
      if (["bump", "learn"].includes(failure.event?.[1] ?? "")) this.recordResolutions();
      this.record([failure.line ?? lastLine, "failure", failure.event?.[2] ?? [], failure.event?.[1]]);
    } else if (cut !== undefined) this.record([lastLine, "cut", []]);
  }

  private take(event: PackedEvent, index: number): void {
    const [, kind, numbers, word] = event;
    const [first, second, third] = numbers;
    // The starting order of VMTF is no step: only the scores read it.
    if (kind === "order") return;
    const last = this.steps.at(-1);
    if (kind === "mode") {
      const switches = this.mode !== undefined || this.conflicts.length > 0;
      this.mode = word;
      if (!switches) return;
    }
    // A run of `watch` lines is one step, and so is a reduction with its `delete` lines.
    const joins = kind === "watch" ? last?.kind === kind : kind === "delete" && last?.kind === "reduce";
    const step = this.steps.length - (joins ? 1 : 0);
    const clause = this.clauses.get(first);
    if (!["visit", "move", "propagate", "conflict"].includes(kind)) this.scanning = undefined;
    if (kind === "bump" || kind === "learn") this.recordResolutions();

    if (kind === "decide" || kind === "pure" || kind === "flip") this.assign(kind, first, undefined);
    else if (kind === "propagate") this.assign(kind, first, this.clauses.get(second));
    else if (kind === "conflict" && clause !== undefined) this.meetConflict(clause, index);
    else if (kind === "backtrack") this.backtrack(first);
    else if (kind === "learn") this.addClause(first, numbers.slice(1), true);
    else if (kind === "delete" && clause !== undefined) clause.deletedAt = step;
    else if (kind === "scan") this.scanning = first;
    else if (kind === "watch") this.rewatch(clause, step, (old) => [...old, second]);
    else if (kind === "move")
      this.rewatch(clause, step, (old) => old.map((at) => (at === second ? third : at)));
    else if (kind === "unwatch-all")
      for (const each of this.clauses.values()) this.rewatch(each, step, () => []);
    else if ((kind === "restart" || kind === "mode") && this.level > 0) this.endBranch("restart");
    else if (kind === "answer" && word === "SAT") this.endBranch("model");

    if (!joins) this.record(event);
    else if (last?.numbers.at(-1) !== first) last?.numbers.push(first);
  }

  private record([line, kind, given, word]: PackedEvent): void {
    if (this.skipping) return;
    const { top, level, mode, conflict, resolved, scanning } = this;
    const numbers = kind === "watch" ? given.slice(0, 1) : [...given];
    this.steps.push({ kind, line, numbers, word, top, level, mode, conflict, resolved, scanning });
  }

  private addClause(number: number, given: readonly number[], learned: boolean): void {
    if (this.clauses.has(number)) return;
    const distinct = new Set(given);
    const literals = [...distinct];
    const tautology = literals.some((literal) => distinct.has(-literal));
    const addedAt = this.steps.length;
    this.clauses.set(number, {
      number,
      literals,
      learned,
      tautology,
      addedAt,
      deletedAt: Infinity,
      watches: [],
    });
  }

  private rewatch(clause: Clause | undefined, step: number, change: (old: number[]) => number[]): void {
    const old = clause?.watches.at(-1)?.literals ?? [];
    const literals = change(old);
    if (old.length > 0 || literals.length > 0) clause?.watches.push({ step, literals });
  }

  /** The assignments that make literals of the clause false. */
  private causesOf(literals: readonly number[]): Assignment[] {
    return literals.flatMap((literal) => {
      const assignment = this.byVariable.get(Math.abs(literal));
      return assignment?.literal === -literal ? [assignment] : [];
    });
  }

  private get branch(): Branch {
    return this.top?.branch ?? this.branches[0];
  }

  private endBranch(kind: "conflict" | "model" | "restart"): void {
    if (this.branch.children.length === 0) this.branch.end ??= { kind, step: this.steps.length };
  }

  private assign(kind: Assignment["kind"], literal: number, reason: Clause | undefined): void {
    if (this.byVariable.has(Math.abs(literal))) return;
    const { top: below } = this;
    const step = this.steps.length;
    const asserts = reason !== undefined && reason.number === this.conflict?.learned?.number;
    let { branch } = this;
    if (kind === "decide" || kind === "flip" || asserts) {
      const parent = branch;
      branch = {
        kind: kind === "decide" || kind === "flip" ? kind : "assert",
        literal,
        step,
        parent,
        children: [],
      };
      parent.children.push(branch);
      this.branches.push(branch);
    }
    if (kind === "decide") this.level++;
    const causes = this.causesOf(reason?.literals ?? []);
    const position = (below?.position ?? -1) + 1;
    this.top = { literal, level: this.level, position, step, kind, reason, causes, below, branch };
    this.byVariable.set(Math.abs(literal), this.top);
    this.conflict = undefined;
  }

  private backtrack(level: number): void {
    if (level < 0 || level > this.level) return;
    for (; this.top !== undefined && this.top.level > level; this.top = this.top.below) {
      this.byVariable.delete(Math.abs(this.top.literal));
    }
    this.level = level;
  }

  private meetConflict(clause: Clause, index: number): void {
    let next = index + 1;
    while (["order", "bump"].includes(this.events[next]?.[1])) next++;
    const [, kind, numbers] = this.events[next] ?? [0, "", []];
    const learned = kind === "learn" ? { number: numbers[0], literals: numbers.slice(1) } : undefined;
    const aboveZero = learned?.literals.filter((each) => this.byVariable.get(Math.abs(each))?.level !== 0);
    const causes = this.causesOf(clause.literals);
    const analysis = this.data.stage === "cdcl" ? analyse(causes, aboveZero) : undefined;
    const { level, steps, conflicts } = this;
    this.conflict = {
      number: conflicts.length + 1,
      step: steps.length,
      level,
      clause,
      causes,
      learned,
      analysis,
    };
    this.resolved = 0;
    conflicts.push(this.conflict);
    this.endBranch("conflict");
  }

  /** One step for each resolution up to the first UIP, and one for all of the minimisation. */
  private recordResolutions(): void {
    if (this.conflict?.analysis === undefined) return;
    const { pivots, minimised } = this.conflict.analysis;
    const { line } = this.steps[this.conflict.step];
    while (this.resolved < pivots.length) {
      const { reason } = pivots[this.resolved++];
      this.record([line, "resolve", [reason?.number ?? 0]]);
    }
    if (this.resolved === pivots.length + minimised.length) return;
    this.resolved += minimised.length;
    this.record([line, "minimise", []]);
  }
}

export function replay(data: PageData): History {
  return new Replay(data);
}
