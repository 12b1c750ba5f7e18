// The playground's controls, beside the viewer's own.
import { ACTIONS, type Action } from "../explain/keys.ts";

const LABELS: Record<string, string> = { "next-decision": "Decision ›", "next-restart": "Restart ›" };

export const PLAYGROUND_ACTIONS: readonly Action[] = [
  ...ACTIONS.map((action) => ({ label: LABELS[action.name], ...action })),
  {
    name: "assigned",
    keys: ["a"],
    shownKey: "A",
    help: "Next assignment of the chosen variable",
    label: "Assigned ›",
  },
  {
    name: "previous-assigned",
    keys: ["A"],
    shownKey: "Shift A",
    help: "Previous assignment of that variable",
  },
  {
    name: "decide",
    keys: ["m"],
    shownKey: "M",
    help: "Make this decision, or the next, yourself",
    label: "Decide myself",
  },
  {
    name: "practice",
    keys: ["q"],
    shownKey: "Q",
    help: "Practice: stop and ask questions",
    label: "Practice",
  },
  { name: "edit", keys: ["e"], shownKey: "E", help: "Show or hide the formula and the solver", label: "☰" },
];
