// What a workspace holds of each stage: the course's own texts and points, or else the package's.
import { stringify } from "yaml";
import {
  builtInAssignment,
  builtInAssignmentPath,
  type StageAssignment,
} from "../grader/exercises/assignment.ts";
import { packageSources, type Sources, starterSources } from "../grader/exercises/cut.ts";
import { EXERCISES, type Exercise, STAGE_FOLDERS } from "../grader/exercises/exercises.ts";
import { type Course, type CourseStage, courseAssignment, stageFile } from "../grader/marks/course/course.ts";
import { dimacsText } from "../shared/dimacs/write.ts";
import { formulaFromClauses } from "../shared/formula.ts";
import { packageText } from "../shared/installation.ts";
import { STAGE_NAMES, type StageName } from "../shared/solver.ts";
import { courseText } from "./pages/course-text.ts";

export interface ReleasedStage extends CourseStage {
  assignment: StageAssignment;
  /** The handout's Markdown, and its file's name for errors. */
  text: string;
  textPath: string;
}

export interface Release {
  title?: string;
  /** From stage 1 on. */
  stages: ReleasedStage[];
}

export function releasedStage(stage: StageName, course?: Course): ReleasedStage {
  if (course === undefined) {
    const textPath = `assignments/${STAGE_FOLDERS[stage]}/handout.md`;
    return { assignment: builtInAssignment(stage), text: packageText(textPath), textPath, reportPoints: 0 };
  }
  const textPath = stageFile(course.folder, stage, "handout.md");
  const text = courseText(textPath);
  return { ...course.stages[stage], assignment: courseAssignment(course, stage).assignment, text, textPath };
}

export function releaseOf(course?: Course, through: number = STAGE_NAMES.length): Release {
  return {
    title: course?.title,
    stages: STAGE_NAMES.slice(0, through).map((stage) => releasedStage(stage, course)),
  };
}

/** The exercises of the assignment's stage that it leaves out. */
export function droppedFrom({ stage, exercises }: StageAssignment): Exercise[] {
  return EXERCISES.filter((each) => each.stage === stage && !exercises.some(({ id }) => id === each.id));
}

/** stages/ and shared/, with no trace of a later stage. A dropped exercise comes solved, since later ones need it. */
export function starterOf({ stages }: Release, solved: number): Sources {
  const [starter, reference] = [starterSources(solved), packageSources()];
  for (const { file } of stages.flatMap(({ assignment }) => droppedFrom(assignment)))
    starter.set(file, String(reference.get(file)));
  for (const stage of STAGE_NAMES.slice(stages.length)) {
    const folder = STAGE_FOLDERS[stage];
    const ladder = String(starter.get("stages/ladder.ts")).replace(
      `import { ${stage} } from "./${folder}/stage.ts";\n`,
      "",
    );
    starter.set("stages/ladder.ts", ladder.replace(new RegExp(`, ${stage}(?=[\\w, ]*\\];)`), ""));
    for (const [path, text] of starter)
      if (path.startsWith(`stages/${folder}/`) || text.includes(`from "./${folder}/`)) starter.delete(path);
  }
  return starter;
}

/** The assignment file for a kit, and the formulas that it names. Of what is hidden, not even the kind is left. */
export function publicAssignment({ suites, exercises, ...rest }: StageAssignment): Sources {
  const path = builtInAssignmentPath(rest.stage);
  const files: Sources = new Map();
  const shown = (entries: StageAssignment["suites"]["drills"]): object[] =>
    entries
      .filter((entry) => entry.public > 0)
      .map((entry) => {
        const counts = { public: entry.public, hidden: 0 };
        if ("recipe" in entry) return { ...entry.recipe, ...counts };
        const file = `formula-${files.size + 1}.cnf`;
        files.set(
          path.replace(/[^/]*$/, file),
          dimacsText(formulaFromClauses(entry.cnf.clauses, entry.cnf.variables)),
        );
        return { file, ...counts };
      });
  const settings = {
    ...{ version: 1, kind: "ladder", ...rest },
    suites: { drills: shown(suites.drills), searches: shown(suites.searches) },
    exercises: Object.fromEntries(exercises.map(({ id, ...points }) => [id, points])),
  };
  return files.set(path, stringify(settings));
}
