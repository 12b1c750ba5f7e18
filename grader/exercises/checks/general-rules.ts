// The rules that any drill can break, whatever its exercise: an exception, an endless loop, too much work.
import { formatBytes, formatCount } from "../../pages/numbers.ts";
import type { RuleText } from "../../referee/rule.ts";
import { ARGUMENT_LIMIT } from "../harness/protocol.ts";
import type { Outcome } from "../running/outcome.ts";
import type { Finding, Section } from "./check.ts";

export const UNFINISHED: RuleText = {
  name: "exercise-is-written",
  statement: "Each gap is filled in.",
  hint: "Replace `throw new Unfinished(…)` with your code. The comment above the gap is its contract.",
};

export const COMPILES: RuleText = {
  name: "code-compiles",
  statement: "The code is TypeScript, and keeps the exports that it came with.",
  hint: "Your editor, or `npx tsc`, shows the same mistake in its place.",
};

export const DRILL_RUNS: RuleText = {
  name: "drill-runs-to-its-end",
  statement: "A drill makes all of its calls, and gets a result from each.",
  hint: "Change only the gaps, and leave the given code and the built-in objects as they are.",
};

const NO_EXCEPTION: RuleText = {
  name: "no-exception",
  statement: "The code throws no exception.",
  hint: "Start from the first line of yours that is named above.",
};

export const TERMINATES: RuleText = {
  name: "terminates",
  statement: "Every loop ends.",
  hint: "Look at the busiest loop: does every round move it on? Reading past the end of a typed array gives undefined, which equals neither FREE nor 0.",
};

const NO_RECURSION: RuleText = {
  name: "no-deep-recursion",
  statement: "Calls nest only so deep, since real formulas have chains of millions and the stack does not.",
  hint: "Use a loop, or a limit on the depth where the contract has one. The trail is already the search's stack, and propagation's queue.",
};

const FEW_ARGUMENTS: RuleText = {
  name: "calls-have-few-arguments",
  statement: `A call has at most ${formatCount(ARGUMENT_LIMIT)} arguments, since they all lie on the stack.`,
  hint: "`Math.max(...list)` and `push(...list)` make an argument of each item, and crash on the lists of a real formula. Use a loop.",
};

export const BOUNDED_MEMORY: RuleText = {
  name: "memory-is-bounded",
  statement: "What is kept does not grow with the length of the run.",
  hint: "A real search takes billions of steps. Look for a history, a log, a cache or a scratch list that is added to and never emptied.",
};

export const REPEATABLE: RuleText = {
  name: "chance-comes-from-the-seed",
  statement: "The same seed gives the same run.",
  hint: "Take all chance from the `random` that you are given, never from Math.random, and keep nothing between calls.",
};

const NO_COPYING: RuleText = {
  name: "no-copying",
  statement:
    "The work of a step does not grow with the whole formula: nothing large is copied, made or cleared for it.",
  hint: "Look for `slice`, `fill`, `unshift`, `includes`, `[...x]`, `new Int8Array(…)` or `trail.model()` on a path that runs often. Change things in place, and undo only what changed.",
};

const LOOPS_SHOWN = 3;
/** The engine's own tables, and the given arrays, grow by a fraction of this. */
const MOST_KEPT_BYTES = 2 ** 20;

function mostlyCopies({ bulk, work }: Outcome): boolean {
  return bulk > work / 3;
}

export function busiestLoops({ loops }: Outcome): Section[] {
  const lines = loops
    .slice(0, LOOPS_SHOWN)
    .map(({ file, line, rounds }) => `${file}:${line}  ${formatCount(rounds)} rounds`);
  return lines.length === 0 ? [] : [{ title: "Your busiest loops", lines }];
}

/** Undefined if the drill ran to its end, or was stopped only for being over its budget. */
export function abnormalEndIn(outcome: Outcome): Finding | undefined {
  const { stop, thrown } = outcome;
  const found = (rule: RuleText, detail: string, sections: Section[] = []): Finding => ({
    rule,
    detail,
    sections,
    places: thrown?.places,
  });
  if (stop === "random") return found(REPEATABLE, "It calls Math.random.");
  if (stop === "arguments") return found(FEW_ARGUMENTS, "It spreads a longer list into a call.");
  if (stop === "depth") {
    // The innermost frames are wherever the limit happened to fall. The outer ones are the recursion.
    return {
      ...found(NO_RECURSION, "It was stopped a thousand or more calls deep."),
      places: thrown?.places.slice(-LOOPS_SHOWN),
    };
  }
  if (stop === "process") return found(TERMINATES, `It was stopped because ${thrown?.text}.`);
  if (stop === "steps" || stop === "output") {
    const detail = `It was stopped after ${formatCount(outcome.steps)} steps, many times what this input needs.`;
    return found(TERMINATES, detail, busiestLoops(outcome));
  }
  if (thrown === undefined || stop === "work") return undefined;
  if (thrown.unfinished === undefined) return found(NO_EXCEPTION, `It threw ${thrown.text}`);
  return { ...found(UNFINISHED, "This part is not written yet."), unfinished: thrown.unfinished };
}

/** For a drill that weighs its memory. */
export function leakIn({ keptBytes, grower }: Outcome): Finding | undefined {
  if (!(keptBytes > MOST_KEPT_BYTES)) return undefined;
  // The engine decides the exact figure, and feedback must repeat.
  const growth = `Its memory grew by more than ${formatBytes(MOST_KEPT_BYTES)} over the last three quarters of the run.`;
  const detail = grower ? `${growth} This line adds to the largest collection:` : growth;
  return { rule: BOUNDED_MEMORY, detail, sections: [], places: grower && [grower] };
}

/** Undefined if the work is within the allowance. `slow` is the rule that says how quick the exercise must be. */
export function overrunIn(outcome: Outcome, allowance: number, slow: RuleText): Finding | undefined {
  const { work, bulk, stop, printed } = outcome;
  if (work <= allowance) return undefined;
  const sentences = [
    `It ${stop === "work" ? "was stopped after" : "took"} ${formatCount(work)} steps, and the budget is ${formatCount(allowance)}.`,
    mostlyCopies(outcome) ? `Of those, ${formatCount(bulk)} were elements copied, made or cleared.` : "",
    printed === "" ? "" : "Working out what to print counts too, so try it without your console.log calls.",
  ];
  return {
    rule: mostlyCopies(outcome) ? NO_COPYING : slow,
    detail: sentences.filter(Boolean).join(" "),
    sections: busiestLoops(outcome),
    places: outcome.thrown?.places,
    overrun: stop === "work" ? Number.POSITIVE_INFINITY : work / allowance,
  };
}
