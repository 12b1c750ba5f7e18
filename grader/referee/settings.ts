// Which rules apply to a trace, and with what constants. A grader makes these itself and ignores the header.

import { UserError } from "../../shared/errors.ts";
import { choice, type OptionValues, onOff, real, resolveOptions, whole } from "../../shared/options.ts";
import type { Header, TracedStage } from "./events.ts";
import { SCORED_HEURISTICS, type ScoredHeuristic } from "./scores.ts";

const MANY = 1e9;

/** The options that rules depend on, with the values that they have when a header leaves them out. */
const OPTIONS = {
  drill: choice("none", ["none", "propagate", "analyze", "backjump"], "a part, driven at random"),
  pure: onOff(false, "no pure literal is left at a decision"),
  heuristic: choice("jw2", ["moms", "dlis", "dlcs", "jw", "jw2", "first", "random"], "stages 2 and 3"),
  top: whole(1, 1, MANY, "the k of best-k"),
  momsExponent: whole(4, 0, 30, "the k of MOMS"),
  mode: choice("both", ["both", "focused", "stable"], "the modes in use"),
  modeConflicts: whole(1000, 1, MANY, "the length of the first phase"),
  decision: choice("auto", ["auto", "vsids", "vmtf", "dlis"], "stage 4's heuristic"),
  decay: real(0.95, 0.01, 1, "of VSIDS"),
  initialPhase: onOff(true, "a variable's first value"),
  minimize: onOff(true, "learned clauses may be minimised"),
  restart: choice("auto", ["auto", "luby", "glue", "never"], "the restart policy"),
  lubyUnit: whole(1024, 1, MANY, "conflicts for each unit of the sequence"),
  restartGap: whole(2, 1, MANY, "the fewest conflicts between glue restarts"),
  restartMargin: real(1.1, 0, MANY, "of the fast average over the slow one"),
  fastWindow: whole(33, 1, MANY, "of the fast average"),
  slowWindow: whole(100_000, 1, MANY, "of the slow average"),
  reduce: choice("tiers", ["tiers", "activity", "never"], "the reduction policy"),
  reduceInterval: whole(1000, 1, MANY, "conflicts before the first reduction"),
  reduceFraction: real(0.75, 0, 1, "the share of candidates that go"),
  keptGlue: whole(2, 0, MANY, "the glue that always stays"),
  usedGlue: whole(6, 0, MANY, "the glue that stays while used"),
};

export type Settings = OptionValues<typeof OPTIONS> & {
  stage: TracedStage;
  /** Also holds the trace to the exercises' contracts, under which the optional events must all be there. */
  strict: boolean;
  /** Set under the open rules, which hold a trace to the technique, and not to our design of it. */
  open?: OpenSettings;
};

/** What the open rules hold a trace to, beside that each step is sound. */
export const TECHNIQUES = ["propagation", "choice", "watches", "first-uip", "backjump"] as const;
export type Technique = (typeof TECHNIQUES)[number];

interface OpenSettings {
  techniques: readonly Technique[];
  /** "any" is any one of the scored heuristics. */
  heuristic: ScoredHeuristic | "any" | undefined;
}

/** Options that no rule depends on are ignored, so a solver may list its own. */
export function settingsFor(
  stage: TracedStage,
  options: Readonly<Record<string, boolean | number | string>>,
  strict = false,
): Settings {
  const known = Object.entries(options).filter(([name]) => Object.hasOwn(OPTIONS, name));
  return { ...resolveOptions(OPTIONS, Object.fromEntries(known)), stage, strict };
}

/** A solver that shares nothing with ours has options of its own, so only stage 2's choice is read from them. */
export function openSettingsFor(
  stage: TracedStage,
  options: Readonly<Record<string, string>>,
  techniques: readonly Technique[],
): Settings {
  const chooses = stage === "heuristics" || stage === "watched";
  const given = chooses ? options.heuristic?.toLowerCase() : undefined;
  const scored = SCORED_HEURISTICS.find((name) => name === given);
  const kept = Object.entries({
    heuristic: stage === "heuristics" ? given : scored,
    top: chooses ? options.top : undefined,
  });
  const settings = settingsFor(
    stage,
    Object.fromEntries(kept.filter((entry): entry is [string, string] => entry[1] !== undefined)),
  );
  const heuristic = stage === "heuristics" && given === undefined ? "any" : scored;
  return { ...settings, open: { techniques, heuristic } };
}

/** With `open`, the open rules apply, for those techniques. */
export function settingsOfHeader(
  { stage, options }: Header,
  strict = false,
  open?: readonly Technique[],
): Settings {
  try {
    return open ? openSettingsFor(stage, options, open) : settingsFor(stage, options, strict);
  } catch (error) {
    const advice = open ? "" : ". If the solver has options of its own, use --rules open";
    throw new UserError(`the trace's header: ${(error as Error).message}${advice}`);
  }
}
