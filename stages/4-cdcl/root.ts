import type { Trail } from "../1-dpll/trail.ts";

/** How many literals at the start of the trail are on level 0, and so true for good. */
export function rootSize(trail: Trail): number {
  return trail.level === 0 ? trail.size : trail.levelStarts[1];
}
