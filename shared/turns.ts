// Runs a search in short stretches, with a turn for the event loop between them, so that a page or a server stays alive.
import { type Budget, now } from "./budget.ts";

const STRETCH_SECONDS = 0.02;

interface Host {
  setImmediate?(callback: () => void): unknown;
  MessageChannel?: typeof MessageChannel;
}

/** Taken at the start, because a test runner's fake timers would never call back. */
const immediately = (globalThis as Host).setImmediate;
/** In Node.js, a mere look at this loads modules for several milliseconds. */
const Channel = immediately === undefined ? (globalThis as Host).MessageChannel : undefined;

/** One for all searches, so that many short ones in a row give turns too. */
let nextTurn = 0;
/** The searches that wait for the event loop. They all run before its next turn, so they share one stretch. */
let waiting = 0;

/** A timer is the last resort: browsers make it wait 4 ms, and a second in a hidden tab. */
function afterTurn(callback: () => void): void {
  if (immediately !== undefined) immediately(callback);
  else if (Channel === undefined) setTimeout(callback, 0);
  else {
    const { port1, port2 } = new Channel();
    port1.onmessage = (): void => {
      port1.close();
      callback();
    };
    port2.postMessage(undefined);
  }
}

/**
 * The work's next step that is not a pause, or undefined if the signal was aborted first. The work is then left where
 * it is, and must not be used again.
 */
export async function nextWithTurns<Item, Result>(
  work: Generator<Item | undefined, Result, void>,
  budget: Budget,
  signal: AbortSignal | undefined,
): Promise<IteratorResult<Item, Result> | undefined> {
  for (;;) {
    if (now() >= nextTurn && !signal?.aborted) {
      waiting++;
      await new Promise<void>(afterTurn);
      nextTurn = now() + STRETCH_SECONDS / waiting--;
    }
    if (signal?.aborted) return undefined;
    budget.runUntil(nextTurn);
    const step = work.next();
    if (step.done || step.value !== undefined) return step as IteratorResult<Item, Result>;
  }
}
