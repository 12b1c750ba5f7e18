// Checks that a proof refutes a formula. It shares no code with the solvers, so it shares none of their mistakes.
import { joinBytes } from "../../shared/byte-writer.ts";
import type { Formula } from "../../shared/formula.ts";
import { decodeLatin1, detectUtf16, encodeUtf8, hasUtf8Mark } from "../../shared/text.ts";
import { type Checker, type ProofCounts, Rejection, zeroCounts } from "./checker.ts";
import { isBinary, isBinaryLrat, isLrat, OPENING_BYTES, type ProofFormat, showsFormat } from "./detect.ts";
import { DratChecker } from "./drat.ts";
import { LratChecker } from "./lrat.ts";
import { BinaryReader, type ProofReader, TextReader } from "./readers.ts";

export interface ProofOptions {
  /** Told from the proof's first bytes unless given. */
  format?: ProofFormat;
  /** Asked many times a second; true ends the check as undecided. */
  shouldStop?: () => boolean;
}

export type ProofCheck =
  | ({ ok: true; format: ProofFormat } & ProofCounts)
  /** With `undecided`, the check was stopped or ran out of memory, and the proof may well be right. */
  | { ok: false; reason: string; undecided?: true };

/** Only one poll in this many asks `shouldStop`. */
const POLL_INTERVAL = 16;

/** `shouldStop` ended the check, so nothing is known about the proof. */
class CheckStopped extends Error {}

function hasEmptyClause({ clauseStarts, clauseCount }: Formula): boolean {
  for (let clause = 0; clause < clauseCount; clause++)
    if (clauseStarts[clause] === clauseStarts[clause + 1]) return true;
  return false;
}

/** One check, which takes the proof in chunks. */
export class ProofRun {
  private format: ProofFormat = "drat";
  /** The first bytes, until they show the format. */
  private opening: Uint8Array[] = [];
  private openingLimit = OPENING_BYTES;
  private openingSize = 0;
  private utf16: TextDecoder | undefined = undefined;
  private parts: { checker: Checker; reader: ProofReader } | undefined = undefined;
  private polls = 0;

  constructor(
    private readonly formula: Formula,
    private readonly options: ProofOptions,
  ) {}

  push(chunk: Uint8Array): void {
    let rest = chunk;
    while (this.parts === undefined) {
      const piece = new Uint8Array(rest.subarray(0, this.openingLimit - this.openingSize));
      this.opening.push(piece);
      this.openingSize += piece.length;
      rest = rest.subarray(piece.length);
      if (this.openingSize < this.openingLimit) return;
      if (showsFormat(joinBytes(this.opening))) this.open();
      else this.openingLimit *= 4;
    }
    this.feed(this.decode(rest));
  }

  finish(): ProofCheck {
    const { checker, reader } = this.parts ?? this.open();
    if (!checker.complete) reader.finish();
    // Solvers write nothing at all for a formula that holds the empty clause itself.
    if (hasEmptyClause(this.formula)) return { ok: true, format: this.format, ...zeroCounts() };
    return { ok: true, format: this.format, ...checker.finish() };
  }

  failure(error: unknown): ProofCheck {
    const undecided = (reason: string): ProofCheck => ({ ok: false, reason, undecided: true });
    if ((error as Error).name === "ReadingStopped" || error instanceof CheckStopped)
      return undecided("the check was stopped before its end");
    if (error instanceof RangeError)
      return undecided(`the proof is too large for this machine's memory (${error.message})`);
    if (!(error instanceof Rejection)) throw error;
    const place =
      error.place === undefined
        ? ""
        : `${this.format.startsWith("binary") ? "step" : "line"} ${error.place}: `;
    return { ok: false, reason: place + error.message };
  }

  private open(): { checker: Checker; reader: ProofReader } {
    const { formula, options } = this;
    const opening = joinBytes(this.opening.splice(0));
    const binary = options.format === undefined ? isBinary(opening) : options.format.startsWith("binary");
    const encoding = binary ? undefined : detectUtf16(opening);
    if (encoding !== undefined) this.utf16 = new TextDecoder(encoding);
    const bytes = this.decode(!binary && hasUtf8Mark(opening) ? opening.subarray(3) : opening);
    if (options.format !== undefined) this.format = options.format;
    else if (binary) this.format = isBinaryLrat(bytes, formula.clauseCount) ? "binary-lrat" : "binary-drat";
    else this.format = isLrat(decodeLatin1(bytes), formula.clauseCount) ? "lrat" : "drat";
    const hasHints = this.format.endsWith("lrat");

    const poll = (): void => {
      if (this.polls++ % POLL_INTERVAL === 0 && options.shouldStop?.()) throw new CheckStopped();
    };
    const checker = hasHints ? new LratChecker(formula, poll) : new DratChecker(formula, poll);
    this.parts = { checker, reader: binary ? new BinaryReader(checker, hasHints) : new TextReader(checker) };
    this.feed(bytes);
    return this.parts;
  }

  private decode(bytes: Uint8Array): Uint8Array {
    return this.utf16 === undefined ? bytes : encodeUtf8(this.utf16.decode(bytes, { stream: true }));
  }

  private feed(bytes: Uint8Array): void {
    // A plain view, so that the readers' loops meet one kind of array.
    const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    if (this.parts?.checker.complete === false) this.parts.reader.push(view);
  }
}

/** Checks a DRAT or LRAT proof, text or binary. XOR lines count as the clauses that encode them. */
export function checkProof(
  formula: Formula,
  proof: Uint8Array | string,
  options: ProofOptions = {},
): ProofCheck {
  const run = new ProofRun(formula, options);
  try {
    run.push(typeof proof === "string" ? encodeUtf8(proof) : proof);
    return run.finish();
  } catch (error) {
    return run.failure(error);
  }
}
