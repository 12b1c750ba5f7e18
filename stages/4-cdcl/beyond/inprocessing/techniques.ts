// The table of simplification techniques. Each name is also the option that switches the technique off, and
// NAMEEffort is the option that gives its share of the search's ticks.
import type { Pausable } from "../../../../shared/budget.ts";
import { VariableAdder } from "./add-variables.ts";
import { closeCongruence } from "./congruence.ts";
import { eliminate } from "./eliminate.ts";
import { Prober } from "./probe.ts";
import type { Simplifier } from "./simplifier.ts";
import { substitute } from "./substitute.ts";
import { subsume } from "./subsume.ts";
import { Sweeper } from "./sweep.ts";
import { vivify } from "./vivify.ts";

export interface Technique {
  /** The statistic that counts its successes. */
  finds: string;
  /** Starting it is not worth while for less than this many passes through the clauses. */
  leastPasses: number;
  /** It takes the clauses as they are. The others get a tidy formula, in which no literal has a value. */
  untidy?: boolean;
  /** Makes the function that runs one round, and returns the number of its successes. */
  create(simplifier: Simplifier): () => Pausable<number>;
}

const stateless = (round: (simplifier: Simplifier) => Pausable<number>) => (simplifier: Simplifier) => () =>
  round(simplifier);
const stateful =
  (Kind: new (simplifier: Simplifier) => { run(): Pausable<number> }) => (simplifier: Simplifier) => {
    const technique = new Kind(simplifier);
    return () => technique.run();
  };

export const TECHNIQUES = {
  // Tidying would take a gate apart in one copy of a circuit, because of a unit that the other copy still lacks.
  congruence: {
    finds: "congruent-gates",
    leastPasses: 150,
    untidy: true,
    create: stateless(closeCongruence),
  },
  substitute: { finds: "substituted-variables", leastPasses: 0, create: stateless(substitute) },
  probe: { finds: "probing-successes", leastPasses: 20, create: stateful(Prober) },
  vivify: { finds: "vivified-clauses", leastPasses: 20, create: stateless(vivify) },
  sweep: { finds: "sweeping-successes", leastPasses: 30, create: stateful(Sweeper) },
  addVariables: { finds: "added-variables", leastPasses: 40, create: stateful(VariableAdder) },
  subsume: { finds: "subsumed-clauses", leastPasses: 40, create: stateless(subsume) },
  eliminate: { finds: "eliminated-variables", leastPasses: 60, create: stateless(eliminate) },
} satisfies Record<string, Technique>;

export type TechniqueName = keyof typeof TECHNIQUES;
