// Makes a failing formula smaller while it breaks the same rule. The effort is counted, so the result repeats.
import type { Attempt, Cnf } from "./checks/check.ts";
import type { Trial } from "./harness/protocol.ts";

const MOST_ATTEMPTS = 700;
const MOST_EFFORT = 40_000_000;
/** Above this size a formula is worth more tries, under other seeds. */
const SMALL_ENOUGH = 6;
const OTHER_SEEDS = [1, 2, 3];

export interface Failure {
  trial: Trial;
  attempt: Attempt;
}

function renumbered({ clauses }: Cnf): Cnf {
  const used = [...new Set(clauses.flat().map(Math.abs))].sort((one, other) => one - other);
  const rename = (literal: number): number => Math.sign(literal) * (used.indexOf(Math.abs(literal)) + 1);
  return { variables: used.length, clauses: clauses.map((clause) => clause.map(rename)) };
}

/** The ways to make a formula smaller. Each gives its candidate number `index`, or undefined past its last. */
type Cut = (cnf: Cnf, index: number) => number[][] | undefined;

function withoutClauses(share: number): Cut {
  return ({ clauses }, index) => {
    const size = Math.max(1, Math.floor(clauses.length * share));
    const isRepeat = share > 0 && size === 1;
    return isRepeat || index * size >= clauses.length ? undefined : clauses.toSpliced(index * size, size);
  };
}

const withLiteralTrue: Cut = ({ clauses }, index) => {
  const literal = [...new Set(clauses.flat())][index];
  if (literal === undefined) return undefined;
  return clauses
    .filter((clause) => !clause.includes(literal))
    .map((clause) => clause.filter((each) => each !== -literal));
};

const withoutLiteral: Cut = ({ clauses }, index) => {
  const [clause, offset] =
    clauses.flatMap((each, number) => each.map((_, place) => [number, place]))[index] ?? [];
  return clause === undefined ? undefined : clauses.with(clause, clauses[clause].toSpliced(offset, 1));
};

const CUTS = [
  ...[1 / 2, 1 / 4, 1 / 8].map(withoutClauses),
  withLiteralTrue,
  withoutClauses(0),
  withoutLiteral,
];

export async function shrink(start: Failure, run: (trial: Trial) => Promise<Attempt>): Promise<Failure> {
  const rule = start.attempt.finding?.rule.name;
  let best = start;
  let [attempts, effort] = [0, 0];
  const isSpent = (): boolean => attempts >= MOST_ATTEMPTS || effort >= MOST_EFFORT;

  async function accept(cnf: Cnf, seeds: number[]): Promise<boolean> {
    for (const seed of seeds) {
      const trial = { ...best.trial, ...cnf, seed };
      const attempt = await run(trial);
      attempts++;
      effort += attempt.effort;
      if (attempt.finding?.rule.name !== rule) continue;
      best = { trial, attempt };
      return true;
    }
    return false;
  }

  async function pass(otherSeeds: number[]): Promise<boolean> {
    const before = best;
    for (const cut of CUTS) {
      for (let index = 0; !isSpent(); ) {
        const clauses = cut(best.trial, index);
        if (clauses === undefined) break;
        if (!(await accept({ variables: best.trial.variables, clauses }, [best.trial.seed, ...otherSeeds])))
          index++;
      }
    }
    return best !== before;
  }

  while ((await pass([])) || (best.trial.clauses.length > SMALL_ENOUGH && (await pass(OTHER_SEEDS))));
  const compact = renumbered(best.trial);
  if (compact.variables < best.trial.variables)
    await accept(compact, [best.trial.seed, ...OTHER_SEEDS, 4, 5, 6, 7, 8]);
  return best;
}
