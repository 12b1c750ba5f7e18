// Every constant of stage 4, and the presets that name whole configurations.
import {
  checkOptions,
  choice,
  type GivenOptions,
  type Option,
  type OptionValues,
  onOff,
  real,
  resolveOptions,
  whole,
} from "../../shared/options.ts";

import { SCHEME_NAMES } from "../3-watched/beyond/schemes.ts";

const MANY = 1e9;

/** The search that the assignment describes. */
const SEARCH = {
  mode: choice("both", ["both", "focused", "stable"], "alternate between the two modes, or stay in one"),
  modeConflicts: whole(
    1000,
    1,
    MANY,
    "conflicts in the first focused phase, whose ticks set the later phases' lengths",
  ),
  decision: choice(
    "auto",
    ["auto", "vsids", "vmtf", "dlis"],
    "auto is VMTF when focused and VSIDS when stable",
  ),
  decay: real(0.95, 0.5, 0.9999, "what a VSIDS bump is worth one conflict later"),
  initialPhase: onOff(true, "the value that a variable is first decided with"),
  minimize: onOff(true, "drop literals of a learned clause that its other literals imply"),
  restart: choice(
    "auto",
    ["auto", "luby", "glue", "never"],
    "auto is glue when focused and Luby when stable",
  ),
  lubyUnit: whole(1024, 1, MANY, "conflicts for each unit of the Luby sequence"),
  restartGap: whole(2, 1, MANY, "the fewest conflicts between two glue restarts"),
  restartMargin: real(1.1, 1, 10, "restart when the fast glue average reaches this many times the slow one"),
  fastWindow: whole(33, 1, MANY, "window of the fast glue average"),
  slowWindow: whole(100_000, 1, MANY, "window of the slow glue average"),
  reduce: choice(
    "tiers",
    ["tiers", "activity", "never"],
    "how learned clauses are thinned out; activity is MiniSat's way",
  ),
  reduceInterval: whole(1000, 1, MANY, "reduction r comes this many times √r conflicts after the one before"),
  reduceFraction: real(0.75, 0, 1, "the share of the candidates that a reduction deletes"),
  keptGlue: whole(2, 0, MANY, "learned clauses up to this glue always stay"),
  usedGlue: whole(6, 0, MANY, "learned clauses up to this glue stay while they are used"),
};

/** Techniques beyond the assignment. Each can be switched off, and the course preset switches all of them off. */
const TECHNIQUES = {
  updateGlue: onOff(true, "lower a learned clause's glue when analysis finds it on fewer levels"),
  shrink: onOff(true, "resolve each lower level of a learned clause down to one literal, where that is free"),
  reuseTrail: onOff(true, "a restart keeps the decisions that would be made again"),
  target: onOff(true, "stable mode decides towards the longest assignment that had no conflict"),
  bumpReasons: onOff(true, "stable mode also bumps the variables in the reasons of the learned clause"),
  favourMode: onOff(true, "the mode that suits the formula, going by glue, gets longer phases"),
  rephase: onOff(true, "overwrite the saved phases now and then"),
  walk: onOff(true, "use local search in rephasing"),
  simplify: onOff(true, "simplify at all; false overrides the switches below"),
  preprocess: onOff(true, "simplify once near the start"),
  inprocess: onOff(true, "simplify in rounds during the search"),
  subsume: onOff(true, "subsumption and strengthening"),
  eliminate: onOff(true, "bounded variable elimination"),
  gates: onOff(true, "elimination uses a variable's definition, where it finds one"),
  vivify: onOff(true, "vivification"),
  probe: onOff(true, "failed-literal probing"),
  hyperBinary: onOff(true, "probing adds hyper binary resolvents"),
  substitute: onOff(true, "equivalent-literal substitution"),
  addVariables: onOff(true, "bounded variable addition"),
  congruence: onOff(true, "find equivalences by gate congruence"),
  sweep: onOff(true, "find units and equivalences by SAT sweeping"),
};

function effort(share: number, technique: string): Option<number> {
  return real(share, 0, 1000, `the share of the search's ticks that ${technique} gets`);
}

/** When the techniques run, and for how long. */
const SCHEDULE = {
  rephaseInterval: whole(1000, 1, MANY, "rephasing n is followed by this many times n·log³(n + 9) conflicts"),
  updateGlueDelay: whole(
    50_000,
    0,
    MANY,
    "conflicts before glue is first updated; a short run is quicker without",
  ),
  preprocessDelay: whole(
    100,
    0,
    MANY,
    "the fewest conflicts before preprocessing; with 0 it comes first, whatever firstUseTicks is",
  ),
  preprocessTicks: whole(
    30e6,
    0,
    1e15,
    "the effort limit of preprocessing; a large formula gets up to eight times as much",
  ),
  probeInterval: whole(
    500,
    1,
    MANY,
    "round n of probing, vivifying and sweeping is followed by this many times n·log(n + 9) conflicts",
  ),
  eliminateInterval: whole(1000, 1, MANY, "the same for subsumption, elimination and addition"),
  eliminateGrowth: whole(
    4,
    0,
    1000,
    "the most clauses by which one elimination may, in the end, grow the formula",
  ),
  longestResolvent: whole(100, 1, MANY, "elimination makes no longer clause"),
  firstUseTicks: whole(
    3e6,
    0,
    1e15,
    "what compiling a technique is taken to cost; none starts until the search has earned that",
  ),
  walkEffort: effort(0.05, "local search"),
  subsumeEffort: effort(0.1, "subsumption"),
  eliminateEffort: effort(0.1, "elimination"),
  vivifyEffort: effort(0.1, "vivification"),
  probeEffort: effort(0.02, "probing"),
  substituteEffort: effort(0.03, "substitution"),
  addVariablesEffort: effort(0.05, "variable addition"),
  congruenceEffort: effort(0.03, "congruence"),
  sweepEffort: effort(0.1, "sweeping"),
};

export const CDCL_OPTIONS = {
  preset: choice(
    "default",
    ["default", "course", "core", "simp"],
    "course is the assignment's search; core and simp mirror MiniSat's two builds",
  ),
  ...SEARCH,
  scheme: choice("classic", SCHEME_NAMES, "how watches are kept; the static schemes never write to a clause"),
  sortInterval: whole(100_000, 1, MANY, "conflicts between two sortings of the clauses, in a static scheme"),
  ...TECHNIQUES,
  ...SCHEDULE,
};

export type CdclOptions = OptionValues<typeof CDCL_OPTIONS>;

const NO_TECHNIQUES = Object.fromEntries(Object.keys(TECHNIQUES).map((name) => [name, false]));
const CORE: GivenOptions = {
  ...NO_TECHNIQUES,
  simplify: true,
  mode: "stable",
  lubyUnit: 100,
  initialPhase: false,
  reduce: "activity",
};

const PRESETS: Record<CdclOptions["preset"], GivenOptions> = {
  // Each restart has to propagate the trail again, so the closest ones cost more than they bring.
  default: { restartGap: 20, lubyUnit: 512 },
  course: NO_TECHNIQUES,
  core: CORE,
  simp: {
    ...CORE,
    preprocess: true,
    subsume: true,
    eliminate: true,
    preprocessDelay: 0,
    preprocessTicks: 1e10,
    longestResolvent: 20,
  },
};

/** The given options, over their preset, over the defaults. The techniques have no events, so a trace has none. */
export function resolveCdclOptions(given: GivenOptions, traced = false): CdclOptions {
  const checked = checkOptions(CDCL_OPTIONS, given);
  const preset = checked.preset ?? (traced ? "course" : "default");
  return resolveOptions(CDCL_OPTIONS, {
    ...PRESETS[preset],
    ...checked,
    preset,
    ...(traced ? { ...NO_TECHNIQUES, scheme: "classic" } : {}),
  });
}

/** The options that a trace's header lists. */
export function searchOptions(options: CdclOptions): Record<string, boolean | number | string> {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in SEARCH));
}
