// Your solver. Add functions, classes and files as you like. README.md says how it is called.
#include "support.hpp"

// Stages 1 to 4. `options.stage` is "dpll", "heuristics", "watched" or "cdcl".
// Tell `trace` of each step as you make it. Return {SAT, the true literals}, or {UNSAT}.
Answer solve(const Formula& formula, const Options& options, Trace& trace) {
  return {UNKNOWN};
}

// Stage 5: races `options.jobs` copies of `options.worker`.
Answer watch(const Formula& formula, const Options& options) {
  return {UNKNOWN};
}

int main(int count, char** words) {
  return run(count, words, solve, watch);
}
