// The drills of stage 4. Each script writes down one row for each of its calls.

import { IntList } from "../../../shared/int-list.ts";
import { FREE, literalSlots, TRUE } from "../../../shared/literal.ts";
import { Heap } from "../../../stages/4-cdcl/heap.ts";
import { Modes } from "../../../stages/4-cdcl/modes.ts";
import { resolveCdclOptions } from "../../../stages/4-cdcl/options.ts";
import { luby, MovingAverage, Restarts } from "../../../stages/4-cdcl/restarts.ts";
import { cdcl } from "../../../stages/4-cdcl/stage.ts";
import { Vmtf } from "../../../stages/4-cdcl/vmtf.ts";
import { Vsids } from "../../../stages/4-cdcl/vsids.ts";
import { rounds } from "./cdcl-rounds.ts";
import { learning, phases, reduction } from "./cdcl-state.ts";
import { searchDrill, solveDrill } from "./driving.ts";
import type { Trial } from "./protocol.ts";
import { harnessOf, type Recorder, setValue } from "./record.ts";
import { withRoom } from "./room.ts";

/** The variable popped, the size, the top, and whether the call's variable is in the heap. */
function heapScript({ variables, calls }: Trial, recorder: Recorder): void {
  const activities = new Float64Array(variables + 1);
  const heap = new Heap(activities);
  for (const [name, given, activity] of recorder.script(calls)) {
    const variable = name === "pop" && heap.size > 0 ? heap.pop() : (given ?? 0);
    if (name === "set") {
      activities[variable] = activity;
      if (heap.has(variable)) heap.raise(variable);
      else heap.insert(variable);
    }
    recorder.observe([variable, heap.size, heap.top(), heap.has(variable)]);
  }
}

/** Takes the queue to where it must number its stamps afresh, or else, if it did not, to where they overflow. */
function age(order: object): void {
  const queue = order as { lastStamp: number };
  queue.lastStamp = (queue.lastStamp > 2 ** 30 ? 2 ** 31 : 2 ** 30) - 3;
}

/** The queue starts with variable 1 at its front. */
function orderScript({ variables, calls, options }: Trial, recorder: Recorder): void {
  const values = new Int8Array(literalSlots(variables));
  const order =
    options.decision === "vsids"
      ? new Vsids(variables, values, Number(options.decay))
      : new Vmtf(variables, values);
  for (let variable = variables; variable >= 1; variable--) {
    if (order instanceof Vmtf) order.addAtFront(variable);
    else order.release(variable);
  }
  const bumped = new IntList();
  for (const [name, ...given] of recorder.script(calls)) {
    const row: number[] = [];
    if (name === "next") row.push(order.next());
    if (name === "ranks")
      for (let variable = 1; variable <= variables; variable++) row.push(order.rank(variable));
    if (name === "assign") for (const variable of given) setValue(values, variable, TRUE);
    if (name === "bump") {
      bumped.clear();
      for (const variable of given) bumped.push(variable);
      order.bump(bumped);
    }
    if (name === "release") {
      // As in a backtrack, the order hears of the variables just before the trail frees them.
      for (const variable of given) order.release(variable);
      for (const variable of given) setValue(values, variable, FREE);
    }
    if (name === "age") age(order);
    if (name === "heap" && order instanceof Vsids) {
      const { heap } = order as unknown as { heap?: Heap };
      for (let variable = 1; variable <= variables; variable++)
        if (heap?.has(variable) === false) row.push(variable);
    }
    recorder.observe(row);
  }
}

function restartScript({ calls, options }: Trial, recorder: Recorder): void {
  const settings = resolveCdclOptions(options, true);
  const restarts = new Restarts(settings);
  const average = new MovingAverage(settings.fastWindow);
  for (const [name, first, second] of recorder.script(calls)) {
    if (name === "add") average.add(first);
    if (name === "noteConflict") restarts.noteConflict(first, second === 1);
    if (name === "noteRestart") restarts.noteRestart();
    if (name === "noteModeSwitch") restarts.noteModeSwitch();
    if (name === "luby") recorder.observe([luby(first)]);
    else if (name === "value") recorder.observe([average.value()]);
    else recorder.observe(name === "due" ? [Boolean(restarts.due(first === 1))] : []);
  }
}

function modeScript({ calls, options }: Trial, recorder: Recorder): void {
  const { mode, modeConflicts } = resolveCdclOptions(options, true);
  const modes = new Modes(mode, modeConflicts);
  for (const [name, amount] of recorder.script(calls)) {
    if (name === "charge") modes.charge(amount);
    if (name === "advance") modes.advance();
    const due = name === "due" && Boolean(modes.due(amount));
    recorder.observe([due, modes.stable, modes.focusedTicks, modes.stableTicks]);
  }
}

export const { run, takeRecord } = harnessOf({
  learning: withRoom(learning),
  rounds,
  phases,
  reduction,
  heap: heapScript,
  order: orderScript,
  restarts: restartScript,
  modes: modeScript,
  search: searchDrill(cdcl),
  solve: solveDrill(cdcl),
});
