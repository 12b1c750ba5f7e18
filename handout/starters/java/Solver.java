/** Your solver. Add methods, classes and files as you like. README.md says how it is called. */
public class Solver {
  /**
   * Stages 1 to 4. `options.stage` is "dpll", "heuristics", "watched" or "cdcl". Tell `trace` of each step as you
   * make it. Return `Answer.sat(the true literals)`, or `Answer.UNSAT`.
   */
  static Answer solve(Formula formula, Options options, Trace trace) {
    return Answer.UNKNOWN;
  }

  /** Stage 5: races `options.jobs` copies of `options.worker`. */
  static Answer watch(Formula formula, Options options) throws Exception {
    return Answer.UNKNOWN;
  }

  public static void main(String[] words) throws Exception {
    Options options = new Options(words);
    Formula formula = new Formula(options.path);
    Answer answer;
    try (Trace trace = new Trace(options)) {
      answer = options.stage.equals("portfolio") ? watch(formula, options) : solve(formula, options, trace);
      trace.end(answer);
    }
    answer.printAndExit(formula);
  }
}
