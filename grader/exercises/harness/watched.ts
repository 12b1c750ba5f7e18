// The drills of stage 3.
import { negative, positive } from "../../../shared/literal.ts";
import { createContext } from "../../../shared/solver.ts";
import { loadClauses } from "../../../stages/1-dpll/load.ts";
import { DpllFrame } from "../../../stages/1-dpll/stage.ts";
import { attach, attachAll } from "../../../stages/3-watched/attach.ts";
import { findReplacement, NOT_FOUND } from "../../../stages/3-watched/replacement.ts";
import { ClassicScheme } from "../../../stages/3-watched/scheme.ts";
import { watched } from "../../../stages/3-watched/stage.ts";
import { clauseOf, isBinary, WATCH_WORDS, Watches } from "../../../stages/3-watched/watches.ts";
import { numbersOf, placesOf, searchDrill, walk } from "./driving.ts";
import type { Trial } from "./protocol.ts";
import { formulaOf, harnessOf, type Recorder, setValue, signed, valuesOf } from "./record.ts";

/** A row for each watch, list by list: its literal, its blocker, its clause's number, and whether it is tagged binary. */
function attaching(trial: Trial, recorder: Recorder): void {
  const context = createContext();
  const clauses = loadClauses(formulaOf(trial), context);
  const numbers = numbersOf(placesOf(clauses));
  const watches = new Watches(trial.variables, context);
  watches.reset(clauses);
  if (trial.options.all) attachAll(clauses, watches);
  else for (const clause of numbers.keys()) if (clauses.size(clause) > 1) attach(clauses, watches, clause);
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

/** Searches the second clause. A row for each search: the offset found or -1, the offset saved, and whether the literals stayed. */
function replacement(trial: Trial, recorder: Recorder): void {
  const clauses = loadClauses(formulaOf(trial), createContext());
  const clause = placesOf(clauses)[1];
  const values = valuesOf(trial);
  const before = clauses.literals(clause).slice();
  for (const [name, literal, value] of trial.calls) {
    if (name === "set") setValue(values, literal, value);
    if (name !== "find") continue;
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
  walk(trial, { clauses, trail, propagator, context });
}

export const { run, takeRecord } = harnessOf({
  attach: attaching,
  replacement,
  propagate,
  search: searchDrill(watched),
});
