import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;

/**
 * Given code: counts the steps of a search, and writes its trace and its proof if they were asked for. Literals are
 * signed. A clause is given by its literals, in any order.
 */
final class Trace implements AutoCloseable {
  long decisions, propagations, conflicts, moves, restarts;
  private final PrintWriter file, proof;
  private final boolean learns;
  /** For the proof of stages 1 to 3: the decisions with an untried value, and the one just refuted. */
  private int[] negatedDecisions = new int[64];
  private int openCount, refuted;

  Trace(Options options) throws IOException {
    file = writerFor(options.get("trace", null));
    proof = writerFor(options.get("proof", null));
    learns = options.stage.equals("cdcl");
    write("satladder-trace 1");
    write("stage", options.stage);
    if (options.heuristic != null) write("option heuristic", options.heuristic);
  }

  /** Opens a new level, and makes the literal true. */
  void decide(int literal) {
    write("decide", literal);
    if (literal == -refuted) {
      refuted = 0;
      return;
    }
    decisions++;
    if (openCount == negatedDecisions.length) negatedDecisions = Arrays.copyOf(negatedDecisions, 2 * openCount);
    if (!learns) negatedDecisions[openCount++] = -literal;
  }

  /** Makes the literal true, because all others of the clause `reason` are false. */
  void propagate(int literal, int[] reason) {
    propagations++;
    if (file != null) write("propagate", literal, reason);
  }

  void pure(int literal) {
    write("pure", literal);
  }

  /** Every literal of the clause is false. Report the last conflict of an UNSAT search too. */
  void conflict(int[] clause) {
    conflicts++;
    write("conflict", clause);
    if (openCount == 0) return;
    prove(negatedDecisions, openCount);
    refuted = -negatedDecisions[--openCount];
  }

  /** Frees every literal above this level. */
  void backtrack(int level) {
    write("backtrack", level);
  }

  /** After a backtrack: makes the negation of the refuted decision true. */
  void flip(int literal) {
    refuted = 0;
    write("flip", literal);
  }

  void watch(int[] clause, int literal) {
    write("watch", clause, literal);
  }

  /** The clause stops watching the literal `from`, and watches `to`. */
  void move(int[] clause, int from, int to) {
    moves++;
    if (file != null) write("move", clause, from, to);
  }

  void learn(int[] clause) {
    write("learn", clause);
    prove(clause, clause.length);
  }

  /** Report its backtrack as well. */
  void restart() {
    restarts++;
    write("restart");
  }

  void delete(int[] clause) {
    write("delete", clause);
  }

  /** `main` calls this. */
  void end(Answer answer) {
    write("answer", answer.status);
    if (answer == Answer.UNSAT) prove(negatedDecisions, 0);
    String[] names = {"decisions", "propagations", "conflicts", "moves", "restarts"};
    long[] counts = {decisions, propagations, conflicts, moves, restarts};
    for (int index = 0; index < names.length; index++)
      System.out.println(new StringBuilder("c ").append(names[index]).append(": ").append(counts[index]));
  }

  @Override
  public void close() {
    if (file != null) file.close();
    if (proof != null) proof.close();
  }

  private static PrintWriter writerFor(String path) throws IOException {
    return path == null ? null : new PrintWriter(path, "UTF-8");
  }

  private void write(String name, Object... words) {
    if (file == null) return;
    file.print(name);
    for (Object word : words)
      file.append(' ').print(word instanceof int[] ? Arrays.toString((int[]) word) : word);
    file.print('\n');
  }

  private void prove(int[] literals, int size) {
    if (proof == null) return;
    for (int index = 0; index < size; index++) proof.append(String.valueOf(literals[index])).print(' ');
    proof.print("0\n");
  }
}
