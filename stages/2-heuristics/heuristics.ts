// The table of heuristics, and the brancher that each one makes.
import type { Literal } from "../../shared/literal.ts";
import type { Context } from "../../shared/solver.ts";
import { listTicks } from "../../shared/ticks.ts";
import type { Clauses } from "../1-dpll/clauses.ts";
import type { Brancher } from "../1-dpll/parts.ts";
import { chooseAmongBest } from "./choose.ts";
import { dlcs, dlis } from "./counting.ts";
import { jeroslowWang, twoSidedJeroslowWang } from "./jeroslow-wang.ts";
import { moms } from "./moms.ts";
import type { Scoring } from "./scoring.ts";
import { firstFree, randomFree } from "./unscored.ts";

const SCORED = { moms, dlis, dlcs, jw: jeroslowWang, jw2: twoSidedJeroslowWang };
const UNSCORED = { first: firstFree, random: randomFree };

export type HeuristicName = keyof typeof SCORED | keyof typeof UNSCORED;
export const HEURISTIC_NAMES = [...Object.keys(SCORED), ...Object.keys(UNSCORED)] as HeuristicName[];

export interface HeuristicOptions {
  heuristic: HeuristicName;
  top: number;
  momsExponent: number;
}

export function createBrancher(
  clauses: Clauses,
  values: Int8Array,
  options: HeuristicOptions,
  context: Context,
): Brancher {
  const { heuristic, top, momsExponent } = options;
  const { random, statistics } = context;
  if (heuristic === "first" || heuristic === "random") {
    return {
      pick(): Literal {
        statistics.ticks += listTicks(values.length >> 2);
        return UNSCORED[heuristic](values, random);
      },
    };
  }
  const scoring: Scoring = { clauses, values, scores: new Float64Array(values.length), momsExponent };
  return {
    pick(): Literal {
      // Scoring opens every clause, and goes through the scores, which take two words each.
      statistics.ticks += clauses.count + listTicks(clauses.top) + listTicks(2 * values.length);
      scoring.scores.fill(0);
      SCORED[heuristic](scoring);
      return chooseAmongBest(scoring.scores, top, random);
    },
  };
}
