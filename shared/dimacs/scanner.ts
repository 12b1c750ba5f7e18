// Turns the bytes of a DIMACS file into a formula, a chunk at a time. Plain literals take a tight loop; everything
// else (the header, XOR lines, cubes, pasted characters, mistakes) takes the slow path, one word at a time.
// Invariant: `scan` sees only whole words, because its bytes end in white space; the rest waits in `unfinished`.
import { joinBytes } from "../byte-writer.ts";
import { type Formula, MAX_LITERALS, MAX_VARIABLES } from "../formula.ts";
import { decodeEightBit, quoted } from "../text.ts";
import { ClauseCollector } from "./collector.ts";
import { describeBadToken, INCREMENTAL, type Messages, type ParseOptions, WEIGHTED } from "./messages.ts";

const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const LONGEST_WORD = 1 << 16;
/** Hyphens, dashes and minus signs that slides and word processors put in place of "-". */
const DASHES = /[\u2010-\u2015\u2212\ufe63\uff0d]/g;
/** Besides Unicode's spaces, a zero-width space and Ctrl-Z part tokens. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Ctrl-Z
const TOKENS = /[^\s\u200b\x1a]+/g;

function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN);
}

export class Scanner {
  private readonly collector: ClauseCollector;
  private unfinished: Uint8Array = new Uint8Array(0);
  private inComment = false;
  private ended = false;
  /** The header's tokens, while on its line. */
  private header: string[] | undefined = undefined;
  /** The XOR line that is being read. */
  private xor: { literals: number[]; line: number } | undefined = undefined;
  /** The cube that is being read. Only an incremental file has them. */
  private cube: { literals: number[]; line: number } | undefined = undefined;
  private isIncremental = false;
  private line = 1;
  private lineIsBlank = true;
  /** Where the line starts, and where a newline would complete a CRLF, relative to the bytes being scanned. */
  private lineStart = 0;
  private afterReturn = -1;

  constructor(
    private readonly messages: Messages,
    private readonly onCube?: ParseOptions["onCube"],
  ) {
    this.collector = new ClauseCollector(messages);
  }

  /** Keeps no hold on the chunk. */
  push(chunk: Uint8Array): void {
    let start = 0;
    if (this.unfinished.length > 0) {
      while (start < chunk.length && !isSpace(chunk[start++]));
      this.scanWords(joinBytes([this.unfinished, chunk.subarray(0, start)]));
    }
    if (start < chunk.length) this.scanWords(chunk.subarray(start));
  }

  finish(): Formula {
    this.push(Uint8Array.of(NEWLINE));
    if (this.xor !== undefined) this.closeXorWithoutZero(this.xor);
    this.requireNoOpenCube();
    if (!this.collector.isEmpty()) return this.collector.finish();
    throw this.messages.error('the file is empty: it has no "p cnf" header and no clauses');
  }

  private scanWords(bytes: Uint8Array): void {
    let end = bytes.length;
    while (end > 0 && !isSpace(bytes[end - 1])) end--;
    // A plain view, so that the loop meets one kind of array whether or not it was given a Buffer.
    this.scan(new Uint8Array(bytes.buffer, bytes.byteOffset, end));
    this.unfinished = new Uint8Array(bytes.subarray(end));
    if (this.unfinished.length <= LONGEST_WORD) return;
    // Only a comment may hold a word as long as this.
    this.push(Uint8Array.of(SPACE));
    if (!this.inComment && !this.ended) throw this.messages.error("a word is far too long", this.line);
  }

  private scan(bytes: Uint8Array): void {
    let position = 0;
    while (position < bytes.length && !this.ended) {
      if (this.inComment) {
        while (position < bytes.length && bytes[position] !== NEWLINE && bytes[position] !== RETURN)
          position++;
      } else if (this.header === undefined && this.xor === undefined && this.cube === undefined) {
        position = this.scanLiterals(bytes, position);
      }
      if (position === bytes.length) break;
      const byte = bytes[position];
      if (byte === NEWLINE || byte === RETURN) this.endLine(byte, position++);
      else if (isSpace(byte)) position++;
      else if (this.lineIsBlank && byte === "c".charCodeAt(0)) this.inComment = true;
      else position = this.scanWord(bytes, position);
    }
    this.lineStart -= bytes.length;
    this.afterReturn = this.afterReturn === bytes.length ? 0 : -1;
  }

  /** The fast path. Returns the position of the first thing that is not a plain literal or white space. */
  private scanLiterals(bytes: Uint8Array, from: number): number {
    const collector = this.collector;
    let position = from;
    while (position < bytes.length) {
      const start = position;
      let byte = bytes[position];
      if (byte <= SPACE) {
        if (byte === NEWLINE || byte === RETURN) this.endLine(byte, position);
        else if (!isSpace(byte)) return start;
        position++;
        continue;
      }
      // Signs are as good as random, so arithmetic beats a branch here.
      const negated = +(byte === MINUS);
      position += negated;
      let variable = 0;
      for (byte = bytes[position]; (byte - ZERO) >>> 0 < 10; byte = bytes[++position]) {
        variable = (Math.imul(variable, 10) + byte - ZERO) | 0;
      }
      // Nine characters cannot overflow.
      if (!isSpace(byte) || position - start > 9 || variable > MAX_VARIABLES) return start;
      if (variable !== 0) {
        collector.admit(variable, this.line);
        collector.addLiteral((variable ^ -negated) + negated);
      } else if (negated === 0) collector.endClause(this.line);
      else return start;
      this.lineIsBlank = false;
      if (byte === SPACE) position++;
    }
    return position;
  }

  private endLine(byte: number, position: number): void {
    this.lineStart = position + 1;
    if (byte === RETURN) this.afterReturn = position + 1;
    else if (position === this.afterReturn) return;
    if (this.header !== undefined) this.endHeader(this.header);
    this.collector.endLine(this.line++);
    this.inComment = false;
    this.lineIsBlank = true;
  }

  private scanWord(bytes: Uint8Array, start: number): number {
    let end = start;
    while (!isSpace(bytes[end])) end++;
    const { text } = decodeEightBit(bytes.subarray(start, end));
    for (const match of text.replace(DASHES, "-").matchAll(TOKENS)) {
      if (this.inComment || this.ended) break;
      this.token(match[0], start - this.lineStart + match.index + 1);
      this.lineIsBlank = false;
    }
    // Columns count characters, not bytes.
    this.lineStart += end - start - text.length;
    return end;
  }

  private token(token: string, column: number): void {
    const lower = token.toLowerCase();
    if (lower === "c" || (this.lineIsBlank && lower[0] === "c")) this.inComment = true;
    else if (/^\d+c/.test(lower) && (this.header !== undefined || lower.startsWith("0c"))) {
      // A comment may touch the number that ends a clause or the header.
      this.token(lower.slice(0, lower.indexOf("c")), column);
      this.inComment = true;
    } else if (this.header !== undefined) this.header.push(lower);
    else if (this.lineIsBlank && lower === "p") this.header = [];
    else if (this.lineIsBlank && lower === "%") this.ended = true;
    else if (this.isIncremental && lower === "a") this.openCube();
    else if (!this.isIncremental && /^x([+-]?\d+)?$/.test(lower)) {
      if (this.xor !== undefined) this.closeXorWithoutZero(this.xor);
      this.xor = { literals: [], line: this.line };
      if (token.length > 1) this.token(token.slice(1), column + 1);
    } else if (/^(\d+|[+-]0*[1-9]\d*)$/.test(token)) this.number(token, column);
    else throw this.messages.error(describeBadToken(token, this.lineIsBlank), this.line, column);
  }

  private number(token: string, column: number): void {
    const { collector, xor, cube, line } = this;
    const literal = Number(token);
    if (Math.abs(literal) > MAX_VARIABLES) {
      const problem = `literal ${quoted(token)} is over the limit of ${MAX_VARIABLES} (2^25) variables`;
      throw this.messages.error(problem, line, column);
    }
    collector.admit(Math.abs(literal), line);
    if (cube !== undefined) {
      if (literal !== 0) cube.literals.push(literal);
      else {
        this.cube = undefined;
        this.onCube?.(cube.literals, collector.count());
      }
    } else if (xor === undefined) {
      if (literal === 0) collector.endClause(line);
      else collector.addLiteral(literal);
    } else if (literal === 0) {
      collector.addXor(xor.literals, xor.line, line);
      this.xor = undefined;
    } else xor.literals.push(literal);
  }

  private openCube(): void {
    this.requireNoOpenCube();
    if (this.collector.clauseIsOpen())
      throw this.messages.error("the clause before this cube lacks its final 0; add it", this.line);
    this.cube = { literals: [], line: this.line };
  }

  private requireNoOpenCube(): void {
    if (this.cube !== undefined)
      throw this.messages.error("this cube lacks its final 0; add it", this.cube.line);
  }

  private closeXorWithoutZero(xor: { literals: number[]; line: number }): void {
    this.messages.warn(xor.line, "this XOR line lacks its final 0", "it is kept");
    this.collector.addXor(xor.literals, xor.line, this.line - 1);
  }

  private endHeader(tokens: string[]): void {
    const refuse = (problem: string): Error => this.messages.error(problem, this.line);
    const text = ["p", ...tokens].join(" ");
    this.header = undefined;
    if (tokens[0] === "wcnf") throw refuse(WEIGHTED);
    if (tokens[0] === "inccnf") {
      if (this.onCube === undefined) throw refuse(INCREMENTAL);
      this.isIncremental = true;
      this.collector.declare({ line: this.line });
      return;
    }
    if (!/^p cnf \+?\d+ \+?\d+$/.test(text)) {
      throw refuse(`the header is ${quoted(text)}, but must be "p cnf VARIABLES CLAUSES"`);
    }
    const [variables, clauses] = tokens.slice(1).map(Number);
    const over = `the header ${quoted(text)} is over the limit of`;
    if (variables > MAX_VARIABLES) throw refuse(`${over} ${MAX_VARIABLES} (2^25) variables`);
    if (clauses > MAX_LITERALS) throw refuse(`${over} ${MAX_LITERALS} (2^29) literals`);
    this.collector.declare({ variables, clauses, line: this.line });
  }
}
