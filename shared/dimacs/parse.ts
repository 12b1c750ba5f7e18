// The one DIMACS parser. It reads odd files as their writers meant them, and warns where it had to guess.

import { joinBytes } from "../byte-writer.ts";
import type { Formula } from "../formula.ts";
import { decodeLatin1, detectUtf16, encodeUtf8, hasUtf8Mark } from "../text.ts";
import { detectCompression } from "./compression.ts";
import { describeOtherFile, Messages, type ParseOptions } from "./messages.ts";
import { Scanner } from "./scanner.ts";

export type { ParseOptions };

/** Enough to tell the encoding, and what kind of file this is. */
const OPENING_BYTES = 512;

/** Takes a file's bytes in chunks of any size, and hands them to the scanner as UTF-8. */
export class DimacsParser {
  private readonly messages: Messages;
  private readonly scanner: Scanner;
  /** The first bytes, until there are enough of them. */
  private opening: Uint8Array | undefined = new Uint8Array(0);
  private utf16: TextDecoder | undefined = undefined;

  constructor(options: ParseOptions = {}) {
    this.messages = new Messages(options);
    this.scanner = new Scanner(this.messages, options.onCube);
  }

  /** Keeps no hold on the chunk. */
  push(chunk: Uint8Array): void {
    let rest = chunk;
    if (this.opening !== undefined) {
      this.opening = joinBytes([this.opening, chunk.subarray(0, OPENING_BYTES)]);
      if (this.opening.length < OPENING_BYTES) return;
      this.open(this.opening);
      rest = chunk.subarray(OPENING_BYTES);
    }
    this.scanner.push(this.toUtf8(rest));
  }

  finish(): Formula {
    if (this.opening !== undefined) this.open(this.opening);
    return this.scanner.finish();
  }

  private open(opening: Uint8Array): void {
    this.opening = undefined;
    const compression = detectCompression(opening);
    if (compression !== undefined) {
      throw this.messages.error(`this seems to be ${compression} data, not DIMACS text; unpack it first`);
    }
    const encoding = detectUtf16(opening);
    if (encoding !== undefined) this.utf16 = new TextDecoder(encoding);
    const bytes = this.toUtf8(hasUtf8Mark(opening) ? opening.subarray(3) : opening);
    const problem = describeOtherFile(decodeLatin1(bytes));
    if (problem !== undefined) throw this.messages.error(problem);
    this.scanner.push(bytes);
  }

  private toUtf8(bytes: Uint8Array): Uint8Array {
    return this.utf16 === undefined ? bytes : encodeUtf8(this.utf16.decode(bytes, { stream: true }));
  }
}

/** Parses the text or the bytes of a DIMACS file. For a path or compressed data, use `readFormula`. */
export function parseDimacs(input: string | Uint8Array, options: ParseOptions = {}): Formula {
  const parser = new DimacsParser(options);
  parser.push(typeof input === "string" ? encodeUtf8(input) : input);
  return parser.finish();
}
