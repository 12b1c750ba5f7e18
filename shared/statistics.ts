/** One set of counts for every stage. Totals can pass 2^31: keep them away from bitwise operators. */
export class Statistics {
  decisions = 0;
  /** Literals whose consequences were worked out, as MiniSat counts them. */
  propagations = 0;
  conflicts = 0;
  /** Estimated cache-line accesses: a measure of time that repeats exactly. */
  ticks = 0;
  pureLiterals = 0;
  restarts = 0;
  reductions = 0;
  modeSwitches = 0;
  learnedClauses = 0;
  deletedClauses = 0;
  /** Counts that only one technique or portfolio member keeps, by the name that `--stats` prints. */
  readonly details: Record<string, number> = {};

  count(detail: string, amount = 1): void {
    this.details[detail] = (this.details[detail] ?? 0) + amount;
  }
}

/** Every count under its printed name, such as "pure-literals". */
export function namedCounts(statistics: Statistics): [string, number][] {
  const { details, ...counts } = statistics;
  return [...Object.entries(counts), ...Object.entries(details)].map(([name, value]) => [
    name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    value as number,
  ]);
}
