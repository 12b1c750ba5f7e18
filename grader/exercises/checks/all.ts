// Every check. Each stage has a folder, whose all.ts lists the checks of its exercises.
import { DPLL_CHECKS } from "./1-dpll/all.ts";
import { HEURISTICS_CHECKS } from "./2-heuristics/all.ts";
import { WATCHED_CHECKS } from "./3-watched/all.ts";
import { CDCL_CHECKS } from "./4-cdcl/all.ts";
import { PORTFOLIO_CHECKS } from "./5-portfolio/all.ts";
import type { Check } from "./check.ts";

/** By exercise, the smallest first. The check on real work belongs to a whole stage, and is in real-work.ts. */
export const CHECKS: Readonly<Record<string, readonly Check[]>> = {
  ...DPLL_CHECKS,
  ...HEURISTICS_CHECKS,
  ...WATCHED_CHECKS,
  ...CDCL_CHECKS,
  ...PORTFOLIO_CHECKS,
};
