// A set of assigned variables that gives them back in the reverse of the trail's order.
// Invariant: the trail does not change while the set holds any.
import { type Variable, variableOf } from "../../../shared/literal.ts";
import type { Trail } from "../../1-dpll/trail.ts";
import { Heap } from "../heap.ts";

export class NewestFirst {
  /** By variable: its place on the trail, when last looked for. Low levels seldom change, so most stay true. */
  private readonly places: Float64Array;
  private readonly heap: Heap;

  constructor(private readonly trail: Trail) {
    this.places = new Float64Array(trail.variableCount + 1);
    this.heap = new Heap(this.places);
  }

  get size(): number {
    return this.heap.size;
  }

  /** The variable is from a level below the current one. It may be in the set already. */
  add(variable: Variable): void {
    const { trail, heap } = this;
    if (heap.has(variable)) return;
    const place = this.places[variable];
    if (place >= trail.size || variableOf(trail.literals[place]) !== variable)
      this.findPlaces(trail.levels[variable]);
    heap.insert(variable);
  }

  takeLatest(): Variable {
    return this.heap.pop();
  }

  clear(): void {
    while (this.heap.size > 0) this.heap.pop();
  }

  private findPlaces(level: number): void {
    const { literals, levelStarts } = this.trail;
    const { places } = this;
    const end = levelStarts[level + 1];
    for (let place = levelStarts[level]; place < end; place++) places[variableOf(literals[place])] = place;
  }
}
