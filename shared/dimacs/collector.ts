// Collects what the scanner reads, and at the end settles what the header and the body disagree on.
// Invariant: the last item of clauseStarts is where the open clause starts in `literals`.
import { type Formula, MAX_LITERALS, MAX_VARIABLES } from "../formula.ts";
import { IntegerList } from "./integer-list.ts";
import type { Messages } from "./messages.ts";
import { encodeXor } from "./xor.ts";

export interface Header {
  variables: number;
  clauses: number;
  line: number;
}

export class ClauseCollector {
  readonly literals = new IntegerList();
  private readonly clauseStarts = new IntegerList();
  private readonly xors: Int32Array[] = [];
  /** Places in `literals` where a line ended inside a clause: more clause ends, if the file lacks its zeros. */
  private readonly lineBreaks = new IntegerList();
  private header: Header | undefined = undefined;
  /** The line of the header, with counts or without; 0 until there is one. */
  private headerLine = 0;
  /** The declared number of variables, or the highest found if that is more. */
  variableCount = 0;
  // The lines that warnings name; 0 until the thing has happened.
  private firstBreakLine = 0;
  private lastBreakLine = 0;
  private highVariableLine = 0;
  private extraClauseLine = 0;
  private strayZeroLine = 0;
  private wrappedXorLine = 0;

  constructor(private readonly messages: Messages) {
    this.clauseStarts.push(0);
  }

  /** The header of an incremental file has no counts. */
  declare(header: Header | { line: number }): void {
    if (this.headerLine > 0) {
      throw this.messages.error(
        `a second header, after line ${this.headerLine}; give one formula a file`,
        header.line,
      );
    }
    if (!this.isEmpty()) throw this.messages.error("the header must come before the clauses", header.line);
    this.headerLine = header.line;
    if (!("variables" in header)) return;
    this.header = header;
    this.variableCount = header.variables;
  }

  /** Takes note of a variable, which may be the highest so far. */
  admit(variable: number, line: number): void {
    if (variable <= this.variableCount) return;
    this.variableCount = variable;
    this.highVariableLine ||= line;
  }

  addLiteral(literal: number): void {
    if (this.literals.size === this.literals.items.length) this.growLiterals();
    this.literals.push(literal);
  }

  endClause(line: number): void {
    const starts = this.clauseStarts;
    if (this.header !== undefined && this.count() >= this.header.clauses) {
      if (!this.clauseIsOpen()) {
        this.strayZeroLine ||= line;
        return;
      }
      this.extraClauseLine ||= line;
    }
    if (starts.size === starts.items.length) {
      this.requireRoom();
      starts.grow((this.header?.clauses ?? 0) + 1);
    }
    starts.items[starts.size++] = this.literals.size;
  }

  endLine(line: number): void {
    const breaks = this.lineBreaks;
    if (!this.clauseIsOpen() || (breaks.size > 0 && breaks.items[breaks.size - 1] === this.literals.size))
      return;
    breaks.push(this.literals.size);
    this.firstBreakLine ||= line;
    this.lastBreakLine = line;
  }

  addXor(literals: number[], firstLine: number, lastLine: number): void {
    if (lastLine > firstLine) this.wrappedXorLine ||= firstLine;
    if (this.header !== undefined && this.count() >= this.header.clauses) this.extraClauseLine ||= firstLine;
    this.xors.push(Int32Array.from(literals));
  }

  isEmpty(): boolean {
    return this.headerLine === 0 && this.literals.size === 0 && this.count() === 0;
  }

  finish(): Formula {
    if (this.headerLine === 0) {
      this.messages.warn(1, 'there is no "p cnf" header', "the counts are taken from the clauses");
    }
    this.closeClauses();
    if (this.header !== undefined) this.compareWith(this.header);
    const ownVariableCount = this.variableCount;
    const ownClauseCount = this.clauseStarts.size - 1;
    this.encodeXors();
    this.requireRoom();
    return {
      variableCount: this.variableCount,
      ownVariableCount,
      clauseCount: this.clauseStarts.size - 1,
      ownClauseCount,
      literals: this.literals.finish(),
      clauseStarts: this.clauseStarts.finish(),
      xors: this.xors,
    };
  }

  /** Clauses and XOR lines so far: a header counts both. */
  count(): number {
    return this.clauseStarts.size - 1 + this.xors.length;
  }

  clauseIsOpen(): boolean {
    return this.literals.size > this.clauseStarts.items[this.clauseStarts.size - 1];
  }

  private growLiterals(): void {
    this.requireRoom();
    // The clauses to come may be longer than those so far, hence the margin.
    const expected = (1.5 * this.literals.size * (this.header?.clauses ?? 0)) / this.clauseStarts.size;
    this.literals.grow(Math.min(expected, MAX_LITERALS + 1));
  }

  private requireRoom(): void {
    if (this.literals.size <= MAX_LITERALS && this.count() <= MAX_LITERALS) return;
    throw this.messages.error(`the formula is over the limit of ${MAX_LITERALS} (2^29) literals`);
  }

  /** Deals with missing zeros: at the end of the file, or at the ends of lines. */
  private closeClauses(): void {
    const lastIsOpen = this.clauseIsOpen();
    const hasNoZero = this.clauseStarts.size === 1;
    if (lastIsOpen) this.clauseStarts.push(this.literals.size);
    if (this.lineBreaks.size > 0 && this.count() !== this.header?.clauses) {
      const byLines = this.startsByLines();
      const fitsHeader = byLines.size - 1 + this.xors.length === this.header?.clauses;
      if (byLines.size > this.clauseStarts.size && (fitsHeader || hasNoZero)) {
        this.messages.warn(
          this.firstBreakLine,
          "lines lack their final 0",
          "each line is read as one clause",
        );
        Object.assign(this.clauseStarts, byLines);
        return;
      }
    }
    if (lastIsOpen) this.messages.warn(this.lastBreakLine, "the last clause lacks its final 0", "it is kept");
  }

  /** The clause starts if the end of a line ends a clause too. */
  private startsByLines(): IntegerList {
    const { items: breaks, size: breakCount } = this.lineBreaks;
    const merged = new IntegerList();
    let next = 0;
    for (const start of this.clauseStarts.items.subarray(0, this.clauseStarts.size)) {
      for (; next < breakCount && breaks[next] <= start; next++) {
        if (breaks[next] < start) merged.push(breaks[next]);
      }
      merged.push(start);
    }
    return merged;
  }

  private compareWith(header: Header): void {
    const { messages } = this;
    if (this.count() < header.clauses && this.wrappedXorLine > 0) {
      throw messages.error("this XOR line seems to lack its final 0; add it", this.wrappedXorLine);
    }
    if (this.highVariableLine > 0) {
      const problem = `the header declares ${header.variables} variables, but they go up to ${this.variableCount}`;
      messages.warn(this.highVariableLine, problem, "all are read");
    }
    const counts = `the header declares ${header.clauses} clauses, but the file has ${this.count()}`;
    if (this.count() > header.clauses)
      messages.warn(this.extraClauseLine || header.line, counts, "all are read");
    if (this.count() < header.clauses) {
      messages.warn(header.line, `${counts}, so it may be cut short`, "those are read");
    }
    if (this.strayZeroLine > 0) {
      messages.warn(this.strayZeroLine, "a lone 0 follows the declared clauses", "it is ignored");
    }
  }

  private encodeXors(): void {
    const newVariable = (): number => {
      if (this.variableCount < MAX_VARIABLES) return ++this.variableCount;
      throw this.messages.error(
        `with its XOR lines, the formula is over the limit of ${MAX_VARIABLES} variables`,
      );
    };
    const addClause = (clause: number[]): void => {
      for (const literal of clause) this.addLiteral(literal);
      this.clauseStarts.push(this.literals.size);
    };
    for (const xor of this.xors) encodeXor(xor, newVariable, addClause);
  }
}
