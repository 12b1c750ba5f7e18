// Writes the trace: one line for each step of a search.
// A solver knows a clause by its place in memory, and the trace knows it by number. This writer translates.
import { type ByteSink, ByteWriter } from "./byte-writer.ts";
import { type Literal, positive, TRUE, toDimacs, type Variable } from "./literal.ts";
import type { OptionValue } from "./options.ts";

export const TRACE_VERSION = 1;

export class TraceWriter {
  private readonly output: ByteWriter;
  private readonly numbers = new Map<number, number>();
  private lastNumber = 0;

  /** With `withStates`, the solver's real assignment follows each backtrack: a pass over all the variables. */
  constructor(
    sink: ByteSink,
    private readonly withStates = false,
  ) {
    this.output = new ByteWriter(sink);
  }

  begin(stage: string, options: Readonly<Record<string, OptionValue>>, inputClauseCount: number): void {
    this.lastNumber = inputClauseCount;
    this.output.text(`satladder-trace ${TRACE_VERSION}\nstage ${stage}\n`);
    for (const [name, value] of Object.entries(options)) this.output.text(`option ${name} ${value}\n`);
  }

  /** Records which input clause (from 1) the solver keeps at this place. */
  nameClause(clause: number, number: number): void {
    this.numbers.set(clause, number);
  }

  /** Records that compaction moved a clause. */
  relocateClause(from: number, to: number): void {
    const number = this.numberOf(from);
    this.numbers.delete(from);
    this.numbers.set(to, number);
  }

  decide(literal: Literal): void {
    this.line("decide", toDimacs(literal));
  }

  propagate(literal: Literal, reason: number): void {
    this.line("propagate", toDimacs(literal), this.numberOf(reason));
  }

  pure(literal: Literal): void {
    this.line("pure", toDimacs(literal));
  }

  flip(literal: Literal): void {
    this.line("flip", toDimacs(literal));
  }

  conflict(clause: number): void {
    this.line("conflict", this.numberOf(clause));
  }

  backtrack(level: number): void {
    this.line("backtrack", level);
  }

  /** `values` is indexed by literal. */
  state(values: Int8Array): void {
    if (!this.withStates) return;
    const trueLiterals: number[] = [];
    for (let literal = positive(1); literal < values.length; literal++) {
      if (values[literal] === TRUE) trueLiterals.push(toDimacs(literal));
    }
    this.list("state", trueLiterals);
  }

  scan(literal: Literal): void {
    this.line("scan", toDimacs(literal));
  }

  visit(clause: number): void {
    this.line("visit", this.numberOf(clause));
  }

  watch(clause: number, literal: Literal): void {
    this.line("watch", this.numberOf(clause), toDimacs(literal));
  }

  move(clause: number, from: Literal, to: Literal): void {
    this.line("move", this.numberOf(clause), toDimacs(from), toDimacs(to));
  }

  watchers(literal: Literal, clauses: readonly number[]): void {
    this.list("watchers", [toDimacs(literal), ...clauses.map((clause) => this.numberOf(clause))]);
  }

  unwatchAll(): void {
    this.line("unwatch-all");
  }

  order(variables: Iterable<Variable>): void {
    this.list("order", variables);
  }

  resolve(clause: number): void {
    this.line("resolve", this.numberOf(clause));
  }

  bump(variables: Iterable<Variable>): void {
    this.list("bump", variables);
  }

  learn(clause: number, literals: Iterable<Literal>): void {
    this.numbers.set(clause, ++this.lastNumber);
    this.list("learn", [this.lastNumber, ...Array.from(literals, toDimacs)]);
  }

  restart(): void {
    this.line("restart");
  }

  reduce(): void {
    this.line("reduce");
  }

  delete(clause: number): void {
    this.line("delete", this.numberOf(clause));
  }

  mode(name: "focused" | "stable"): void {
    this.line(`mode ${name}`);
  }

  ticks(total: number): void {
    this.line("ticks", total);
  }

  answer(status: "SAT" | "UNSAT" | "UNKNOWN"): void {
    this.line(`answer ${status}`);
  }

  flush(): void {
    this.output.flush();
  }

  /** 0, which no clause has, if the solver names a place where no clause starts. */
  private numberOf(clause: number): number {
    return this.numbers.get(clause) ?? 0;
  }

  private line(event: string, ...numbers: number[]): void {
    this.start(event, numbers);
    this.output.text("\n");
  }

  private list(event: string, numbers: Iterable<number>): void {
    this.start(event, numbers);
    this.output.text(" 0\n");
  }

  private start(event: string, numbers: Iterable<number>): void {
    this.output.text(event);
    for (const number of numbers) {
      this.output.text(" ");
      this.output.number(number);
    }
  }
}
