// A ladder assignment's YAML file: the points, suites and budgets of one stage. docs/assignments.md describes it.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { z } from "zod";
import { FormulaBuilder } from "../../shared/builder/formula-builder.ts";
import { parseDimacs } from "../../shared/dimacs/parse.ts";
import { describeUserError, UserError } from "../../shared/errors.ts";
import { type Formula, formulaFromClauses } from "../../shared/formula.ts";
import { packageHas, packagePath, packageText } from "../../shared/installation.ts";
import { Random } from "../../shared/random.ts";
import { STAGE_NAMES, type StageName } from "../../shared/solver.ts";
import { times } from "../instances/generators/common.ts";
import { generate, planRecipe, type Recipe } from "../instances/generators/generate.ts";
import { shuffleFormula } from "../instances/generators/shuffle.ts";
import { CHECKS } from "./checks/all.ts";
import { type Cnf, cnfOf, type Suites } from "./checks/check.ts";
import { EXERCISES, STAGE_FOLDERS } from "./exercises.ts";
import { YamlFile } from "./yaml-file.ts";

const ASSIGNMENT_VERSION = 1;
/** Every step of a search is refereed, so its formulas are small. */
const MOST_LITERALS = 5000;
const MOST_VARIABLES = 200;

const copies = z.int().min(0).max(100);
const entry = z.strictObject({
  family: z.string().optional(),
  parameters: z.record(z.string(), z.union([z.boolean(), z.number(), z.string()])).optional(),
  file: z.string().optional(),
  public: copies.default(1),
  hidden: copies.default(1),
});
const points = z.number().min(0).max(1e6);
const schema = z.strictObject({
  version: z.literal(ASSIGNMENT_VERSION),
  kind: z.literal("ladder"),
  stage: z.enum(STAGE_NAMES),
  title: z.string().min(1),
  conflicts: z.int().min(1).max(500).default(40),
  suites: z
    .strictObject({ drills: z.array(entry).default([]), searches: z.array(entry).default([]) })
    .prefault({}),
  exercises: z.record(
    z.string(),
    z.strictObject({
      correctness: points,
      efficiency: points.default(0),
      budget: z.number().positive().max(1e5).optional(),
    }),
  ),
});

export interface Rubric {
  id: string;
  correctness: number;
  efficiency: number;
  /** Steps for each unit of the task that measures efficiency. */
  budget?: number;
}

type Entry = { public: number; hidden: number } & ({ recipe: Recipe } | { cnf: Cnf });

/** Plain JSON, with every file's content inside. */
export interface StageAssignment {
  stage: StageName;
  title: string;
  conflicts: number;
  suites: { drills: Entry[]; searches: Entry[] };
  /** In the order of the exercises. */
  exercises: Rubric[];
}

function requireSmall(variables: number, literals: number): void {
  if (literals <= MOST_LITERALS && variables <= MOST_VARIABLES) return;
  throw new UserError(
    `a formula for the checks has at most ${MOST_VARIABLES} variables and ${MOST_LITERALS} literals`,
  );
}

/** Refuses a formula that is too large for the checks. */
export function smallCnfOf(formula: Formula): Cnf {
  requireSmall(formula.variableCount, formula.literals.length);
  return cnfOf(formula);
}

function readEntry({ family, parameters, file, ...counts }: z.output<typeof entry>, folder: string): Entry {
  if (file !== undefined && family === undefined)
    return { ...counts, cnf: smallCnfOf(parseDimacs(readFileSync(resolve(folder, file)), { name: file })) };
  if (file !== undefined || family === undefined) throw new UserError("give either a family or a file");
  const recipe = { family, parameters };
  // Counting as it is made refuses a huge one at once.
  const counter: FormulaBuilder = new FormulaBuilder(() =>
    requireSmall(counter.variableCount, counter.literalCount),
  );
  planRecipe(recipe).build(counter);
  requireSmall(counter.variableCount, counter.literalCount);
  return { ...counts, recipe };
}

function readRubrics(file: YamlFile, { stage, exercises }: z.output<typeof schema>): Rubric[] {
  const known = EXERCISES.filter((exercise) => exercise.stage === stage).map(({ id }) => id);
  for (const [id, { efficiency, budget }] of Object.entries(exercises)) {
    const refuse = (message: string): UserError => file.errorAt(["exercises", id], message);
    if (!known.includes(id)) throw refuse(`stage ${stage} has no such exercise; it has ${known.join(", ")}`);
    if (efficiency > 0 && !CHECKS[id].some(({ measuresWork }) => measuresWork))
      throw refuse("this exercise has no check of efficiency; give all its points to correctness");
    if (efficiency > 0 && budget === undefined) throw refuse("points for efficiency need a budget");
  }
  const rubrics = known.filter((id) => Object.hasOwn(exercises, id)).map((id) => ({ id, ...exercises[id] }));
  if (rubrics.length === 0) throw file.errorAt(["exercises"], `name at least one of ${known.join(", ")}`);
  return rubrics;
}

export function readStageAssignment(file: YamlFile): StageAssignment {
  const checked = file.check(schema, ASSIGNMENT_VERSION);
  const suite = (name: "drills" | "searches"): Entry[] =>
    checked.suites[name].map((given, index) => {
      try {
        return readEntry(given, dirname(file.path));
      } catch (error) {
        const message = describeUserError(error);
        throw message === undefined ? error : file.errorAt(["suites", name, index], message);
      }
    });
  const { stage, title, conflicts } = checked;
  return {
    stage,
    title,
    conflicts,
    suites: { drills: suite("drills"), searches: suite("searches") },
    exercises: readRubrics(file, checked),
  };
}

export function builtInAssignmentPath(stage: StageName): string {
  return `assignments/${STAGE_FOLDERS[stage]}/assignment.yaml`;
}

/** All, but in a workspace that was handed out with --through. */
export function releasedStages(): StageName[] {
  return STAGE_NAMES.filter((stage) => packageHas(builtInAssignmentPath(stage)));
}

/** In a workspace's kit, it is the course's. */
export function builtInAssignment(stage: StageName): StageAssignment {
  const path = builtInAssignmentPath(stage);
  return readStageAssignment(new YamlFile(packagePath(path), packageText(path)));
}

export function builtInAssignments(): StageAssignment[] {
  return STAGE_NAMES.map(builtInAssignment);
}

/** Each copy of a family is made afresh, and every formula is shuffled. */
export function suitesOf(
  { suites, conflicts }: StageAssignment,
  seed: number,
  side: "public" | "hidden",
): Suites {
  const random = new Random(seed);
  const copy = (each: Entry): Cnf => {
    const formula =
      "recipe" in each
        ? generate({ ...each.recipe, seed: random.below(2 ** 32) }).formula
        : formulaFromClauses(each.cnf.clauses, each.cnf.variables);
    return cnfOf(shuffleFormula(formula, random.below(2 ** 32)).formula);
  };
  const expand = (entries: Entry[]): Cnf[] => entries.flatMap((each) => times(each[side], () => copy(each)));
  return { drills: expand(suites.drills), searches: expand(suites.searches), conflicts };
}
