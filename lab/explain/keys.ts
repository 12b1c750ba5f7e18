// The page's controls as data: its buttons, its keys and its help are all made from this table.

export const PANELS = ["clauses", "graph", "trail", "tree", "detail"] as const;
export type PanelName = (typeof PANELS)[number];

export interface Action {
  name: string;
  /** Values of KeyboardEvent.key. A presenter's clicker sends Page Up and Page Down. */
  keys: readonly string[];
  shownKey: string;
  help: string;
  /** The text of its button, if it has one. */
  label?: string;
}

export const ACTIONS: readonly Action[] = [
  { name: "first", keys: ["Home"], shownKey: "Home", help: "First step", label: "⇤" },
  { name: "back", keys: ["ArrowLeft", "PageUp"], shownKey: "←", help: "Step back", label: "←" },
  {
    name: "forward",
    keys: ["ArrowRight", "PageDown", " "],
    shownKey: "→",
    help: "Step forward",
    label: "→",
  },
  { name: "last", keys: ["End"], shownKey: "End", help: "Last step", label: "⇥" },
  { name: "previous-conflict", keys: ["C"], shownKey: "Shift C", help: "Previous conflict", label: "‹" },
  { name: "next-conflict", keys: ["c"], shownKey: "C", help: "Next conflict", label: "Conflict ›" },
  { name: "next-decision", keys: ["d"], shownKey: "D", help: "Next decision" },
  { name: "previous-decision", keys: ["D"], shownKey: "Shift D", help: "Previous decision" },
  { name: "next-restart", keys: ["r"], shownKey: "R", help: "Next restart or mode switch" },
  { name: "previous-restart", keys: ["R"], shownKey: "Shift R", help: "Previous restart or mode switch" },
  { name: "play", keys: ["p"], shownKey: "P", help: "Play or pause", label: "Play" },
  {
    name: "visits",
    keys: ["v"],
    shownKey: "V",
    help: "Also stop at each list, visited clause and moved watch",
    label: "Visits",
  },
  { name: "help", keys: ["?"], shownKey: "?", help: "List the keys", label: "?" },
];
