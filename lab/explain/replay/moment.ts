// The state of the search just after one step.
import type { Assignment, Clause, History, Step } from "./types.ts";

export type ClauseState = "satisfied" | "false" | "unit" | "open";

export class Moment {
  readonly step: Step;
  readonly trail: Assignment[] = [];
  private readonly byVariable = new Map<number, Assignment>();

  /** With `asking`, the drawing leaves out what would answer a question: unit clauses, and a conflict's analysis. */
  constructor(
    readonly history: History,
    readonly index: number,
    readonly asking?: { withFocus: boolean },
  ) {
    const step = history.steps[index];
    const conflict = asking && step.conflict && { ...step.conflict, analysis: undefined };
    this.step = conflict ? { ...step, conflict } : step;
    for (let entry = this.step.top; entry !== undefined; entry = entry.below) {
      this.trail.push(entry);
      this.byVariable.set(Math.abs(entry.literal), entry);
    }
    this.trail.reverse();
  }

  /** What the step is, or would have been if it had not broken a rule. */
  get attempt(): string {
    return this.step.kind === "failure" ? (this.step.word ?? "failure") : this.step.kind;
  }

  before(): Moment {
    return new Moment(this.history, Math.max(0, this.index - 1));
  }

  assignmentOf(literal: number): Assignment | undefined {
    return this.byVariable.get(Math.abs(literal));
  }

  valueOfLiteral(literal: number): "true" | "false" | "free" {
    const assignment = this.assignmentOf(literal);
    if (assignment === undefined) return "free";
    return assignment.literal === literal ? "true" : "false";
  }

  liveClauses(): Clause[] {
    const { index } = this;
    return [...this.history.clauses.values()].filter(
      (each) => each.addedAt <= index && index < each.deletedAt,
    );
  }

  stateOf({ literals, tautology }: Clause): ClauseState {
    if (tautology) return "satisfied";
    let free = 0;
    for (const literal of literals) {
      const value = this.valueOfLiteral(literal);
      if (value === "true") return "satisfied";
      if (value === "free") free++;
    }
    return free === 0 ? "false" : free === 1 ? "unit" : "open";
  }

  watchesOf({ watches }: Clause): readonly number[] {
    return watches.findLast(({ step }) => step <= this.index)?.literals ?? [];
  }

  /** The clause that the step is about. */
  focus(): Clause | undefined {
    if (this.asking?.withFocus === false) return undefined;
    const { numbers, conflict } = this.step;
    const { clauses } = this.history;
    if (this.attempt === "propagate") return clauses.get(numbers[1]);
    const namesClause = ["conflict", "visit", "move", "resolve", "learn", "delete"].includes(this.attempt);
    if (namesClause || (this.attempt === "watch" && numbers.length <= 2)) return clauses.get(numbers[0]);
    if (this.step.kind === "failure" && conflict === undefined) return this.overlooked();
    const learned = clauses.get(conflict?.learned?.number ?? 0);
    return learned !== undefined && learned.addedAt <= this.index ? learned : conflict?.clause;
  }

  /** The clause that a wrong decision or answer most likely passed over. */
  private overlooked(): Clause | undefined {
    const first = (state: ClauseState): Clause | undefined =>
      this.liveClauses().find((clause) => this.stateOf(clause) === state);
    return first("false") ?? first("unit") ?? (this.attempt === "answer" ? first("open") : undefined);
  }
}
