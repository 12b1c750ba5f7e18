// SAT sweeping finds units and equivalences that no pattern of gates shows. Take the clauses around a variable. The
// literals that agree in all the models seen so far may be equal, so ask a solver for a model that tells two of them
// apart: either there is one, which also splits other candidates, or they are equal.
import type { Pausable } from "../../../../shared/budget.ts";
import {
  FALSE,
  type Literal,
  negate,
  negative,
  positive,
  TRUE,
  type Variable,
  variableOf,
} from "../../../../shared/literal.ts";
import { refute } from "../../learn.ts";
import { Equivalences } from "./equivalences.ts";
import { Neighbourhood, type Reach } from "./neighbourhood.ts";
import { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

/** Each full turn through the variables looks further than the last. */
const REACHES: readonly Reach[] = [
  { depth: 3, variables: 512, clauses: 4096 },
  { depth: 4, variables: 1024, clauses: 8192 },
];
/** This share of a neighbourhood's variables, the nearest, would have much the same one, and so need no turn. */
const COVERED_SHARE = 1 / 3;
/**
 * In a miter, equivalences come in long chains, and finding them is the only quick way. So each success prolongs the
 * round, by this many times what the search has spent on an average variable. That is a debt, like any overrun.
 */
const REWARD = 8;

export class Sweeper {
  private turns = 0;
  /** By variable: it has been at or near the centre in this turn. */
  private readonly swept: Uint8Array;

  constructor(private readonly simplifier: Simplifier) {
    this.swept = new Uint8Array(simplifier.trail.variableCount + 1);
  }

  *run(): Pausable<number> {
    const { simplifier, swept } = this;
    const lists = yield* new OccurrenceLists(simplifier).connectAll(Number.POSITIVE_INFINITY);
    const round = new Round(simplifier, lists, swept);
    const reach = REACHES[Math.min(this.turns, REACHES.length - 1)];
    const { modes, variables } = simplifier.state;
    const reward = (REWARD * (modes.focusedTicks + modes.stableTicks)) / (variables.freeCount() + 1);
    const waiting: Variable[] = [];
    for (let variable = variables.count; variable > 0; variable--) {
      if (!swept[variable] && simplifier.isFree(variable)) waiting.push(variable);
    }
    while (waiting.length > 0 && !simplifier.mustStop()) {
      if (simplifier.mustPause()) yield;
      const centre = waiting.pop() as Variable;
      if (swept[centre]) continue;
      swept[centre] = 1;
      const foundBefore = round.found;
      // One equivalence often uncovers the next, so the merged variables come next.
      for (const leader of yield* round.sweepAround(centre, reach)) {
        swept[leader] = 0;
        waiting.push(leader);
      }
      simplifier.tickLimit += (round.found - foundBefore) * reward;
    }
    if (waiting.length === 0) {
      this.turns++;
      swept.fill(0);
    }
    return round.found;
  }
}

class Round {
  found = 0;
  private readonly equivalences: Equivalences;
  private readonly neighbourhood: Neighbourhood;
  /** Literals that were true in every model so far, and classes of other literals that agreed in every model. */
  private constant: Literal[] = [];
  private classes: Literal[][] = [];

  constructor(
    private readonly simplifier: Simplifier,
    private readonly lists: OccurrenceLists,
    private readonly swept: Uint8Array,
  ) {
    this.equivalences = new Equivalences(simplifier.values.length);
    this.neighbourhood = new Neighbourhood(simplifier, this.lists, this.equivalences);
  }

  /** Returns the variables into which others were merged. */
  *sweepAround(centre: Variable, reach: Reach): Pausable<Set<Variable>> {
    const { simplifier, neighbourhood, lists } = this;
    const leaders = new Set<Variable>();
    const literal = positive(centre);
    if (!simplifier.isFree(centre) || this.equivalences.leader(literal) !== literal) return leaders;
    if (lists.size(literal) === 0 || lists.size(negate(literal)) === 0) return leaders;
    neighbourhood.open(centre, reach);
    const status = neighbourhood.solve([]);
    if (status === "UNSAT") refute(simplifier.state);
    if (status === "SAT") {
      const values = neighbourhood.values();
      this.classes = [];
      this.constant = [];
      for (let variable = 1; variable < neighbourhood.outerVariables.size; variable++) {
        this.constant.push(values[positive(variable)] === TRUE ? positive(variable) : negative(variable));
      }
      this.refine();
      while (this.constant.length > 0 && !simplifier.mustStop()) {
        if (simplifier.mustPause()) yield;
        this.testConstant();
      }
      while (this.classes.length > 0 && !simplifier.mustStop()) {
        if (simplifier.mustPause()) yield;
        this.testPair(leaders);
      }
    }
    const { items, size } = neighbourhood.outerVariables;
    const covered = simplifier.mustStop() ? 0 : COVERED_SHARE * size;
    for (let variable = 1; variable < covered; variable++) this.swept[items[variable]] = 1;
    neighbourhood.close();
    return leaders;
  }

  private testConstant(): void {
    const { simplifier, neighbourhood } = this;
    const literal = this.constant[this.constant.length - 1];
    if (this.impossible([negate(literal)])) {
      simplifier.deriveUnit(neighbourhood.outer(literal));
      simplifier.propagateRoot();
      this.found++;
    }
    if (this.constant.at(-1) === literal) this.constant.pop();
  }

  private testPair(leaders: Set<Variable>): void {
    const candidates = this.classes[this.classes.length - 1];
    const [one, other] = candidates.slice(-2);
    if (this.impossible([one, negate(other)]) && this.impossible([negate(one), other])) {
      leaders.add(this.merge(this.neighbourhood.outer(one), this.neighbourhood.outer(other)));
    }
    // Unless a model has split the class meanwhile, this pair is settled, or too hard.
    if (this.classes.at(-1) !== candidates) return;
    candidates.pop();
    if (candidates.length < 2) this.classes.pop();
  }

  private impossible(literals: Literal[]): boolean {
    const status = this.neighbourhood.solve(literals);
    if (status === "SAT") this.refine();
    return status === "UNSAT";
  }

  /** Splits the candidates by the latest model. A variable that could be flipped alone equals nothing. */
  private refine(): void {
    const values = this.neighbourhood.values();
    const pinned = this.neighbourhood.pinnedVariables();
    const part = (literals: Literal[], value: number): Literal[] => {
      this.simplifier.charge(2 + (literals.length >> 1));
      return literals.filter((literal) => values[literal] === value && pinned[variableOf(literal)]);
    };
    const parts = [part(this.constant, FALSE)];
    for (const candidates of this.classes) parts.push(part(candidates, TRUE), part(candidates, FALSE));
    this.classes = parts.filter((candidates) => candidates.length > 1);
    this.constant = part(this.constant, TRUE);
  }

  /** Adds the equivalence of two outer literals, and hands the clauses of one to the other, whose variable it returns. */
  private merge(one: Literal, other: Literal): Variable {
    const { simplifier, lists, equivalences } = this;
    const [leader, merged] = [equivalences.leader(one), equivalences.leader(other)].sort(
      (left, right) => left - right,
    );
    for (const sign of [0, 1]) {
      simplifier.setDraft([one ^ sign, negate(other) ^ sign]);
      simplifier.watch(simplifier.derive());
    }
    this.found++;
    if (variableOf(leader) === variableOf(merged)) return variableOf(leader);
    equivalences.merge(merged, leader);
    for (const sign of [0, 1]) {
      const from = merged ^ sign;
      for (let index = lists.starts[from]; index < lists.ends[from]; index++)
        lists.push(leader ^ sign, lists.entries[index]);
    }
    return variableOf(leader);
  }
}
