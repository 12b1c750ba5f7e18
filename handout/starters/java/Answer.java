/** Given code: an answer, and how the SAT Competition prints it. */
final class Answer {
  static final Answer UNSAT = new Answer("UNSAT", null);
  static final Answer UNKNOWN = new Answer("UNKNOWN", null);

  final String status;
  private final int[] model;

  private Answer(String status, int[] model) {
    this.status = status;
    this.model = model;
  }

  /** Takes the true literals. A variable that is left out is printed as false. */
  static Answer sat(int[] literals) {
    return new Answer("SAT", literals);
  }

  void printAndExit(Formula formula) {
    if (model == null) {
      System.out.println(this == UNSAT ? "s UNSATISFIABLE" : "s UNKNOWN");
      System.exit(this == UNSAT ? 20 : 0);
    }
    boolean[] isTrue = new boolean[formula.variableCount + 1];
    for (int literal : model) if (literal > 0) isTrue[literal] = true;
    StringBuilder text = new StringBuilder("s SATISFIABLE\nv");
    for (int variable = 1; variable <= formula.variableCount; variable++)
      text.append(' ').append(isTrue[variable] ? variable : -variable);
    System.out.println(text.append(" 0"));
    System.exit(10);
  }
}
