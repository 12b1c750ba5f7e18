// The exercises, in the order in which a student does them. Each is one file, and needs only earlier ones.
// Each has its gaps in stages/, its drills in harness/, its checks in checks/, and its points in assignments/.
import { packageHas } from "../../shared/installation.ts";
import { STAGE_NAMES, type StageName } from "../../shared/solver.ts";

export interface Exercise {
  /** The ID of its `// #region exercise ID` markers. */
  id: string;
  stage: StageName;
  title: string;
  /** From the root of a workspace, with forward slashes. */
  file: string;
  /** The anchor of its section in the stage's handout. */
  section: string;
}

/** The name of each stage's folder, under both stages/ and assignments/. */
export const STAGE_FOLDERS: Readonly<Record<StageName, string>> = {
  dpll: "1-dpll",
  heuristics: "2-heuristics",
  watched: "3-watched",
  cdcl: "4-cdcl",
  portfolio: "5-portfolio",
};

/** By its name, its number, or its folder's name. */
export function stageNamed(text: string): StageName | undefined {
  const name = text.trim().toLowerCase();
  return STAGE_NAMES.find((each, index) => [each, String(index + 1), STAGE_FOLDERS[each]].includes(name));
}

function exercise(stage: StageName, id: string, file: string, title: string): Exercise {
  return { id, stage, title, file: `stages/${STAGE_FOLDERS[stage]}/${file}`, section: `exercise-${id}` };
}

export const EXERCISES: readonly Exercise[] = [
  exercise("dpll", "trail", "trail.ts", "The trail"),
  exercise("dpll", "occurrences", "occurrences.ts", "Occurrence lists"),
  exercise("dpll", "propagate", "propagate.ts", "Unit propagation"),
  exercise("dpll", "pure-literals", "pure.ts", "Pure literals"),
  exercise("dpll", "dpll-search", "search.ts", "The DPLL search"),
  exercise("heuristics", "unscored", "unscored.ts", "The two baselines"),
  exercise("heuristics", "best-k", "choose.ts", "Choosing among the best k"),
  exercise("heuristics", "tally", "tally.ts", "Tallying the live formula"),
  exercise("heuristics", "counting", "counting.ts", "DLIS and DLCS"),
  exercise("heuristics", "jeroslow-wang", "jeroslow-wang.ts", "Jeroslow-Wang"),
  exercise("heuristics", "moms", "moms.ts", "MOMS"),
  exercise("watched", "attach", "attach.ts", "Attaching clauses"),
  exercise("watched", "replacement", "replacement.ts", "Finding a replacement watch"),
  exercise("watched", "watched-propagate", "propagate.ts", "Propagation with watches"),
  exercise("cdcl", "analyze", "analyze.ts", "Conflict analysis"),
  exercise("cdcl", "minimize", "minimize.ts", "Clause minimisation"),
  exercise("cdcl", "phase-saving", "decide.ts", "Decisions and phase saving"),
  exercise("cdcl", "backjump", "backjump.ts", "Backjumping"),
  exercise("cdcl", "heap", "heap.ts", "The activity heap"),
  exercise("cdcl", "vsids", "vsids.ts", "VSIDS"),
  exercise("cdcl", "vmtf", "vmtf.ts", "VMTF"),
  exercise("cdcl", "restarts", "restarts.ts", "Restart policies"),
  exercise("cdcl", "modes", "modes.ts", "Focused and stable modes"),
  exercise("cdcl", "reduce", "reduce.ts", "Reducing the learned clauses"),
  exercise("cdcl", "cdcl-search", "search.ts", "The CDCL search"),
  exercise("portfolio", "seeds", "seeds.ts", "Fresh seeds"),
  exercise("portfolio", "backoff", "backoff.ts", "Exponential backoff"),
  exercise("portfolio", "watcher", "watcher.ts", "The watcher"),
];

export const EXERCISE_FILES: ReadonlySet<string> = new Set(EXERCISES.map(({ file }) => file));

export function exerciseById(id: string): Exercise {
  const found = EXERCISES.find((each) => each.id === id);
  if (found === undefined) throw new Error(`there is no exercise "${id}"`);
  return found;
}

/** The exercise files of a stage and of those before it. */
export function filesUpTo(stage: StageName): string[] {
  const last = STAGE_NAMES.indexOf(stage);
  return EXERCISES.filter((each) => STAGE_NAMES.indexOf(each.stage) <= last).map(({ file }) => file);
}

/** Stage 4, or in a workspace that lacks it the last one released. */
export function usualStage(): StageName {
  const isReleased = (stage: StageName): boolean =>
    packageHas(`assignments/${STAGE_FOLDERS[stage]}/assignment.yaml`);
  return STAGE_NAMES.slice(0, 4).findLast(isReleased) ?? "cdcl";
}
