// Random formulas under random options, with every answer checked three ways: its certificate, a peer's answer, and
// for incremental use, the same again after each call.
import fc from "fast-check";
import { checkProof } from "../../grader/certificates/check.ts";
import { MemorySink } from "../../shared/byte-writer.ts";
import { type Formula, formulaFromClauses } from "../../shared/formula.ts";
import { fromDimacs, toDimacs } from "../../shared/literal.ts";
import { checkModel } from "../../shared/model.ts";
import type { GivenOptions } from "../../shared/options.ts";
import { DratWriter } from "../../shared/proof.ts";
import { Random } from "../../shared/random.ts";
import { createContext, type Status } from "../../shared/solver.ts";
import { namedCounts } from "../../shared/statistics.ts";
import { CDCL_OPTIONS } from "../../stages/4-cdcl/options.ts";
import { CdclSolver } from "../../stages/4-cdcl/solver.ts";
import { soakFormula } from "./formulas.ts";
import { randomOptions } from "./options.ts";
import { solveByTrading } from "./trading.ts";

interface SoakCase {
  clauses: number[][];
  options: GivenOptions;
  seed: number;
  /** With more than one, the clauses arrive in that many batches, and all calls but the last have assumptions. */
  calls: number;
  /** The options of further solvers, with which the first trades clauses. There is then only one call. */
  partners: readonly GivenOptions[];
}

interface SoakResult {
  /** For each statistic, the number of cases in which it was above 0. */
  fired: Record<string, number>;
  failure?: { problem: string; smallest: SoakCase };
}

/** Another solver's answers. It takes many formulas at once, because starting it costs more than a case does. */
export type Peer = (formulas: Formula[]) => Status[];

/** Far more than any case needs, unless the solver is going round in circles. */
const TICK_LIMIT = 2e9;

const partners = fc.array(fc.noBias(randomOptions(CDCL_OPTIONS)), { minLength: 1, maxLength: 2 });
const soakCases: fc.Arbitrary<SoakCase> = fc
  .record({
    seed: fc.noBias(fc.nat()),
    size: fc.noBias(fc.integer({ min: 1, max: 26 })),
    options: fc.noBias(randomOptions(CDCL_OPTIONS)),
    use: fc.oneof(
      { weight: 3, arbitrary: fc.constant({ calls: 1, partners: [] }) },
      { weight: 1, arbitrary: fc.constant({ calls: 4, partners: [] }) },
      { weight: 1, arbitrary: fc.record({ calls: fc.constant(1), partners }) },
    ),
  })
  .map(({ size, use, ...rest }) => {
    // A formula has to last a few turns before anything is traded.
    const extra = use.partners.length > 0 ? 20 : 0;
    return { ...rest, ...use, clauses: soakFormula(rest.seed, size + extra) };
  });

export function soak(count: number, seed: number, peer?: Peer): SoakResult {
  const fired: Record<string, number> = {};
  const askPeer = (cases: SoakCase[]): Status[] =>
    peer?.(cases.map(({ clauses }) => formulaFromClauses(clauses, 1))) ?? [];
  const problemOf = (
    each: SoakCase,
    expected: Status | undefined,
    tally: Record<string, number> = {},
  ): string | undefined => {
    try {
      return runCase(each, tally, expected);
    } catch (error) {
      return (error as Error).stack;
    }
  };
  const cases = fc.sample(soakCases, { numRuns: count, seed });
  const answers = askPeer(cases);
  const failing = cases.find((each, index) => problemOf(each, answers[index], fired) !== undefined);
  if (failing === undefined) return { fired };
  const problemAlone = (each: SoakCase): string | undefined => problemOf(each, askPeer([each])[0]);
  const smallest = smallestFailing(failing, (each) => problemAlone(each) !== undefined);
  return { fired, failure: { problem: problemAlone(smallest) ?? "the failure does not repeat", smallest } };
}

/** What is wrong with the solver's work on this case, if anything. */
function runCase(
  { clauses, options, seed, calls, partners }: SoakCase,
  fired: Record<string, number>,
  expected?: Status,
): string | undefined {
  const whole = formulaFromClauses(clauses, 1);
  const sink = new MemorySink();
  const proof = new DratWriter(sink.write, seed % 2 === 0 ? "text" : "binary");
  const context = createContext({ seed, proof, ticks: TICK_LIMIT });
  const random = new Random(seed);
  // Most clauses come at once, so that the first call has a reason to simplify.
  const knownAt = (call: number): number => clauses.length - (calls - call) * (clauses.length >> 4);
  const first = formulaFromClauses(clauses.slice(0, knownAt(1)), whole.variableCount);
  const solver =
    partners.length > 0 ? undefined : new CdclSolver(first, options, context, { incremental: calls > 1 });
  for (let call = 1; call <= calls; call++) {
    if (call > 1)
      for (const clause of clauses.slice(knownAt(call - 1), knownAt(call)))
        solver?.addClause(clause.map(fromDimacs));
    const assumptions = Array.from(
      { length: call === calls ? 0 : random.below(4) },
      () => 2 + random.below(2 * whole.variableCount),
    );
    const answer = solver?.solve(assumptions) ?? solveByTrading(whole, [options, ...partners], context);
    if (answer.status === "UNKNOWN") return `call ${call} does not end`;
    const blamed = answer.status === "SAT" ? assumptions : (solver?.state.assumptions.failed ?? []);
    if (!blamed.every((literal) => assumptions.includes(literal)))
      return `call ${call} blames a literal that was not assumed`;
    const asked = formulaFromClauses(
      [...clauses.slice(0, knownAt(call)), ...blamed.map((literal) => [toDimacs(literal)])],
      whole.variableCount,
    );
    proof.flush();
    const ending = Buffer.from(blamed.length === 0 ? "" : seed % 2 === 0 ? "0\n" : "a\0");
    const check =
      answer.status === "SAT"
        ? checkModel(asked, answer.model)
        : checkProof(asked, Buffer.concat([sink.bytes(), ending]));
    if (!check.ok) return `call ${call} answers ${answer.status}, but ${check.reason}`;
    if (call < calls) continue;
    if (expected !== undefined && expected !== answer.status)
      return `the peer disagrees with ${answer.status}`;
    fired[answer.status] = (fired[answer.status] ?? 0) + 1;
  }
  for (const [name, count] of namedCounts(context.statistics))
    if (count > 0) fired[name] = (fired[name] ?? 0) + 1;
  return undefined;
}

/** Drops clauses, in ever smaller runs, and then options, for as long as the case still fails. */
export function smallestFailing(start: SoakCase, fails: (each: SoakCase) => boolean): SoakCase {
  let smallest = start;
  const attempt = (change: Partial<SoakCase>): boolean => {
    if (!fails({ ...smallest, ...change })) return false;
    smallest = { ...smallest, ...change };
    return true;
  };
  for (let before: SoakCase | undefined; before !== smallest; ) {
    before = smallest;
    if (smallest.calls > 1) attempt({ calls: 1 });
    if (smallest.partners.length > 0) attempt({ partners: smallest.partners.slice(1) });
    for (let run = Math.ceil(smallest.clauses.length / 2); run > 0; run >>= 1) {
      for (let index = 0; index < smallest.clauses.length; ) {
        if (!attempt({ clauses: smallest.clauses.toSpliced(index, run) })) index += run;
      }
    }
    for (const name of Object.keys(smallest.options)) {
      attempt({
        options: Object.fromEntries(Object.entries(smallest.options).filter(([other]) => other !== name)),
      });
    }
  }
  return smallest;
}
