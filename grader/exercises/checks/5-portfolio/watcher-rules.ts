// The rules of stage 5's watcher.
import type { RuleText } from "../../../referee/rule.ts";

export const SLOTS_STAY_BUSY: RuleText = {
  name: "slots-stay-busy",
  statement:
    "Each slot runs one worker at a time: first `schedule.first`, and after each ending the `schedule.next` of the attempt that ended.",
  hint: 'Stop the old worker before you start the new one, and tell the schedule the right ending: "deadline" or "failure".',
};

export const DEADLINES: RuleText = {
  name: "deadlines-are-kept",
  statement:
    "A worker is stopped `attempt.seconds` after its start, and no sooner unless it fails or the run ends.",
  hint: "Give each attempt a timer of its own, and cancel it when the attempt ends in another way.",
};

export const FAILURE_IS_NO_ANSWER: RuleText = {
  name: "failure-is-no-answer",
  statement:
    "A deadline or a crash says nothing about the formula, and does not end the run while a slot is left.",
  hint: "Replace the worker, and let the other slots go on.",
};

export const MODELS_ARE_CHECKED: RuleText = {
  name: "models-are-checked",
  statement: "A model counts only if it passes `checkModel`. A bad one is a failure, like a crash.",
  hint: "`checkModel` returns an object: look at its `ok`.",
};

export const RETIREMENT: RuleText = {
  name: "failing-slots-retire",
  statement:
    "A slot retires after `failureLimit` failures in a row, and the outcome is FAILED when the last one has.",
  hint: "Count for each slot by itself. A deadline sets the count back to 0.",
};

export const STOPPED_ARE_IGNORED: RuleText = {
  name: "stopped-workers-are-ignored",
  statement: "Whatever a stopped worker reports is ignored, and `finish` is called exactly once.",
  hint: "Stopping takes a moment. Before you act on a report, check that its attempt is still the one running.",
};

export const LOSERS_ARE_STOPPED: RuleText = {
  name: "losers-are-stopped",
  statement: "When `finish` is called, every worker has been stopped, the winner too.",
  hint: "A worker lives until it is stopped. Stop them all first, and call `finish` last.",
};

export const NO_TIMER_IS_LEFT: RuleText = {
  name: "no-timer-is-left",
  statement: "When `finish` is called, no timer is pending.",
  hint: "A pending timer keeps the program alive. Cancel an attempt's timer whenever you stop its worker.",
};

export const OUTCOME: RuleText = {
  name: "first-answer-wins",
  statement:
    "The first checked answer, a cancellation, or the last slot's failure is the outcome at once, with its particulars; after it nothing starts, and cancelling does nothing.",
  hint: "Pass on the model and the winning attempt, the reason of the cancellation, or the cause of the last failure.",
};
