// Every constant of stage 5, and the presets that name whole configurations.
import { UserError } from "../../shared/errors.ts";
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
import { PICKER_NAMES } from "./beyond/cooperation/pickers/pickers.ts";
import { MEMBER_NAMES } from "./beyond/members/members.ts";

const MANY = 1e9;

const RACE = {
  members: choice(
    "auto",
    ["auto", ...MEMBER_NAMES],
    "the one solver for all racing workers; auto mixes them to suit the formula",
  ),
  deadline: real(2, 0.001, 1e6, "seconds until a racing worker's first deadline"),
  factor: real(2, 1, 1000, "in a race, each deadline is this many times the one before"),
  headStart: real(
    3,
    0,
    1e6,
    "in a race on a structured formula, seconds in which only one worker runs for every two cores",
  ),
  tradeGlue: whole(
    6,
    0,
    1000,
    "racing CDCL workers trade units, and learned clauses up to this glue; 0 for no trade",
  ),
  tradeInterval: whole(1000, 1, MANY, "conflicts between two trades of a racing worker"),
};

const COOPERATION = {
  barrier: onOff(
    true,
    "cooperating workers wait for each other after each task, so that a run repeats exactly",
  ),
  picker: choice("vsids", PICKER_NAMES, "how a cooperating worker picks the literal to assume or split on"),
  taskConflicts: whole(1000, 1, MANY, "conflicts for a cooperating worker's first task"),
  taskGrowth: real(
    1.5,
    1.01,
    1000,
    "a cooperating worker's task that was too hard is followed by one with this many times the conflicts",
  ),
  threads: onOff(
    false,
    "cooperating workers are threads that share one copy of the clauses, and do not simplify; alone, it selects rounds",
  ),
  voteInterval: whole(
    100_000,
    1,
    MANY,
    "conflicts between two votes of the threads on how to sort the shared clauses",
  ),
  silence: real(
    30,
    0.001,
    1e6,
    "seconds without a sign of life after which a cooperating worker is replaced; it doubles each time",
  ),
};

export const PORTFOLIO_OPTIONS = {
  preset: choice(
    "default",
    ["default", "plain"],
    "plain is the assignment's scheme: identical randomised DPLL workers, 30 s, doubling",
  ),
  strategy: choice(
    "race",
    ["race", "rounds", "cubes"],
    "workers race each other, or cooperate in rounds, or on cubes",
  ),
  jobs: whole(0, 0, 256, "workers at a time; 0 is one fewer than the cores, and at least 2"),
  openingTicks: whole(
    4e6,
    0,
    1e15,
    "the size of the first tries, made before any worker starts; 0 skips them",
  ),
  failureLimit: whole(25, 1, MANY, "a slot is given up after this many crashes or bad models in a row"),
  ...RACE,
  ...COOPERATION,
};

export type PortfolioOptions = OptionValues<typeof PORTFOLIO_OPTIONS>;

const PRESETS: Record<PortfolioOptions["preset"], GivenOptions> = {
  default: {},
  plain: { members: "dpll", deadline: 30, openingTicks: 0 },
};

/** Names each given option that belongs to another strategy. */
export function portfolioWarnings(given: GivenOptions): string[] {
  const { strategy, preset, threads } = resolvePortfolioOptions(given);
  const [others, owners] =
    strategy === "race" ? [COOPERATION, "strategy=rounds and strategy=cubes"] : [RACE, "strategy=race"];
  const checked = checkOptions(PORTFOLIO_OPTIONS, given);
  return Object.keys({ ...PRESETS[preset], ...checked }).flatMap((name) => {
    const option = name in checked ? `option ${name}` : `option ${name} of preset=${preset}`;
    if (name in others) return `${option} has no effect with strategy=${strategy}; it is for ${owners}`;
    return name === "voteInterval" && !threads
      ? `${option} has no effect without threads; add threads=true`
      : [];
  });
}

/** The given options, over their preset, over the defaults. Threads can only cooperate, so they imply rounds. */
export function resolvePortfolioOptions(given: GivenOptions): PortfolioOptions {
  const checked = checkOptions(PORTFOLIO_OPTIONS, given);
  const implied = checked.threads ? { strategy: "rounds" } : {};
  const options = resolveOptions(PORTFOLIO_OPTIONS, {
    ...PRESETS[checked.preset ?? "default"],
    ...implied,
    ...checked,
  });
  if (options.threads && options.strategy === "race") {
    throw new UserError("a race runs in processes; use threads with strategy=rounds or strategy=cubes");
  }
  return options;
}
