// Cuts a proof's bytes, in chunks of any size, into lists of numbers for a checker.
import { IntegerList } from "../../shared/dimacs/integer-list.ts";
import { quoted } from "../../shared/text.ts";
import { type Checker, Rejection } from "./checker.ts";
import { ADD, DELETE } from "./detect.ts";

export interface ProofReader {
  push(chunk: Uint8Array): void;
  finish(): void;
}

const LARGEST_NUMBER = 2 ** 31 - 1;
const TOO_LARGE = `a number is over the limit of ${LARGEST_NUMBER}`;
const CUT_SHORT = "the proof is cut short in the middle of a clause";
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const COMMENT = 0x63;
const HINTS = -1;
const NO_DIGITS = -1;

export class TextReader implements ProofReader {
  private readonly numbers = new IntegerList();
  private deleteAt = -1;
  /** The number that a chunk ended in. */
  private value = NO_DIGITS;
  private sign = 1;
  private inComment = false;
  private line = 1;

  constructor(private readonly checker: Checker) {}

  push(chunk: Uint8Array): void {
    let { value, sign } = this;
    let position = this.inComment ? this.skipComment(chunk, 0) : 0;
    for (; position < chunk.length; position++) {
      const byte = chunk[position];
      if ((byte - ZERO) >>> 0 < 10) {
        const longer = (value === NO_DIGITS ? 0 : 10 * value) + byte - ZERO;
        if (longer > LARGEST_NUMBER) throw new Rejection(TOO_LARGE, this.line);
        value = longer | 0;
      } else if (byte === SPACE || (byte >= 0x09 && byte <= RETURN)) {
        if (value > 0) this.numbers.push(sign * value);
        else if (sign < 0) throw new Rejection("a minus sign has no variable after it", this.line);
        else if (value === 0 && this.endList()) return;
        if (byte === NEWLINE) this.line++;
        value = NO_DIGITS;
        sign = 1;
      } else if (byte === COMMENT && value === 0 && sign > 0) {
        if (this.endList()) return;
        value = NO_DIGITS;
        position = this.letter(chunk, position);
      } else if (value !== NO_DIGITS || sign < 0) throw this.unexpected(byte);
      else if (byte === MINUS) sign = -1;
      else position = this.letter(chunk, position);
    }
    this.value = value;
    this.sign = sign;
  }

  finish(): void {
    this.push(Uint8Array.of(SPACE));
    if (this.numbers.size > 0 || this.deleteAt >= 0) throw new Rejection(CUT_SHORT, this.line);
  }

  /** Returns whether the proof is complete. */
  private endList(): boolean {
    this.checker.take(this.numbers.items, this.numbers.size, this.deleteAt, this.line);
    this.numbers.size = 0;
    this.deleteAt = -1;
    return this.checker.complete;
  }

  /** Returns the position of the last byte that it dealt with. */
  private letter(chunk: Uint8Array, position: number): number {
    const byte = chunk[position];
    // A proof that went to standard output has the solver's "s" line in it.
    if ("cs".includes(String.fromCharCode(byte))) return this.skipComment(chunk, position) - 1;
    if (byte !== DELETE || this.deleteAt >= 0) throw this.unexpected(byte);
    this.deleteAt = this.numbers.size;
    return position;
  }

  private skipComment(chunk: Uint8Array, from: number): number {
    let position = from;
    while (position < chunk.length && chunk[position] !== NEWLINE && chunk[position] !== RETURN) position++;
    this.inComment = position === chunk.length;
    return position;
  }

  private unexpected(byte: number): Rejection {
    return new Rejection(
      `${quoted(String.fromCharCode(byte))} does not belong in a text proof here`,
      this.line,
    );
  }
}

export class BinaryReader implements ProofReader {
  private readonly numbers = new IntegerList();
  /** The byte that opened this step, or HINTS, or 0 between steps. */
  private kind = 0;
  /** The number so far, in groups of seven bits, lowest first. */
  private bits = 0;
  private shift = 0;
  private step = 1;

  /** With `hasHints` it reads LRAT, in which a list of hints follows each lemma. */
  constructor(
    private readonly checker: Checker,
    private readonly hasHints = false,
  ) {}

  push(chunk: Uint8Array): void {
    const { numbers, checker } = this;
    for (let position = 0; position < chunk.length; position++) {
      const byte = chunk[position];
      if (this.kind === 0) {
        if (byte !== ADD && byte !== DELETE)
          throw new Rejection('a binary step must start with "a" or "d"', this.step);
        this.kind = byte;
        // In text, an LRAT deletion has an id before its "d". It means nothing.
        if (byte === DELETE && this.hasHints) numbers.push(0);
        continue;
      }
      if (this.shift === 28 && byte > 0x0f) throw new Rejection(TOO_LARGE, this.step);
      this.bits |= (byte & 0x7f) << this.shift;
      this.shift += 7;
      if (byte > 0x7f) continue;
      const variable = this.bits >>> 1;
      if (variable > 0) numbers.push(this.bits & 1 ? -variable : variable);
      else if (this.bits !== 0 || this.shift > 7)
        throw new Rejection("a literal names variable 0", this.step);
      else {
        checker.take(
          numbers.items,
          numbers.size,
          this.kind === DELETE ? Number(this.hasHints) : -1,
          this.step,
        );
        numbers.size = 0;
        this.kind = this.kind === ADD && this.hasHints ? HINTS : 0;
        if (this.kind === 0) this.step++;
        if (checker.complete) return;
      }
      this.bits = this.shift = 0;
    }
  }

  finish(): void {
    if (this.kind !== 0) throw new Rejection(CUT_SHORT, this.step);
  }
}
