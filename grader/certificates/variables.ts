import { fromDimacs, type Literal, negative, positive, toDimacs } from "../../shared/literal.ts";
import { Rejection } from "./checker.ts";

const MOST_NEW_VARIABLES = 2 ** 23;
const LITERALS_SHOWN = 12;

/** A proof may bring in variables with any numbers. They are renumbered, so that a huge one costs no memory. */
export class Variables {
  count: number;
  private readonly renumbered = new Map<number, number>();
  private readonly originals: number[] = [];

  constructor(private readonly formulaVariables: number) {
    this.count = formulaVariables;
  }

  literalOf(signed: number): Literal {
    const original = Math.abs(signed);
    if (original <= this.formulaVariables) return fromDimacs(signed);
    const variable = this.renumbered.get(original) ?? this.introduce(original);
    return signed < 0 ? negative(variable) : positive(variable);
  }

  /** For a message, with the proof's own numbers. */
  describeClause(literals: Int32Array): string {
    if (literals.length === 0) return "the empty clause";
    const shown = Array.from(literals.subarray(0, LITERALS_SHOWN), toDimacs).map((signed) => {
      const index = Math.abs(signed) - this.formulaVariables - 1;
      return index < 0 ? signed : Math.sign(signed) * this.originals[index];
    });
    return `the clause (${shown.join(" ")}${literals.length > LITERALS_SHOWN ? " …" : ""})`;
  }

  private introduce(original: number): number {
    if (this.originals.length === MOST_NEW_VARIABLES) {
      throw new Rejection(`the proof is over the limit of ${MOST_NEW_VARIABLES} (2^23) new variables`);
    }
    this.originals.push(original);
    this.renumbered.set(original, ++this.count);
    return this.count;
  }
}
