// The watcher's side of the trade. It keeps the latest offers, and answers each new one with those that its
// sender has not seen. So a worker that starts late catches up, and nothing piles up for one that is paused or hangs.
import type { Batch } from "./trader.ts";

/** 16 MiB. Older offers are forgotten. */
const MOST_WORDS = 2 ** 22;

/** Takes one worker's offer, and returns what the others have offered since its last. */
type Trade = (batch: Batch) => Batch[];

interface NumberedBatch {
  readonly number: number;
  readonly batch: Batch;
}

export class Exchange {
  private readonly offers: NumberedBatch[] = [];
  private words = 0;
  private count = 0;

  constructor(private readonly mostWords: number = MOST_WORDS) {}

  /** Lets one more worker take part. */
  join(): Trade {
    let seen = 0;
    return (batch: Batch): Batch[] => {
      const unseen = this.offers.slice(this.offers.findLastIndex(({ number }) => number <= seen) + 1);
      if (batch.length > 0) this.keep(batch);
      seen = this.count;
      return unseen.map((offer) => offer.batch);
    };
  }

  private keep(batch: Batch): void {
    this.offers.push({ number: ++this.count, batch });
    this.words += batch.length;
    while (this.words > this.mostWords && this.offers.length > 1) {
      this.words -= this.offers.splice(0, 1)[0].batch.length;
    }
  }
}
