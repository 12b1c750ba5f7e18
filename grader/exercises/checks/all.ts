import { CDCL_CHECKS } from "./cdcl.ts";
import type { Check } from "./check.ts";
import { DPLL_CHECKS } from "./dpll.ts";
import { HEURISTICS_CHECKS } from "./heuristics.ts";
import { PORTFOLIO_CHECKS } from "./portfolio.ts";
import { WATCHED_CHECKS } from "./watched.ts";

/** By exercise. The marks for correctness are shared equally among the checks that do not measure work. */
export const CHECKS: Readonly<Record<string, readonly Check[]>> = {
  ...DPLL_CHECKS,
  ...HEURISTICS_CHECKS,
  ...WATCHED_CHECKS,
  ...CDCL_CHECKS,
  ...PORTFOLIO_CHECKS,
};
