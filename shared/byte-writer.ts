// Buffered output for proofs, traces and models: numbers go straight to bytes, with no string in between.

/** Takes a chunk of output. The bytes are reused once it returns, so a sink that keeps them must copy them. */
export type ByteSink = (bytes: Uint8Array) => void;

const BUFFER_BYTES = 1 << 16;
const LONGEST_NUMBER = 24;

export class ByteWriter {
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private size = 0;

  constructor(private readonly sink: ByteSink) {}

  byte(value: number): void {
    if (this.size === BUFFER_BYTES) this.flush();
    this.buffer[this.size++] = value;
  }

  /** Writes ASCII text. */
  text(text: string): void {
    for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
  }

  /** Writes a number in decimal. */
  number(value: number): void {
    if ((value | 0) !== value || value === -(2 ** 31)) {
      this.text(String(value));
      return;
    }
    if (this.size + LONGEST_NUMBER > BUFFER_BYTES) this.flush();
    const buffer = this.buffer;
    if (value < 0) buffer[this.size++] = 0x2d;
    let rest = Math.abs(value);
    for (let power = 10; power <= rest; power *= 10) this.size++;
    let position = this.size++;
    do {
      buffer[position--] = 0x30 + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
  }

  flush(): void {
    const size = this.size;
    this.size = 0;
    if (size > 0) this.sink(this.buffer.subarray(0, size));
  }
}

/** A copy of the pieces, end to end. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let size = 0;
  for (const piece of pieces) {
    joined.set(piece, size);
    size += piece.length;
  }
  return joined;
}

/** Collects output in memory. */
export class MemorySink {
  private readonly chunks: Uint8Array[] = [];
  readonly write: ByteSink = (bytes: Uint8Array): void => {
    this.chunks.push(new Uint8Array(bytes));
  };

  bytes(): Uint8Array {
    return joinBytes(this.chunks);
  }

  text(): string {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.bytes());
  }
}
