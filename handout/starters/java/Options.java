import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Given code: `--NAME VALUE` flags, the formula's path, and after `--` the command of stage 5's workers. */
final class Options {
  private static final List<String> STAGES = List.of("dpll", "heuristics", "watched", "cdcl", "portfolio");

  private final Map<String, String> flags = new HashMap<>();
  String path;
  List<String> worker = List.of();
  final String stage;
  /** Null if none was named. */
  final String heuristic;
  final int jobs;
  final double deadline;
  final long seed;

  Options(String[] words) {
    for (int index = 0; index < words.length; index++) {
      String word = words[index];
      if (word.equals("--")) {
        worker = List.of(words).subList(index + 1, words.length);
        break;
      }
      if (!word.startsWith("--")) path = word;
      else if (++index < words.length) flags.put(word.substring(2), words[index]);
      else refuse(word + " needs a value");
    }
    stage = get("stage", "cdcl");
    heuristic = get("heuristic", null);
    jobs = Integer.parseInt(get("jobs", "1"));
    deadline = Double.parseDouble(get("deadline", "1"));
    seed = Long.parseLong(get("seed", "0"));
    if (path == null || !STAGES.contains(stage))
      refuse("give --stage " + String.join("|", STAGES) + ", and a DIMACS file");
  }

  /** The text of any flag, one of your own too. */
  String get(String name, String otherwise) {
    return flags.getOrDefault(name, otherwise);
  }

  static void refuse(String message) {
    System.err.println("solver: " + message);
    System.exit(1);
  }
}
