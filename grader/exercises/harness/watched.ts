// The drills of stage 3.

import { fromDimacs, negative, positive } from "../../../shared/literal.ts";
import type { Random } from "../../../shared/random.ts";
import { createContext } from "../../../shared/solver.ts";
import { type Clause, Clauses, DELETED, LEARNED } from "../../../stages/1-dpll/clauses.ts";
import { loadClauses } from "../../../stages/1-dpll/load.ts";
import { DpllFrame } from "../../../stages/1-dpll/stage.ts";
import { attach, attachAll } from "../../../stages/3-watched/attach.ts";
import { findReplacement, NOT_FOUND } from "../../../stages/3-watched/replacement.ts";
import { ClassicScheme } from "../../../stages/3-watched/scheme.ts";
import { watched } from "../../../stages/3-watched/stage.ts";
import { clauseOf, isBinary, WATCH_WORDS, Watches } from "../../../stages/3-watched/watches.ts";
import { fillHeaders, numbersOf, placesOf, searchDrill, solveDrill } from "./driving.ts";
import type { Trial } from "./protocol.ts";
import { formulaOf, harnessOf, type Recorder, setValue, signed, valuesOf } from "./record.ts";
import { withRoom } from "./room.ts";
import { walk } from "./walk.ts";

/** A row for each watch, list by list: its literal, its blocker, its clause's number, and whether it is tagged binary. */
function attaching(trial: Trial, recorder: Recorder): void {
  const context = createContext();
  const { all } = trial.options;
  const clauses = all ? loadClauses(formulaOf(trial), context) : new Clauses(0);
  const watches = new Watches(trial.variables, context);
  recorder.repeatCall(trial, () => {
    watches.reset(clauses);
    attach(clauses, watches, clauses.first());
  });
  watches.reset(clauses);
  if (all) {
    // Stage 4 builds the lists again and again, and by then has learned clauses among the others.
    for (const [index, clause] of placesOf(clauses).entries())
      if (index % 2 === 1) clauses.set(clause, LEARNED);
    attachAll(clauses, watches);
    watches.reset(clauses);
    attachAll(clauses, watches);
  }
  // One at a time, as learned clauses come.
  for (const literals of all ? [] : trial.clauses) {
    const clause = clauses.add(literals.map(fromDimacs), literals.length);
    if (literals.length > 1) attach(clauses, watches, clause);
  }
  const numbers = numbersOf(placesOf(clauses));
  for (let literal = positive(1); literal <= negative(trial.variables); literal++) {
    for (let index = watches.start(literal); index < watches.end(literal); index += WATCH_WORDS) {
      const tag = watches.entries[index + 1];
      recorder.observe([
        signed(literal),
        signed(watches.entries[index]),
        numbers.get(clauseOf(tag)),
        isBinary(tag),
      ]);
    }
  }
}

/** Makes the arena grow and the clause move, as learning and deleting do in stage 4. Returns its new place. */
function moved(clauses: Clauses, clause: Clause): Clause {
  const copy = clauses.add(clauses.literals(clause).slice(), clauses.size(clause));
  clauses.setResumeOffset(copy, clauses.resumeOffset(clause));
  clauses.set(clause, DELETED);
  return copy;
}

/** Searches the second clause. A row for each search: the offset found or -1, the offset saved, and whether the literals stayed. */
function replacement(trial: Trial, recorder: Recorder): void {
  const clauses = fillHeaders(loadClauses(formulaOf(trial), createContext()));
  let clause = placesOf(clauses)[1];
  const values = valuesOf(trial);
  const before = clauses.literals(clause).slice();
  for (const [name, literal, value] of recorder.script(trial.calls)) {
    if (name === "set") setValue(values, literal, value);
    if (name === "rewind") clauses.setResumeOffset(clause, 2);
    if (name !== "find") continue;
    if (trial.options.tight) clause = moved(clauses, clause);
    const position = findReplacement(clauses, values, clause);
    const stayed = before.every((each, offset) => clauses.words[clause + offset] === each);
    recorder.observe([position === NOT_FOUND ? -1 : position - clause, clauses.resumeOffset(clause), stayed]);
  }
}

function propagate(trial: Trial, recorder: Recorder): void {
  const context = recorder.tracedContext(trial);
  context.trace.begin("watched", { drill: "propagate" }, trial.clauses.length);
  const { clauses, trail } = new DpllFrame(formulaOf(trial), context);
  const propagator = new ClassicScheme(clauses, trail, context);
  propagator.rebuild();
  const places = placesOf(clauses);
  function moveClause(random: Random): void {
    const index = random.below(places.length);
    const [from, to] = [places[index], moved(clauses, places[index])];
    places[index] = to;
    propagator.relocate((clause) => (clause === from ? to : clause));
    context.trace.relocateClause(from, to);
  }
  const beforeDecision = trial.options.tight ? moveClause : undefined;
  walk(trial, { clauses, trail, propagator, context, beforeDecision });
}

export const { run, takeRecord } = harnessOf({
  attach: withRoom(attaching),
  replacement: withRoom(replacement),
  propagate: withRoom(propagate),
  search: searchDrill(watched),
  solve: solveDrill(watched),
});
