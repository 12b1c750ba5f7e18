// Bounded variable addition, the reverse of elimination. If the formula has (l ∨ R) for every literal l of some set
// and every rest R of another, a new variable x replaces that grid of clauses with (x ∨ l) and (¬x ∨ R).
// The formula gets smaller, and the solver gains a name for "all of these literals" to learn clauses about.
import type { Pausable } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import {
  type Literal,
  NO_LITERAL,
  negate,
  negative,
  positive,
  variableOf,
} from "../../../../shared/literal.ts";
import { type Clause, DELETED } from "../../../1-dpll/clauses.ts";
import { Heap } from "../../heap.ts";
import { Closeness } from "./closeness.ts";
import { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

const LONGEST_CLAUSE = 20;
const MOST_TIES = 32;
/** Most formulas have no grids to speak of. A round gets a short trial, and earns the rest of its ticks by saving. */
const TRIAL_TICKS = 200_000;
const TICKS_PER_CLAUSE_SAVED = 300;

/** rows[r][i] is the clause of literals[i] and rest number r. */
interface Grid {
  literals: Literal[];
  rows: Clause[][];
}

function saving({ literals, rows }: Grid): number {
  return literals.length * rows.length - literals.length - rows.length;
}

export class VariableAdder {
  /** By literal: how many clauses it had when it was last tried in vain. */
  private readonly sizeWhenTried: Int32Array;
  /** By literal: the number of rows that it would fit, and the last of them. */
  private readonly fits: Int32Array;
  private readonly lastRow: Int32Array;
  /** (literal, row, clause) for each clause that would extend a row. */
  private readonly matches = new IntList();

  constructor(private readonly simplifier: Simplifier) {
    const slots = simplifier.values.length;
    this.sizeWhenTried = new Int32Array(slots);
    this.fits = new Int32Array(slots);
    this.lastRow = new Int32Array(slots);
  }

  *run(): Pausable<number> {
    const { simplifier } = this;
    const { variables } = simplifier.state;
    const lists = yield* new OccurrenceLists(simplifier).connectAll(LONGEST_CLAUSE);
    if (simplifier.mustPause()) yield;
    const closeness = new Closeness(simplifier, lists);
    const priorities = new Float64Array(simplifier.values.length);
    const heap = new Heap(priorities);
    const schedule = (literal: Literal): void => {
      if (heap.has(literal) || lists.size(literal) < 3 || lists.size(literal) === this.sizeWhenTried[literal])
        return;
      // Ties go to the lowest literal, so that like parts of a formula are treated alike.
      priorities[literal] = lists.size(literal) + 1 / literal;
      heap.insert(literal);
    };
    for (let literal = positive(1); literal <= negative(variables.count); literal++) schedule(literal);

    let added = 0;
    const finalLimit = simplifier.tickLimit;
    simplifier.tickLimit = Math.min(finalLimit, simplifier.state.statistics.ticks + TRIAL_TICKS);
    while (heap.size > 0 && variables.hasRoom() && !simplifier.mustStop()) {
      if (simplifier.mustPause()) yield;
      const literal = heap.pop();
      if (lists.flush(literal) < Math.floor(priorities[literal])) {
        schedule(literal);
        continue;
      }
      const grid = yield* this.bestGrid(lists, literal, closeness);
      // A smaller saving would be undone by the next elimination.
      if (saving(grid) <= simplifier.growth) {
        this.sizeWhenTried[literal] = lists.size(literal);
        continue;
      }
      const fresh = this.replaceGrid(lists, grid);
      for (const changed of [fresh, negate(fresh), ...grid.literals]) schedule(changed);
      closeness.forget();
      added++;
      simplifier.tickLimit = Math.min(
        finalLimit,
        simplifier.tickLimit + TICKS_PER_CLAUSE_SAVED * saving(grid),
      );
    }
    if (added > 0) yield* simplifier.rewatch();
    return added;
  }

  /** Starts with all the literal's clauses as rows, and keeps adding the literal that fits the most of them. */
  private *bestGrid(lists: OccurrenceLists, first: Literal, closeness: Closeness): Pausable<Grid> {
    const own = Array.from(lists.entries.subarray(lists.starts[first], lists.ends[first]));
    let grid: Grid = { literals: [first], rows: own.map((clause) => [clause]) };
    let best = grid;
    while (!this.simplifier.mustStop()) {
      if (this.simplifier.mustPause()) yield;
      const tied = this.collectMatches(lists, grid);
      if (tied.length === 0) break;
      const scores =
        tied.length === 1
          ? [0]
          : tied.map((literal) => closeness.between(variableOf(first), variableOf(literal)));
      const next = tied[scores.indexOf(Math.max(...scores))];
      const { items, size } = this.matches;
      const rows: Clause[][] = [];
      const taken = new Set<Clause>();
      for (let index = 0; index < size; index += 3) {
        // Copies of a clause make equal rows, of which only one counts.
        if (items[index] !== next || taken.has(items[index + 2])) continue;
        taken.add(items[index + 2]);
        rows.push([...grid.rows[items[index + 1]], items[index + 2]]);
      }
      this.simplifier.charge(rows.length * (8 + (grid.literals.length >> 1)));
      grid = { literals: [...grid.literals, next], rows };
      if (saving(grid) > saving(best)) best = grid;
    }
    return best;
  }

  /** Fills `matches`, and returns the literals that fit the most rows, if that is two or more. */
  private collectMatches(lists: OccurrenceLists, grid: Grid): Literal[] {
    const { matches, fits, lastRow } = this;
    matches.clear();
    for (let row = 0; row < grid.rows.length; row++) this.matchRow(lists, grid, row);
    let most = 2;
    for (let index = 0; index < matches.size; index += 3) most = Math.max(most, fits[matches.items[index]]);
    const best: Literal[] = [];
    for (let index = 0; index < matches.size; index += 3) {
      const literal = matches.items[index];
      if (fits[literal] === most) best.push(literal);
      fits[literal] = 0;
      lastRow[literal] = 0;
    }
    this.simplifier.charge(matches.size >> 2);
    return best.sort((one, other) => one - other).slice(0, MOST_TIES);
  }

  /** Finds the clauses that have the row's rest and one literal more. They are all on its rarest literal's list. */
  private matchRow(lists: OccurrenceLists, grid: Grid, row: number): void {
    const { clauses, marks } = this.simplifier;
    const { words } = clauses;
    const clause = grid.rows[row][0];
    const size = clauses.size(clause);
    let rarest = NO_LITERAL;
    for (let position = clause; position < clause + size; position++) {
      const literal = words[position];
      if (literal === grid.literals[0]) continue;
      marks[literal] = 1;
      if (rarest === NO_LITERAL || lists.size(literal) < lists.size(rarest)) rarest = literal;
    }
    this.simplifier.charge(2 + lists.size(rarest));
    for (let index = lists.starts[rarest]; index < lists.ends[rarest]; index++) {
      const other = lists.entries[index];
      if (clauses.size(other) !== size || clauses.has(other, DELETED)) continue;
      let extra = NO_LITERAL;
      let extras = 0;
      for (let position = other; position < other + size && extras < 2; position++) {
        if (marks[words[position]]) continue;
        extra = words[position];
        extras++;
      }
      if (extras > 1 || this.lastRow[extra] === row + 1) continue;
      if (grid.literals.includes(extra) || grid.literals.includes(negate(extra))) continue;
      this.lastRow[extra] = row + 1;
      this.fits[extra]++;
      this.matches.push(extra);
      this.matches.push(row);
      this.matches.push(other);
    }
    for (let position = clause; position < clause + size; position++) marks[words[position]] = 0;
  }

  /** The new clauses do not follow from the old, but each is a RAT on its first literal, which DRAT allows. */
  private replaceGrid(lists: OccurrenceLists, { literals, rows }: Grid): Literal {
    const { simplifier } = this;
    const { clauses } = simplifier;
    const fresh = positive(simplifier.state.variables.add());
    // The search wants this variable, however cheap it may become to eliminate.
    simplifier.frozen[variableOf(fresh)] = 1;
    const add = (clause: Literal[]): void => {
      simplifier.setDraft(clause);
      lists.connect(simplifier.derive());
    };
    for (const literal of literals) add([fresh, literal]);
    for (const row of rows) {
      add([negate(fresh), ...clauses.literals(row[0]).filter((literal) => literal !== literals[0])]);
      for (const clause of row) simplifier.discard(clause);
      simplifier.charge(20 + 2 * row.length);
    }
    return fresh;
  }
}
