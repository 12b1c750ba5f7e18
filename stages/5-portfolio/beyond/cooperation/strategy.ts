// What a cooperation strategy works with. The team takes care of processes, faults, units and the proof, so that a
// strategy only has to say who works on what.
import type { Literal } from "../../../../shared/literal.ts";
import type { Answer } from "../../../../shared/solver.ts";

export interface Task {
  readonly assumptions: readonly Literal[];
  /** The worker gives up after this many conflicts. */
  readonly conflicts: number;
}

/** What came of a task that did not settle the formula. */
export interface Finding {
  readonly slot: number;
  readonly task: Task;
  /** Assumptions that cannot all be true, at least one; the proof says so. Undefined if the worker gave up. */
  readonly failed: readonly Literal[] | undefined;
  /** The picker's best literals, each of another variable; there may be none. If it gave up, none is in the task. */
  readonly candidates: readonly Literal[];
}

export interface Team {
  /** The slots are 0 to jobs − 1. */
  readonly jobs: number;
  /** Set once a worker has found a model or refuted the formula, or the run's budget has ended. */
  readonly answer: Answer | undefined;
  /** Gives a task to an idle slot. Its worker first gets the units that the others have learned. */
  assign(slot: number, task: Task): void;
  /**
   * Waits until a busy slot is done, or with the barrier until all are. Returns their findings in the order of the
   * slots, which are idle again. Returns none if this has set `answer`. Some slot is busy.
   */
  collect(): Promise<Finding[]>;
  /** Whether a unit has given the literal's variable its value. */
  isFixed(literal: Literal): boolean;
  /** Adds a clause to the proof. It follows by unit propagation from the clauses there. */
  prove(clause: readonly Literal[]): void;
}

export interface Pace {
  /** The conflicts for the first tasks. */
  readonly firstConflicts: number;
  /** Above 1. */
  readonly growth: number;
}
