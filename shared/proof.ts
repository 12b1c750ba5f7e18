// Writes DRAT: each added clause follows from the clauses before it, and the empty clause ends a refutation.
import { type ByteSink, ByteWriter } from "./byte-writer.ts";
import { type Literal, toDimacs } from "./literal.ts";

export type ProofFormat = "text" | "binary";

/** Where a solver reports clauses. Each is literals[start .. end), in the solver's own literal codes. */
export interface Proof {
  add(literals: ArrayLike<Literal>, start: number, end: number): void;
  delete(literals: ArrayLike<Literal>, start: number, end: number): void;
}

const ADD = 0x61;
const DELETE = 0x64;
const SPACE = 0x20;

export class DratWriter implements Proof {
  private readonly output: ByteWriter;
  private readonly binary: boolean;

  constructor(sink: ByteSink, format: ProofFormat = "text") {
    this.output = new ByteWriter(sink);
    this.binary = format === "binary";
  }

  add(literals: ArrayLike<Literal>, start: number, end: number): void {
    if (this.binary) this.output.byte(ADD);
    this.clause(literals, start, end);
  }

  delete(literals: ArrayLike<Literal>, start: number, end: number): void {
    this.output.byte(DELETE);
    if (!this.binary) this.output.byte(SPACE);
    this.clause(literals, start, end);
  }

  flush(): void {
    this.output.flush();
  }

  private clause(literals: ArrayLike<Literal>, start: number, end: number): void {
    const output = this.output;
    for (let position = start; position < end; position++) {
      if (this.binary) {
        // Binary DRAT numbers literals as we do, in groups of seven bits, lowest first.
        let rest = literals[position];
        for (; rest > 0x7f; rest >>= 7) output.byte((rest & 0x7f) | 0x80);
        output.byte(rest);
      } else {
        output.number(toDimacs(literals[position]));
        output.byte(SPACE);
      }
    }
    if (this.binary) output.byte(0);
    else output.text("0\n");
  }
}
