const FIRST_CAPACITY = 1024;
/** No allocation is more than this many times what has really been read, whatever a header promises. */
const LARGEST_STEP = 16;

/** A growing list of 32-bit integers. Hot loops may use its fields directly. */
export class IntegerList {
  items = new Int32Array(FIRST_CAPACITY);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.grow();
    this.items[this.size++] = item;
  }

  /**
   * Makes room. Given the size that the list is expected to reach, it gets there in a few large steps, so that
   * the copies left behind are small beside the result. Pages that are never written cost no memory.
   */
  grow(expected = 0): void {
    const capacity = this.items.length;
    let target = expected;
    while (target > LARGEST_STEP * capacity) target /= LARGEST_STEP / 2;
    const items = new Int32Array(
      Math.ceil(expected > capacity ? Math.max(target, 1.5 * capacity) : 2 * capacity),
    );
    items.set(this.items.subarray(0, this.size));
    this.items = items;
  }

  /** The items. A big list is not copied, so it must not change afterwards. */
  finish(): Int32Array {
    return this.size < 1 << 18 ? this.items.slice(0, this.size) : this.items.subarray(0, this.size);
  }
}
