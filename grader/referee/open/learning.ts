// Stage 4 under the open rules, where they differ from the ladder's.

import type { Derivation } from "../derivation.ts";
import { showClause, showList } from "../position.ts";
import { rule } from "../rule.ts";
import { jumpLevelIsExact } from "../rules/backjump.ts";

export const conflictIsOfItsLevel = rule({
  name: "nothing-pending",
  statement: "Nothing is decided while a clause is unit or false.",
  hint: "Propagation missed this clause on an earlier level. If it is a learned one, look at what it watches.",
  on: ["conflict"],
  check({ position }, event) {
    const clause = position.clause(event.clause);
    const isOld =
      position.level > 0 && clause.literals.every((literal) => position.levelOf(literal) < position.level);
    return (
      isOld &&
      `It reports ${showClause(clause)} at level ${position.level}, but that was false on a lower level already.`
    );
  },
});

export const learnedClauseIsFalse = rule({
  name: "learned-clause-is-implied",
  statement: "A learned clause follows by resolution from the conflict and the reasons behind it.",
  hint: "The trail holds true literals, and a learned clause holds false ones. Negate the UIP, and keep the others as they stand in the clauses.",
  on: ["learn"],
  check({ position }, { literals }) {
    const odd = literals.find((literal) => !position.isFalse(literal));
    if (odd === undefined) return literals.length === 0 && "It learns the empty clause above level 0.";
    return `It learns (${showList(literals)}), in which ${odd} is ${position.isTrue(odd) ? "true" : "free"} at the conflict. Resolution gives only false literals.`;
  },
});

export const learnedClauseIsFirstUip = rule({
  name: "learned-clause-is-first-uip",
  statement:
    "The learned clause is the first-UIP clause, or a shortening of it. Literals of level 0 may stay in it.",
  hint: "Resolve on the latest literal of the current level, in trail order, and stop as soon as one of that level is left. Lower levels are not resolved.",
  on: ["learn"],
  check({ position, learning }, { literals }) {
    const { asserting, others } = learning.derivation as Derivation;
    const rest = literals.filter((literal) => literal !== asserting && position.levelOf(literal) > 0);
    const extra = rest.find((literal) => !others.has(literal));
    // Several literals of a level may give way to one that implies them.
    const levels = new Set([...others].map((literal) => position.levelOf(literal)));
    const isShorter =
      rest.length < others.size && rest.every((literal) => levels.has(position.levelOf(literal)));
    if (literals.includes(asserting) && (extra === undefined || isShorter)) return false;
    const difference = extra === undefined ? "" : ` It should not hold ${extra}.`;
    return `It learns (${showList(literals)}), but the first UIP is ${-asserting}, and its clause is (${showList([asserting, ...others])}).${difference}`;
  },
});

export const jumpEndsThere = rule({
  ...jumpLevelIsExact,
  hint: "Going further is a restart, which needs a `restart` line.",
  on: ["backtrack"],
  check: ({ owed, position }, { level }) =>
    owed.step === "assert" &&
    `After learning ${showClause(position.clause(owed.clause))} it goes on back to level ${level}. The level to jump to is ${owed.to}.`,
});

export const noReasonIsDeleted = rule({
  name: "no-reason-is-deleted",
  statement: "A clause that is the reason of a literal above level 0 is not deleted.",
  hint: "Analysis may still need it. The literal that it implied can be in any position of the clause.",
  on: ["delete"],
  check({ position }, event) {
    const clause = position.clause(event.clause);
    const implied = position.impliedBy(clause);
    return (
      implied !== undefined &&
      position.levelOf(implied) > 0 &&
      `It deletes ${showClause(clause)}, which is the reason of ${implied}.`
    );
  },
});

export const inputIsKept = rule({
  name: "input-is-kept",
  statement: "A clause of the input is deleted only if it is satisfied at level 0.",
  hint: "Learned clauses follow from the input, and so may go. Without an input clause, a model may be wrong.",
  on: ["delete"],
  check({ position }, event) {
    const clause = position.clause(event.clause);
    return (
      !clause.learned &&
      !position.isSettled(clause) &&
      `It deletes ${showClause(clause)}, which is part of the input.`
    );
  },
});
