import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;

/** A model-written backtracking solver that answers in the course's older text line. */
public class Solver {
  static final List<Integer> literals = new ArrayList<>();
  static int[] values;

  static boolean hasFalseClause() {
    boolean allFalse = true;
    for (int literal : literals) {
      if (literal == 0 && allFalse) return true;
      allFalse = literal == 0 || (allFalse && values[Math.abs(literal)] == -literal);
    }
    return false;
  }

  static boolean solve(int variable) {
    if (hasFalseClause()) return false;
    if (variable == values.length) return true;
    for (int sign = 1; sign >= -1; sign -= 2) {
      values[variable] = sign * variable;
      if (solve(variable + 1)) return true;
    }
    values[variable] = 0;
    return false;
  }

  public static void main(String[] arguments) throws Exception {
    Scanner input = new Scanner(new File(arguments[0]));
    values = new int[Integer.parseInt(input.nextLine().split(" ")[2]) + 1];
    while (input.hasNextInt()) literals.add(input.nextInt());
    boolean satisfiable = solve(1);
    StringBuilder line = new StringBuilder("Instance: x Time: 0 Result: ").append(satisfiable ? "SAT" : "UNSAT");
    for (int variable = 1; satisfiable && variable < values.length; variable++) {
      line.append(' ').append(variable).append(' ').append(values[variable] > 0);
    }
    System.out.println(line);
  }
}
