// The line that `check` prints for each exercise.
import { UNFINISHED } from "../../grader/exercises/checks/general-rules.ts";
import { EXERCISES, type Exercise } from "../../grader/exercises/exercises.ts";
import type { Checked, Problem } from "./workspace-checker.ts";

const ID_WIDTH = Math.max(...EXERCISES.map(({ id }) => id.length));

function until({ toMend, finding }: Problem): string {
  return `until ${toMend.id} is ${finding.rule === UNFINISHED ? "written" : "mended"}`;
}

/** `all` are the checks that were run. `blocker` is what kept the larger ones from running, if anything did. */
export function statusLine(exercise: Exercise, all: Checked[], blocker: Problem | undefined): string {
  const line = (word: string, rest: string): string =>
    `  ${word.padEnd(5)}  ${exercise.id.padEnd(ID_WIDTH)}  ${rest}`;
  const problems = all.flatMap(({ problem }) => problem ?? []);
  const passed = `${all.length - problems.length} of ${all.length} checks pass`;
  const own = problems.filter(({ toMend }) => toMend === exercise);
  const broken = own.find(({ finding }) => finding.rule !== UNFINISHED);
  if (broken !== undefined) return line("FAIL", `${passed}; it breaks the rule ${broken.finding.rule.name}`);
  if (own.length > 0)
    return line(
      "to do",
      problems.length < all.length ? `${passed}; the rest is not written yet` : "not written yet",
    );
  if (problems.length === 0 && blocker !== undefined)
    return line("ok", `its checks pass so far; the larger ones wait ${until(blocker)}`);
  if (problems.length === 0)
    return line("pass", all.length === 1 ? "its check passes" : `all ${all.length} checks pass`);
  const drillsPass =
    all.every(({ check, problem }) => problem === undefined || check.owner !== undefined) &&
    problems.length < all.length;
  return drillsPass
    ? line("ok", `its own checks pass; the whole search waits ${until(problems[0])}`)
    : line("waits", `cannot be checked ${until(problems[0])}`);
}
