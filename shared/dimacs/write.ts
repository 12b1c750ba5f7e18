// Writes clean DIMACS, which every solver reads: an exact header, then one clause a line.
import { type ByteSink, ByteWriter, MemorySink } from "../byte-writer.ts";
import type { Formula } from "../formula.ts";
import { encodeUtf8 } from "../text.ts";

const SPACE = 0x20;

export class DimacsWriter {
  private readonly output: ByteWriter;

  constructor(sink: ByteSink, variableCount: number, clauseCount: number, comments: readonly string[] = []) {
    const lines = comments.flatMap((comment) => comment.split(/\r\n?|\n/)).map((line) => `c ${line}\n`);
    sink(encodeUtf8(`${lines.join("")}p cnf ${variableCount} ${clauseCount}\n`));
    this.output = new ByteWriter(sink);
  }

  clause(literals: ArrayLike<number>, start = 0, end = literals.length): void {
    for (let position = start; position < end; position++) {
      this.output.number(literals[position]);
      this.output.byte(SPACE);
    }
    this.output.text("0\n");
  }

  flush(): void {
    this.output.flush();
  }
}

/** XOR lines are written as the clauses that encode them, helper variables included. */
export function writeDimacs(formula: Formula, sink: ByteSink, comments: readonly string[] = []): void {
  const { literals, clauseStarts, clauseCount } = formula;
  const writer = new DimacsWriter(sink, formula.variableCount, clauseCount, comments);
  for (let clause = 0; clause < clauseCount; clause++) {
    writer.clause(literals, clauseStarts[clause], clauseStarts[clause + 1]);
  }
  writer.flush();
}

/** For small formulas only. */
export function dimacsText(formula: Formula, comments: readonly string[] = []): string {
  const sink = new MemorySink();
  writeDimacs(formula, sink.write, comments);
  return sink.text();
}
