// Text with pieces inserted round parts of it. No piece has a line break, so only columns move.

interface Insertion {
  at: number;
  text: string;
}

export class Insertions {
  private readonly lineStarts = [0];
  private readonly openings: Insertion[] = [];
  private readonly closings: Insertion[] = [];

  constructor(private readonly original: string) {
    for (let end = original.indexOf("\n"); end >= 0; end = original.indexOf("\n", end + 1))
      this.lineStarts.push(end + 1);
  }

  /** From 1. */
  lineAt(offset: number): number {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** Where two share an end, the later one goes round the earlier. */
  around({ start, end }: { start: number; end: number }, before: string, after: string): void {
    this.openings.push({ at: start, text: before });
    this.closings.push({ at: end, text: after });
  }

  toString(): string {
    let [result, copied] = ["", 0];
    for (const { at, text } of this.inOrder()) {
      result += this.original.slice(copied, at) + text;
      copied = at;
    }
    return result + this.original.slice(copied);
  }

  /** The column, from 0, that a place in the result had in the original. */
  columnBefore(line: number, column: number): number {
    const start = this.lineStarts[line - 1];
    let offset = start + column;
    for (const { at, text } of this.inOrder()) {
      if (at >= start && at < offset) offset = Math.max(at, offset - text.length);
    }
    return offset - start;
  }

  private inOrder(): Insertion[] {
    return [...this.closings, ...this.openings.toReversed()].sort((one, other) => one.at - other.at);
  }
}
