import type { Clock, Timer } from "./parts.ts";

/** Node.js fires a longer timer at once. This one is 24 days. */
const LONGEST_MILLISECONDS = 2 ** 31 - 1;

export const realClock: Clock = {
  after(seconds: number, action: () => void): Timer {
    const timeout = setTimeout(action, Math.min(1000 * seconds, LONGEST_MILLISECONDS));
    return { cancel: (): void => clearTimeout(timeout) };
  },
};
