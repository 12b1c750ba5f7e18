// Finds the clause that a step gives by its literals.
import type { TraceEvent } from "./events.ts";
import type { ClauseRecord, Position } from "./position.ts";

type MayLack = (literal: number) => boolean;

function candidatesFor(position: Position, named: number[]): readonly ClauseRecord[] {
  if (named.length === 0) return [...position.pending];
  return named
    .map((literal) => position.holders(literal))
    .reduce((one, other) => (other.length < one.length ? other : one));
}

/** The clause with just these literals, or else one that has more, all of which a solver may have left out. */
function clauseNamed(
  position: Position,
  named: number[],
  mayLack: MayLack | undefined,
  latest: boolean,
): number | undefined {
  const wanted = new Set(named);
  const candidates = candidatesFor(position, named);
  const find = (fits: (clause: ClauseRecord) => boolean): ClauseRecord | undefined =>
    latest ? candidates.findLast(fits) : candidates.find(fits);
  const isExact = ({ literals }: ClauseRecord): boolean =>
    literals.length === wanted.size && literals.every((literal) => wanted.has(literal));
  function isLonger({ literals }: ClauseRecord): boolean {
    const rest = literals.filter((literal) => !wanted.has(literal));
    return literals.length - rest.length === wanted.size && rest.every(mayLack as MayLack);
  }
  return (find(isExact) ?? (mayLack && find(isLonger)))?.number;
}

/** The event with its clause's number. If there is no such clause it stays as it is, for a rule to object to. */
export function numbered(position: Position, event: TraceEvent, mayLack?: MayLack): TraceEvent {
  if (event.named === undefined) return event;
  const { named, ...rest } = event;
  // Of two equal clauses, the earlier is the reason and the later is deleted.
  const clause =
    event.kind === "learn"
      ? position.clauses.length + 1
      : clauseNamed(position, named, mayLack, event.kind === "delete");
  return clause === undefined ? event : ({ ...rest, clause } as TraceEvent);
}
