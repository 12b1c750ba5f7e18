// Ladder workspaces, cut from the reference, each with the mark that it must get.
import { builtInAssignments } from "../../grader/exercises/assignment.ts";
import { exerciseFiles, starterSources } from "../../grader/exercises/cut.ts";
import type { KnownSubmission } from "./programs.ts";

/** A workspace whose first stages are solved. `bug` names an exercise whose file then no longer compiles. */
export function knownWorkspace(solved: number, bug?: string): KnownSubmission {
  const sources = starterSources(solved);
  const files = Object.fromEntries(
    [...exerciseFiles().values()].flat().map((path) => [path, sources.get(path) ?? ""]),
  );
  for (const path of exerciseFiles().get(bug ?? "") ?? []) files[path] += "\n}\n";
  const earned = builtInAssignments()
    .slice(0, solved)
    .flatMap(({ exercises }) => exercises)
    .filter(({ id }) => id !== bug);
  const mark = earned.reduce((sum, { correctness, efficiency }) => sum + correctness + efficiency, 0);
  return { name: `ladder to stage ${solved}${bug === undefined ? "" : " with a bug"}`, files, mark };
}
