// Changes when the given arrays are replaced, within what their comments allow.
// With `options.tight` that is at every chance, so that code which holds on to an old array goes wrong at once.
// `options.ample` names those that have room enough from the start, which tells whether a fault comes from that.
import { enlarged, IntList } from "../../../shared/int-list.ts";
import { Clauses } from "../../../stages/1-dpll/clauses.ts";
import { Watches } from "../../../stages/3-watched/watches.ts";
import { GROWING_ARRAYS } from "./protocol.ts";
import type { Drill } from "./record.ts";

const AMPLE_WORDS = 2 ** 18;
const AMPLE_ITEMS = 2 ** 12;

/** Returns what undoes it. */
function afterEachCall<Owner>(
  prototype: Owner,
  name: keyof Owner,
  action: (self: Owner) => void,
): () => void {
  const original = prototype[name];
  prototype[name] = function (this: Owner, ...given: unknown[]): unknown {
    const result = Reflect.apply(original as () => unknown, this, given);
    action(this);
    return result;
  } as Owner[keyof Owner];
  return () => {
    prototype[name] = original;
  };
}

export function withRoom(drill: Drill): Drill {
  return (trial, recorder): void => {
    const { tight, ample = "" } = trial.options;
    if (!tight && !ample) {
      drill(trial, recorder);
      return;
    }
    const [words, entries, items] = GROWING_ARRAYS.map((name) => String(ample).includes(name));
    function renewed(array: Int32Array, isAmple: boolean): Int32Array {
      if (isAmple) return array.length < AMPLE_WORDS ? enlarged(array, AMPLE_WORDS, array.length) : array;
      return tight ? array.slice() : array;
    }
    const undo = [
      afterEachCall(Clauses.prototype, "add", (clauses) => {
        clauses.words = renewed(clauses.words, words);
      }),
      ...(["reset", "add", "endScan"] as const).map((name) =>
        afterEachCall(Watches.prototype, name, (watches) => {
          watches.entries = renewed(watches.entries, entries);
        }),
      ),
      afterEachCall(IntList.prototype, "clear", (list) => list.reserve(items ? AMPLE_ITEMS : 0)),
    ];
    try {
      drill(trial, recorder);
    } finally {
      for (const each of undo) each();
    }
  };
}
