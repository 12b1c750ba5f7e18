// Which literal stage 4 decides.
import { betterThan } from "../ranking.ts";
import { rule } from "../rule.ts";
import { showScore } from "../scores.ts";

export const orderListsEveryVariable = rule({
  name: "order-lists-every-variable",
  statement: "Before the search starts, one `order` line lists each variable once.",
  hint: "VMTF's queue starts in that order, so the referee needs it to follow the decisions.",
  on: ["order", "decide"],
  check({ position, learning, started }, event) {
    if (event.kind === "decide")
      return learning.ranking === undefined && "It decides by VMTF with no starting order.";
    if (started || learning.vmtf !== undefined) return "It gives an order after the start.";
    const counts = [event.variables.length, new Set(event.variables).size];
    return (
      counts.some((count) => count !== position.variableCount) &&
      `It does not list each of 1 to ${position.variableCount} once.`
    );
  },
});

export const decisionFollowsActivity = rule({
  name: "decision-follows-activity",
  statement: "Under VSIDS, each decision is on a free variable of the highest activity.",
  hint: "A bumped variable must rise in the heap, and a freed one must return to it.",
  on: ["decide"],
  check({ position, learning: { heuristic, vsids }, settings }, { literal }) {
    if (heuristic !== "vsids" || settings.decision === "dlis") return false;
    const better = betterThan(vsids, Math.abs(literal), position.freeVariables());
    if (better === undefined) return false;
    const [own, best] = [Math.abs(literal), better].map((variable) => showScore(vsids.activities[variable]));
    return `It decides ${literal}, with activity ${own}, while variable ${better} is free and has ${best} (the latest bump counts as 1).`;
  },
});

export const decisionFollowsQueue = rule({
  name: "decision-follows-queue",
  statement: "Under VMTF, each decision is on the free variable nearest the front of the queue.",
  hint: "Bumped variables keep their order among themselves, and the cursor must follow a freed variable that is ahead of it.",
  on: ["decide"],
  check({ position, learning: { heuristic, vmtf }, settings }, { literal }) {
    if (heuristic !== "vmtf" || vmtf === undefined || settings.decision === "dlis") return false;
    const better = betterThan(vmtf, Math.abs(literal), position.freeVariables());
    return (
      better !== undefined &&
      `It decides ${literal} while variable ${better} is free and ahead of it in the queue.`
    );
  },
});

export const phaseIsSaved = rule({
  name: "phase-is-saved",
  statement:
    "A variable is decided with the value that it had last, or with the initial phase if it never had one.",
  hint: "Save the value of every variable that a backtrack frees, implied ones too, before the trail forgets it.",
  on: ["decide"],
  check({ learning, settings }, { literal }) {
    if (settings.decision === "dlis") return false;
    const saved = learning.phases.get(Math.abs(literal));
    if (saved !== undefined) return saved !== literal && `It decides ${literal}, but ${saved} was true last.`;
    return (
      literal > 0 !== settings.initialPhase &&
      `It decides ${literal}, but the initial phase is ${settings.initialPhase}.`
    );
  },
});
