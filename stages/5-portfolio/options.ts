// Every constant of stage 5, and the presets that name whole configurations.
import {
  checkOptions,
  choice,
  type GivenOptions,
  type OptionValues,
  real,
  resolveOptions,
  whole,
} from "../../shared/options.ts";

export const PORTFOLIO_OPTIONS = {
  preset: choice(
    "default",
    ["default", "plain"],
    "plain is the assignment's scheme: identical randomised DPLL workers, 30 s, doubling",
  ),
  jobs: whole(0, 0, 256, "workers at a time; 0 is one fewer than the cores, and at least 2"),
  deadline: real(2, 0.001, 1e6, "seconds until a worker's first deadline"),
  factor: real(2, 1, 1000, "each deadline is this many times the one before"),
  members: choice("cdcl", ["cdcl", "dpll"], "the solver that the workers run"),
  failureLimit: whole(25, 1, 1e9, "a slot is given up after this many crashes or bad models in a row"),
};

export type PortfolioOptions = OptionValues<typeof PORTFOLIO_OPTIONS>;

const PRESETS: Record<PortfolioOptions["preset"], GivenOptions> = {
  default: {},
  plain: { members: "dpll", deadline: 30 },
};

/** The given options, over their preset, over the defaults. */
export function resolvePortfolioOptions(given: GivenOptions): PortfolioOptions {
  const checked = checkOptions(PORTFOLIO_OPTIONS, given);
  return resolveOptions(PORTFOLIO_OPTIONS, { ...PRESETS[checked.preset ?? "default"], ...checked });
}
