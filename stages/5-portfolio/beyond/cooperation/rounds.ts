// Cooperation in rounds, as in Z3's parallel mode. Each worker assumes a literal of its own, which sends it into
// another part of the search space. One that refutes its literal has found a unit, which helps them all.
import { type Literal, variableOf } from "../../../../shared/literal.ts";
import type { Answer } from "../../../../shared/solver.ts";
import type { Pace, Team } from "./strategy.ts";

/**
 * Keeps every slot busy until the team has an answer, and returns that.
 *
 * - Each slot starts with no assumption and `pace.firstConflicts` conflicts.
 * - After that it assumes the best of its own candidates whose variable is neither fixed nor assumed by another busy
 *   slot; or nothing, if there is none.
 * - A slot that gave up gets `pace.growth` times as many conflicts next. One that refuted its literal gets the same.
 */
export async function playRounds(team: Team, pace: Pace): Promise<Answer> {
  // #region exercise stretch-rounds
  const assumedVariables = new Set<number>();
  const isAvailable = (literal: Literal): boolean =>
    !team.isFixed(literal) && !assumedVariables.has(variableOf(literal));
  for (let slot = 0; slot < team.jobs; slot++)
    team.assign(slot, { assumptions: [], conflicts: pace.firstConflicts });
  while (team.answer === undefined) {
    const findings = await team.collect();
    for (const literal of findings.flatMap(({ task }) => task.assumptions))
      assumedVariables.delete(variableOf(literal));
    for (const { slot, task, failed, candidates } of findings) {
      const assumptions = candidates.filter(isAvailable).slice(0, 1);
      for (const literal of assumptions) assumedVariables.add(variableOf(literal));
      team.assign(slot, {
        assumptions,
        conflicts: task.conflicts * (failed === undefined ? pace.growth : 1),
      });
    }
  }
  return team.answer;
  // #endregion
}
