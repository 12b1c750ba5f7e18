import { fromDimacs, type Literal, negative, positive } from "../../shared/literal.ts";
import { Rejection } from "./outcome.ts";

const MOST_NEW_VARIABLES = 2 ** 23;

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

  /** The proof's own spelling of a renumbered signed literal. */
  readonly originalOf = (signed: number): number => {
    const index = Math.abs(signed) - this.formulaVariables - 1;
    return index < 0 ? signed : Math.sign(signed) * this.originals[index];
  };

  private introduce(original: number): number {
    if (this.originals.length === MOST_NEW_VARIABLES) {
      throw new Rejection(`the proof is over the limit of ${MOST_NEW_VARIABLES} (2^23) new variables`);
    }
    this.originals.push(original);
    this.renumbered.set(original, ++this.count);
    return this.count;
  }
}
