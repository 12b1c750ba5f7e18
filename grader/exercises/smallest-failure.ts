// Makes a failing input smaller while it still fails. The effort is counted, so the result repeats.
import { formatCount } from "../pages/numbers.ts";
import type { Attempt, Check, Cnf, Failure } from "./checks/check.ts";
import { BOUNDED_MEMORY } from "./checks/general-rules.ts";
import { SMALLEST_SIZE } from "./checks/sizes.ts";
import type { Trial } from "./harness/protocol.ts";

const MOST_ATTEMPTS = 700;
const MOST_EFFORT = 40_000_000;
/** Above this size a formula is worth more tries, under other seeds. */
const SMALL_ENOUGH = 6;
const OTHER_SEEDS = [1, 2, 3];

function renumbered({ clauses }: Cnf): Cnf {
  const used = [...new Set(clauses.flat().map(Math.abs))].sort((one, other) => one - other);
  const numbers = new Map(used.map((variable, index) => [variable, index + 1]));
  const rename = (literal: number): number => Math.sign(literal) * (numbers.get(Math.abs(literal)) as number);
  return { variables: used.length, clauses: clauses.map((clause) => clause.map(rename)) };
}

/** A way to make a formula smaller. It gives its candidate number `index`, or undefined past its last. */
type Simplification = (cnf: Cnf, index: number) => Cnf | undefined;

function withoutClauses(share: number): Simplification {
  return ({ variables, clauses }, index) => {
    const size = Math.max(1, Math.floor(clauses.length * share));
    if ((share > 0 && size === 1) || index * size >= clauses.length) return undefined;
    return { variables, clauses: clauses.toSpliced(index * size, size) };
  };
}

const withLiteralTrue: Simplification = ({ variables, clauses }, index) => {
  const literal = [...new Set(clauses.flat())][index];
  if (literal === undefined) return undefined;
  const open = clauses.filter((clause) => !clause.includes(literal));
  return { variables, clauses: open.map((clause) => clause.filter((each) => each !== -literal)) };
};

const withoutVariable: Simplification = ({ clauses }, index) => {
  const variable = [...new Set(clauses.flat().map(Math.abs))][index];
  if (variable === undefined) return undefined;
  return renumbered({
    variables: 0,
    clauses: clauses
      .map((clause) => clause.filter((each) => Math.abs(each) !== variable))
      .filter(({ length }) => length > 0),
  });
};

const withoutLiteral: Simplification = ({ variables, clauses }, index) => {
  const [clause, offset] =
    clauses.flatMap((each, number) => each.map((_, place) => [number, place]))[index] ?? [];
  if (clause === undefined) return undefined;
  return { variables, clauses: clauses.with(clause, clauses[clause].toSpliced(offset, 1)) };
};

const withoutIdleVariables: Simplification = (cnf, index) => {
  const compact = renumbered(cnf);
  return index === 0 && compact.variables < cnf.variables ? compact : undefined;
};

const SIMPLIFICATIONS = [
  ...[1 / 2, 1 / 4, 1 / 8].map(withoutClauses),
  ...[withLiteralTrue, withoutIdleVariables, withoutVariable, withoutClauses(0), withoutLiteral],
];

/** No clauses at all, or an empty one, would make a puzzle of the example. */
function isDegenerate({ clauses }: Cnf): boolean {
  return clauses.length === 0 || clauses.some(({ length }) => length === 0);
}

export async function smallestFailure(
  start: Failure,
  run: (trial: Trial) => Promise<Attempt>,
): Promise<Failure> {
  const rule = start.finding.rule.name;
  let best = start;
  let [attempts, totalEffort] = [0, 0];
  const isSpent = (): boolean => attempts >= MOST_ATTEMPTS || totalEffort >= MOST_EFFORT;

  async function keepIfFailing(cnf: Cnf, seeds: number[]): Promise<boolean> {
    for (const seed of seeds) {
      const trial = { ...best.trial, ...cnf, seed };
      const { finding, printed, effort } = await run(trial);
      attempts++;
      totalEffort += effort;
      if (finding?.rule.name !== rule) continue;
      best = { trial, finding, printed };
      return true;
    }
    return false;
  }

  async function pass(otherSeeds: number[]): Promise<boolean> {
    const before = best;
    for (const simplify of SIMPLIFICATIONS) {
      for (let index = 0; !isSpent(); ) {
        const cnf = simplify(best.trial, index);
        if (cnf === undefined) break;
        const isReadable = !isDegenerate(cnf) || (isDegenerate(best.trial) && cnf.clauses.length > 0);
        if (!(isReadable && (await keepIfFailing(cnf, [best.trial.seed, ...otherSeeds])))) index++;
      }
    }
    return best !== before;
  }

  while ((await pass([])) || (best.trial.clauses.length > SMALL_ENOUGH && (await pass(OTHER_SEEDS))));
  const compact = renumbered(best.trial);
  if (compact.variables < best.trial.variables)
    await keepIfFailing(compact, [best.trial.seed, ...OTHER_SEEDS, 4, 5, 6, 7, 8]);
  return best;
}

/** Doubles a small size until it fails, and then halves the gap. The size at which code breaks mostly tells why. */
export async function smallestSize(
  start: Failure,
  resized: NonNullable<Check["resized"]>,
  run: (trial: Trial) => Promise<Attempt>,
): Promise<Failure> {
  let best = start;
  let [passing, failing, totalEffort] = [0, start.trial.sized?.size ?? 0, 0];
  // Memory and work are matters of degree, with no size at which they begin.
  if (start.finding.rule === BOUNDED_MEMORY || start.finding.overrun !== undefined) return start;
  while (failing - passing > 1 && totalEffort < MOST_EFFORT) {
    const size = Math.min(Math.max(SMALLEST_SIZE, 2 * passing), Math.ceil((passing + failing) / 2));
    if (size < SMALLEST_SIZE) break;
    const trial = resized(start.trial, size);
    const { finding, printed, effort } = await run(trial);
    totalEffort += effort;
    if (finding?.rule.name !== start.finding.rule.name) passing = size;
    else [best, failing] = [{ trial, finding, printed }, size];
  }
  if (passing === 0) return best;
  const detail = `${best.finding.detail} With ${formatCount(passing)} in place of the input's ${formatCount(failing)}, this does not happen.`;
  return { ...best, finding: { ...best.finding, detail } };
}
