// The clauses and the assignment, as the trace so far has left them. Literals are signed DIMACS numbers.
// Invariant: each clause's two counts agree with the assignment, and `pending` holds the unit and false clauses.
import { clausesOf, type Formula } from "../../shared/formula.ts";

export interface ClauseRecord {
  readonly number: number;
  /** Each once. */
  readonly literals: readonly number[];
  readonly learned: boolean;
  /** False for a tautology, and once deleted. */
  active: boolean;
  trueCount: number;
  falseCount: number;
}

export interface Assignment {
  readonly literal: number;
  readonly level: number;
  readonly how: "decide" | "propagate" | "pure" | "flip";
  readonly reason: ClauseRecord | undefined;
  /** Its index in the trail. */
  readonly place: number;
}

const NO_CLAUSES: readonly ClauseRecord[] = [];

export class Position {
  readonly variableCount: number;
  /** Clause n is at index n - 1. */
  readonly clauses: ClauseRecord[] = [];
  readonly trail: Assignment[] = [];
  readonly decisions: number[] = [];
  readonly pending = new Set<ClauseRecord>();
  private readonly byVariable: (Assignment | undefined)[];
  /** Literal l is at index l + variableCount. */
  private readonly byLiteral: (ClauseRecord[] | undefined)[];

  constructor(formula: Formula) {
    this.variableCount = formula.variableCount;
    this.byVariable = new Array(formula.variableCount + 1).fill(undefined);
    this.byLiteral = new Array(2 * formula.variableCount + 1).fill(undefined);
    for (const literals of clausesOf(formula)) this.add(literals, false);
  }

  get level(): number {
    return this.decisions.length;
  }

  clause(number: number): ClauseRecord {
    return this.clauses[number - 1];
  }

  holders(literal: number): readonly ClauseRecord[] {
    return this.byLiteral[literal + this.variableCount] ?? NO_CLAUSES;
  }

  /** How the literal's variable got its value, if it has one. */
  assignmentOf(literal: number): Assignment | undefined {
    return this.byVariable[Math.abs(literal)];
  }

  /** -1 for a free literal. */
  levelOf(literal: number): number {
    return this.assignmentOf(literal)?.level ?? -1;
  }

  /** The literal on the trail that has this clause as its reason, if one does. */
  impliedBy(clause: ClauseRecord): number | undefined {
    return clause.literals.find((literal) => this.assignmentOf(literal)?.reason === clause);
  }

  /** Whether it is satisfied at level 0, and so for good. */
  isSettled({ literals }: ClauseRecord): boolean {
    return literals.some((literal) => this.isTrue(literal) && this.levelOf(literal) === 0);
  }

  isTrue(literal: number): boolean {
    return this.assignmentOf(literal)?.literal === literal;
  }

  isFalse(literal: number): boolean {
    return this.isTrue(-literal);
  }

  isFree(literal: number): boolean {
    return this.assignmentOf(literal) === undefined;
  }

  freeVariables(): number[] {
    const free: number[] = [];
    for (let variable = 1; variable <= this.variableCount; variable++) {
      if (this.isFree(variable)) free.push(variable);
    }
    return free;
  }

  unsatisfied(): ClauseRecord[] {
    return this.clauses.filter((clause) => clause.active && clause.trueCount === 0);
  }

  /** The free literals of each unsatisfied clause. */
  liveClauses(): number[][] {
    return this.unsatisfied().map(({ literals }) => literals.filter((literal) => this.isFree(literal)));
  }

  add(given: readonly number[], learned: boolean): ClauseRecord {
    const distinct = new Set(given);
    const literals = distinct.size === given.length ? given : [...distinct];
    const clause: ClauseRecord = {
      number: this.clauses.length + 1,
      literals,
      learned,
      active: !literals.some((literal) => distinct.has(-literal)),
      trueCount: 0,
      falseCount: 0,
    };
    this.clauses.push(clause);
    for (const literal of literals) {
      if (this.isTrue(literal)) clause.trueCount++;
      if (this.isFalse(literal)) clause.falseCount++;
      const index = literal + this.variableCount;
      if (clause.active && !this.byLiteral[index]?.push(clause)) this.byLiteral[index] = [clause];
    }
    if (isPending(clause)) this.pending.add(clause);
    return clause;
  }

  remove(clause: ClauseRecord): void {
    clause.active = false;
    this.pending.delete(clause);
    for (const literal of clause.literals) {
      this.byLiteral[literal + this.variableCount] = this.holders(literal).filter(
        (other) => other !== clause,
      );
    }
  }

  assign(literal: number, how: Assignment["how"], reason?: ClauseRecord): void {
    if (how === "decide") this.decisions.push(literal);
    const assignment = { literal, level: this.level, how, reason, place: this.trail.length };
    this.trail.push(assignment);
    this.byVariable[Math.abs(literal)] = assignment;
    this.count(literal, 1);
  }

  /** Returns the literals that were freed. */
  backtrack(level: number): number[] {
    const kept = this.trail.findLastIndex((assignment) => assignment.level <= level) + 1;
    const freed = this.trail.splice(kept).map(({ literal }) => literal);
    this.decisions.length = level;
    for (const literal of freed) {
      this.byVariable[Math.abs(literal)] = undefined;
      this.count(literal, -1);
    }
    return freed;
  }

  private count(literal: number, change: number): void {
    for (const clause of this.holders(literal)) {
      const wasPending = isPending(clause);
      clause.trueCount += change;
      if (wasPending !== isPending(clause)) this.classify(clause);
    }
    for (const clause of this.holders(-literal)) {
      const wasPending = isPending(clause);
      clause.falseCount += change;
      if (wasPending !== isPending(clause)) this.classify(clause);
    }
  }

  private classify(clause: ClauseRecord): void {
    if (isPending(clause)) this.pending.add(clause);
    else this.pending.delete(clause);
  }
}

function isPending({ active, trueCount, falseCount, literals }: ClauseRecord): boolean {
  return active && trueCount === 0 && falseCount >= literals.length - 1;
}

export function isFalseClause({ falseCount, literals }: ClauseRecord): boolean {
  return falseCount === literals.length;
}

const ITEMS_SHOWN = 16;

export function showList(items: Iterable<number | string>, separator = " "): string {
  const all = [...items];
  return all.slice(0, ITEMS_SHOWN).join(separator) + (all.length > ITEMS_SHOWN ? " …" : "");
}

export function showClause({ number, literals }: ClauseRecord): string {
  return `clause ${number} (${showList(literals)})`;
}
