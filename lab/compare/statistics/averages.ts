export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The average for ratios: twice as slow here and twice as fast there come to 1. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** The place, among `count` sorted values, of the first that `share` of them do not exceed. */
export function rankOf(share: number, count: number): number {
  return Math.max(0, Math.ceil(share * count - 1e-9) - 1);
}

/** Always one of the values: of an even number, the lower of the middle two. */
export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[rankOf(0.5, values.length)];
}
