// Seeded random numbers (the sfc32 generator). The same seed gives the same numbers on every machine, and
// stored results depend on that: never change the sequence.

export class Random {
  private readonly state = new Int32Array(4);

  /** `seed` is any whole number up to 2^53. */
  constructor(seed: number) {
    this.state.set([0x9e3779b9, seed % 2 ** 32, Math.floor(seed / 2 ** 32), 1]);
    // Neighbouring seeds need a few rounds to drift apart.
    for (let round = 0; round < 16; round++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }

  /** A number from 0 up to but not including 1. */
  fraction(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to but not including `limit`. */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  boolean(): boolean {
    return this.bits() < 0;
  }

  /** Puts the items in a random order, in place. */
  shuffle<Item>(items: { length: number; [index: number]: Item }): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }
}
