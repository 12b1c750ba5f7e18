import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;

/**
 * Given code: the DIMACS reader. Variables count from 1, and a clause is an array of signed literals. No clause holds
 * a variable twice. Unit clauses and empty clauses are kept.
 */
final class Formula {
  int variableCount;
  final List<int[]> clauses = new ArrayList<>();

  Formula(String path) {
    try {
      read(Files.readAllLines(Paths.get(path), StandardCharsets.ISO_8859_1));
    } catch (IOException | RuntimeException error) {
      Options.refuse(path + " cannot be read as DIMACS: " + error);
    }
  }

  private void read(List<String> lines) {
    Set<Integer> clause = new LinkedHashSet<>();
    for (String given : lines) {
      String line = given.trim();
      if (line.startsWith("%")) break;
      if (line.startsWith("p")) variableCount = Integer.parseInt(line.split("\\s+")[2]);
      if (line.startsWith("c") || line.startsWith("p")) continue;
      for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
        int literal = Integer.parseInt(words.nextToken());
        variableCount = Math.max(variableCount, Math.abs(literal));
        if (literal != 0) clause.add(literal);
        else add(clause);
      }
    }
    if (!clause.isEmpty()) add(clause);
  }

  /** Empties the set. */
  private void add(Set<Integer> clause) {
    int[] literals = new int[clause.size()];
    int size = 0;
    for (int literal : clause) if (!clause.contains(-literal)) literals[size++] = literal;
    if (size == literals.length) clauses.add(literals);
    clause.clear();
  }
}
