// Sums up the part of a trace that a page skips: the few events that lead straight to the same state.
import type { PackedEvent } from "./data.ts";

export class Prelude {
  private mode: PackedEvent | undefined;
  private readonly learned = new Map<number, PackedEvent>();
  private readonly watches = new Map<number, number[]>();
  private readonly trail: PackedEvent[] = [];
  private readonly levelStarts: number[] = [];

  take(event: PackedEvent): void {
    const [, kind, [first, second, third]] = event;
    const watched = (): number[] => this.watches.get(first) ?? [];
    if (kind === "decide") this.levelStarts.push(this.trail.length);
    if (["decide", "propagate", "pure", "flip"].includes(kind)) this.trail.push(event);
    else if (kind === "backtrack") this.trail.length = this.levelStarts.splice(first)[0] ?? this.trail.length;
    else if (kind === "mode") this.mode = event;
    else if (kind === "learn") this.learned.set(first, event);
    else if (kind === "watch") this.watches.set(first, [...watched(), second]);
    else if (kind === "move")
      this.watches.set(
        first,
        watched().map((at) => (at === second ? third : at)),
      );
    else if (kind === "unwatch-all") this.watches.clear();
    else if (kind === "delete") {
      this.learned.delete(first);
      this.watches.delete(first);
    }
  }

  events(): PackedEvent[] {
    const watches = [...this.watches].flatMap(([clause, literals]) =>
      literals.map((literal): PackedEvent => [0, "watch", [clause, literal]]),
    );
    return [...(this.mode ? [this.mode] : []), ...this.learned.values(), ...watches, ...this.trail];
  }
}
