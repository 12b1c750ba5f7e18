"""Your solver. Add functions, classes and files as you like. README.md says how it is called."""

from support import UNKNOWN, UNSAT, main


def solve(formula, options, trace):
    """Stages 1 to 4. `options.stage` is "dpll", "heuristics", "watched" or "cdcl".

    Tell `trace` of each step as you make it. Return a list of the true literals for SAT, or UNSAT.
    """
    return UNKNOWN


def watch(formula, options):
    """Stage 5: races `options.jobs` copies of `options.worker`. Return as `solve` does, or UNKNOWN."""
    return UNKNOWN


if __name__ == "__main__":
    main(solve, watch)
