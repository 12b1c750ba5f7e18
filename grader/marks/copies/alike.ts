// Decides which works are alike. What many in the class hold is no evidence. Of the rest, one work must have all but
// the whole of the other, or most of what is unusual in it.
// Invariant: works that are the same count once, so a copy does not become common by being handed in often.

import { countMissing, type Work } from "./works.ts";

/** A work is in another if no more than this share of it is missing there. Shorter works may agree by chance. */
const WHOLE = { missing: 0.015, fewest: 120 };
/** Of a work's rare and unusual fingerprints, the other must have this share, and they must be this much of all of it. */
const MOST = { share: 0.7, ofWork: 0.3, fewest: 60 };
/** Half a run's worth, which one token of one's own gives. */
const FEWEST_OWN = 6;
/** With fewer rare and unusual fingerprints than this, a work is the natural answer. */
const FEWEST_UNUSUAL = 40;
/** The most holders that a rare fingerprint has in a small class. */
const FEW = 3;
/** One text from this much of a class is something that all were given. */
const MOST_OF_CLASS = 0.8;
/** Above the number of works in any class. */
const OWNERS = 2 ** 20;

export interface Likeness {
  /** The index of the other work. */
  other: number;
  share: number;
  /** Where the two are the same, that may be the answer that many would write, or something that was handed out. */
  excuse?: "natural" | "handed out";
}

function weightOf({ share, excuse }: Likeness): number {
  return excuse === undefined ? share : { natural: 0, "handed out": -1 }[excuse];
}

function isIn(one: Work, other: Work): boolean {
  const most = WHOLE.missing * one.length;
  return countMissing(one, other, most) <= most;
}

export function holdsWhole(holder: Work, work: Work): boolean {
  return work.length >= WHOLE.fewest && isIn(work, holder);
}

/** Which works hold each fingerprint. */
class Holders {
  /** Sorted: each is a fingerprint times OWNERS, plus the index of a work that holds it. */
  private readonly entries: Float64Array;

  constructor(works: Work[]) {
    this.entries = new Float64Array(works.reduce((sum, { length }) => sum + length, 0));
    let size = 0;
    for (const [owner, work] of works.entries())
      for (const hash of work) this.entries[size++] = hash * OWNERS + owner;
    this.entries.sort();
  }

  /** No more than `most` of them. */
  of(hash: number, most: number): number[] {
    const { entries } = this;
    const base = hash * OWNERS;
    let low = 0;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (entries[middle] < base) low = middle + 1;
      else high = middle;
    }
    const owners: number[] = [];
    for (; owners.length < most && entries[low] < base + OWNERS; low++) owners.push(entries[low] - base);
    return owners;
  }
}

export class Comparison {
  /** The indexes of works that are the same. The first stands for all. */
  private readonly groups: number[][] = [];
  private readonly holders: Holders;
  private readonly mostHolders: number;

  /** `usual` is what independent solutions are known to share, whether or not this class does. */
  constructor(
    private readonly works: Work[],
    private readonly usual: ReadonlySet<number>,
  ) {
    for (const [index, work] of works.entries()) {
      const group = this.groups.find(([first]) => isIn(work, works[first]) && isIn(works[first], work));
      if (group === undefined) this.groups.push([index]);
      else group.push(index);
    }
    const count = this.groups.length;
    this.holders = new Holders(this.groups.map(([first]) => works[first]));
    this.mostHolders = count === FEW ? FEW - 1 : Math.max(FEW, Math.floor(Math.sqrt(count)));
  }

  /** Whether a fingerprint is rare among the works that are not `excepted`. */
  rarityAmong(excepted: (index: number) => boolean): (hash: number) => boolean {
    const { groups, mostHolders } = this;
    return (hash) =>
      this.holders.of(hash, groups.length).filter((group) => !excepted(groups[group][0])).length <=
      mostHolders;
  }

  /** The groups that hold a fingerprint, unless they are many. */
  private rareHolders(hash: number): number[] | undefined {
    const holders = this.holders.of(hash, this.mostHolders + 1);
    return holders.length > this.mostHolders ? undefined : holders;
  }

  /** The groups in which this one's work is found, itself among them. */
  private placesOf(own: number): Likeness[] {
    const { groups, works, usual } = this;
    if (groups[own].length >= Math.max(FEW + 2, MOST_OF_CLASS * works.length)) return [];
    const work = works[groups[own][0]];
    const shared = new Int32Array(groups.length);
    // What is common in the class, and yet not usual, must have been handed out.
    let [rare, handedOut] = [0, 0];
    for (const hash of work) {
      const holders = this.rareHolders(hash);
      if (holders !== undefined) rare++;
      if (usual.has(hash)) continue;
      if (holders === undefined) handedOut++;
      else for (const holder of holders) shared[holder]++;
    }
    const isOwn = rare >= FEWEST_OWN || handedOut < MOST.ofWork * work.length;
    const fewest = Math.max(MOST.fewest, MOST.ofWork * (work.length - handedOut), MOST.share * shared[own]);
    return groups.flatMap(([first], other) => {
      const excuse = !isOwn ? "handed out" : shared[other] < FEWEST_UNUSUAL ? "natural" : undefined;
      if (holdsWhole(works[first], work)) return { other, share: 1, excuse };
      return shared[other] >= fewest ? { other, share: shared[other] / shared[own] } : [];
    });
  }

  /** For each work, up to `most` of those that are like it and that `counts`, the likest first. */
  alike(most: number, counts: (own: number, likeness: Likeness) => boolean): Likeness[][] {
    const { groups } = this;
    const places = groups.map(() => new Map<number, Likeness>());
    for (const own of groups.keys()) {
      for (const likeness of this.placesOf(own)) {
        const known = places[own].get(likeness.other);
        if (known !== undefined && weightOf(known) >= weightOf(likeness)) continue;
        places[own].set(likeness.other, likeness);
        places[likeness.other].set(own, { ...likeness, other: own });
      }
    }
    const found = this.works.map((): Likeness[] => []);
    for (const [own, members] of groups.entries()) {
      const all = [...places[own].values()]
        .sort((one, other) => other.share - one.share)
        .flatMap((likeness) => groups[likeness.other].map((other) => ({ ...likeness, other })));
      for (const member of members) {
        for (const likeness of all) {
          if (found[member].length === most) break;
          if (likeness.other !== member && counts(member, likeness)) found[member].push(likeness);
        }
      }
    }
    return found;
  }
}
