// Every constant of stage 4, and the presets that name whole configurations.
import {
  checkOptions,
  choice,
  type GivenOptions,
  type OptionValues,
  onOff,
  real,
  resolveOptions,
  whole,
} from "../../shared/options.ts";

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
  reuseTrail: onOff(true, "a restart keeps the decisions that would be made again"),
  target: onOff(true, "stable mode decides towards the longest assignment that had no conflict"),
};

export const CDCL_OPTIONS = {
  preset: choice(
    "default",
    ["default", "course", "core", "simp"],
    "course is the assignment's search; core and simp mirror MiniSat's two builds",
  ),
  ...SEARCH,
  ...TECHNIQUES,
};

export type CdclOptions = OptionValues<typeof CDCL_OPTIONS>;

const NO_TECHNIQUES = Object.fromEntries(Object.keys(TECHNIQUES).map((name) => [name, false]));
const CORE: GivenOptions = {
  ...NO_TECHNIQUES,
  mode: "stable",
  lubyUnit: 100,
  initialPhase: false,
  reduce: "activity",
};

const PRESETS: Record<CdclOptions["preset"], GivenOptions> = {
  default: {},
  course: NO_TECHNIQUES,
  core: CORE,
  simp: { ...CORE },
};

/** The given options, over their preset, over the defaults. The techniques have no events, so a trace has none. */
export function resolveCdclOptions(given: GivenOptions, traced = false): CdclOptions {
  const checked = checkOptions(CDCL_OPTIONS, given);
  const preset = checked.preset ?? (traced ? "course" : "default");
  return resolveOptions(CDCL_OPTIONS, {
    ...PRESETS[preset],
    ...checked,
    preset,
    ...(traced ? NO_TECHNIQUES : {}),
  });
}

/** The options that a trace's header lists. */
export function searchOptions(options: CdclOptions): Record<string, boolean | number | string> {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in SEARCH));
}
