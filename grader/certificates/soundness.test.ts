// The fast checkers against one that is plainly right, on random proofs that mix good steps and bad.
import fc from "fast-check";
import { expect, test } from "vitest";
import { formulaFromClauses } from "../../shared/formula.ts";
import { Random } from "../../shared/random.ts";
import { bruteForce } from "../../test/support.ts";
import { checkProof } from "./check.ts";

const RUNS = 600;

/** Unit propagation from `assigned`, which it extends. The hints are the indexes of the clauses it used. */
function propagate(clauses, assigned) {
  const hints = [];
  if ([...assigned].some((literal) => assigned.has(-literal))) return { conflict: true, hints };
  for (let changed = true; changed; ) {
    changed = false;
    for (const [index, clause] of clauses.entries()) {
      if (clause === undefined) continue;
      const open = [...new Set(clause)].filter((literal) => !assigned.has(-literal));
      if (open.length > 1 || assigned.has(open[0])) continue;
      hints.push(index + 1);
      if (open.length === 0) return { conflict: true, hints };
      assigned.add(open[0]);
      changed = true;
    }
  }
  return { conflict: false, hints };
}

/** Whether the lemma is RUP or RAT, with the LRAT hints that show it, as far as they go. */
function naiveCheck(clauses, lemma) {
  const assigned = new Set(lemma.map((literal) => -literal));
  const { conflict, hints } = propagate(clauses, assigned);
  if (conflict || lemma.length === 0) return { valid: conflict, hints };
  for (const [index, clause] of clauses.entries()) {
    if (!clause?.includes(-lemma[0])) continue;
    const others = clause.filter((literal) => literal !== -lemma[0]).map((literal) => -literal);
    const resolvent = propagate(clauses, new Set([...assigned, ...others]));
    if (!resolvent.conflict) return { valid: false, hints };
    hints.push(-(index + 1), ...resolvent.hints);
  }
  return { valid: true, hints };
}

/** A random formula, and a proof of random steps that ends in the empty clause. `lies` of the steps may be wrong. */
function randomCase(seed, lies) {
  const random = new Random(seed);
  const variables = 3 + random.below(6);
  const clauseOver = (most, length) =>
    Array.from({ length }, () => (1 + random.below(most)) * (random.boolean() ? 1 : -1));
  const formula = Array.from({ length: variables * (3 + random.below(4)) }, () =>
    clauseOver(variables, [1, 2, 4, 5][random.below(24)] ?? 3),
  );
  const clauses = [...formula];
  const [drat, lrat] = [[], []];
  let liesLeft = lies;
  let valid = true;
  const add = (lemma, check) => {
    valid &&= check.valid;
    drat.push([...lemma, 0].join(" "));
    lrat.push([clauses.push(lemma), ...lemma, 0, ...check.hints, 0].join(" "));
  };
  for (let step = 0; step < 150; step++) {
    const implied = new Set();
    if (propagate(clauses, implied).conflict) break;
    const index = random.below(clauses.length);
    if (random.below(12) === 0 && clauses[index] !== undefined) {
      // An honest proof keeps what may be the reason of a unit: checkers differ on such deletions.
      const open = new Set(clauses[index].filter((literal) => !implied.has(-literal)));
      if (lies === 0 && open.size === 1) continue;
      drat.push(["d", ...clauses[index].toReversed(), 0].join(" "));
      lrat.push(`${clauses.length} d ${index + 1} 0`);
      clauses[index] = undefined;
      continue;
    }
    const lemma = clauseOver(variables + 2, 1 + random.below(3));
    const check = naiveCheck(clauses, lemma);
    if (check.valid || (random.below(4) === 0 && liesLeft-- > 0)) add(lemma, check);
  }
  add([], naiveCheck(clauses, []));
  const check = (lines, format) =>
    checkProof(formulaFromClauses(formula, variables), lines.join("\n"), { format });
  return { formula, variables, valid, drat: check(drat, "drat"), lrat: check(lrat, "lrat") };
}

test("a proof of honest steps passes exactly when the naive checker passes it", () => {
  const seen = { refutations: 0, withRat: 0 };
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const { valid, drat, lrat } = randomCase(seed, 0);
    expect([drat.ok, lrat.ok]).toEqual([valid, valid]);
    if (valid) seen.refutations++;
    if (drat.ratLemmas > 0) seen.withRat++;
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
  expect(seen.refutations).toBeGreaterThan(RUNS / 10);
  expect(seen.withRat).toBeGreaterThan(RUNS / 100);
});

test("no proof refutes a satisfiable formula, whatever it adds and deletes", () => {
  let satisfiable = 0;
  const property = fc.property(fc.noBias(fc.nat()), fc.integer({ min: 1, max: 4 }), (seed, lies) => {
    const { formula, variables, valid, drat, lrat } = randomCase(seed, lies);
    expect(lrat.ok).toBe(valid);
    if (bruteForce(formula, variables) === "UNSAT") return;
    satisfiable++;
    expect(drat.ok).toBe(false);
  });
  fc.assert(property, { seed: 2, numRuns: RUNS });
  expect(satisfiable).toBeGreaterThan(RUNS / 10);
});
