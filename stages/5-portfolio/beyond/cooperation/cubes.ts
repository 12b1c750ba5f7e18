// Cube-and-conquer. A cube is a list of assumptions. One that is too hard is split in two on a further variable, so
// the open cubes always cover every assignment that is not refuted yet, and no two workers search the same one.
import { type Literal, negate } from "../../../../shared/literal.ts";
import type { Answer } from "../../../../shared/solver.ts";
import type { Finding, Pace, Task, Team } from "./strategy.ts";

/**
 * Starts from the empty cube with `pace.firstConflicts` conflicts, and gives open cubes to idle slots until there is
 * an answer.
 *
 * - A cube that its worker gave up on is split on the worker's best candidate, and each half gets `pace.growth` times
 *   its conflicts. With no candidate, the cube itself is tried again with that many.
 * - A refuted cube is closed, and so is each shorter cube on its way from the root that holds all the failed
 *   assumptions. A cube is also closed when both its halves are. Nothing below a closed cube is handed out.
 * - Closing a cube proves the clause of its negated literals. When the empty cube closes, the answer is UNSAT.
 */
export async function conquerCubes(team: Team, pace: Pace): Promise<Answer> {
  // #region exercise stretch-cubes
  const root = new Cube([], pace.firstConflicts, undefined);
  // Newest first, so that a worker tends to go on where its learned clauses apply.
  let open = [root];
  const working: (Cube | undefined)[] = Array.from({ length: team.jobs });
  while (team.answer === undefined && !root.closed) {
    open = open.filter((cube) => !cube.isMoot());
    for (let slot = 0; slot < team.jobs; slot++) {
      const cube = working[slot] === undefined ? open.pop() : undefined;
      if (cube === undefined) continue;
      working[slot] = cube;
      team.assign(slot, cube);
    }
    for (const finding of await team.collect()) {
      open.push(...(working[finding.slot]?.settle(finding, team, pace) ?? []));
      working[finding.slot] = undefined;
    }
  }
  return team.answer ?? { status: "UNSAT" };
  // #endregion
}

// #region solution
class Cube implements Task {
  closed = false;
  private closedHalves = 0;

  constructor(
    readonly assumptions: readonly Literal[],
    public conflicts: number,
    private readonly parent: Cube | undefined,
  ) {}

  isMoot(): boolean {
    return this.closed || (this.parent?.isMoot() ?? false);
  }

  /** Returns the cubes that are open in its place. */
  settle({ failed, candidates }: Finding, team: Team, pace: Pace): Cube[] {
    if (this.isMoot()) return [];
    if (failed !== undefined) {
      this.shortestWith(failed).close(team);
      return [];
    }
    this.conflicts *= pace.growth;
    if (candidates.length === 0) return [this];
    const halves = [negate(candidates[0]), candidates[0]];
    return halves.map((literal) => new Cube([...this.assumptions, literal], this.conflicts, this));
  }

  private shortestWith(failed: readonly Literal[]): Cube {
    const { parent, assumptions } = this;
    return parent === undefined || failed.includes(assumptions[assumptions.length - 1])
      ? this
      : parent.shortestWith(failed);
  }

  private close(team: Team): void {
    this.closed = true;
    team.prove(this.assumptions.map(negate));
    if (this.parent !== undefined && ++this.parent.closedHalves === 2) this.parent.close(team);
  }
}
// #endregion
