const NO_ITEMS = new Int32Array(0);

/** A growable list of 32-bit integers. Only items[0 .. size) count, and `push` may replace `items`. */
export class IntList {
  /** Set twice from the start, or V8 takes it for a constant, and drops compiled code when it first grows. */
  items: Int32Array = NO_ITEMS;
  size = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    if (this.size === this.items.length) this.reserve(2 * this.size + 16);
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size];
  }

  clear(): void {
    this.size = 0;
  }

  reserve(capacity: number): void {
    if (capacity > this.items.length) this.items = enlarged(this.items, capacity, this.size);
  }

  /** The items, without a copy. Making the view allocates, so keep it out of hot loops. */
  view(): Int32Array {
    return this.items.subarray(0, this.size);
  }
}

/** A longer array that starts with the first `used` items of the old one. */
export function enlarged(array: Int32Array, length: number, used: number): Int32Array {
  const longer = new Int32Array(length);
  longer.set(array.subarray(0, used));
  return longer;
}
