// Hands in every mutant as a submission of its own, grades them with `satladder grade`, and reports the survivors.
// A sample of those that were caught is then graded under more secrets, and tried with `check`.
// The results stay in out/mutation, so a run that was interrupted goes on from its journal.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../cli/arguments.ts";
import { EXERCISE_FILES } from "../grader/exercises/exercises.ts";
import { sample, times } from "../grader/instances/generators/common.ts";
import { type ExerciseResult, readResults } from "../grader/marks/results.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { packagePath, packageText } from "../shared/installation.ts";
import { Random } from "../shared/random.ts";
import { allMutants, type Mutant } from "./mutation/mutants.ts";
import { knownSurvivors } from "./mutation/survivors.ts";
import { SATLADDER, secondsOf, timed } from "./support.ts";

const { only, sampled, secrets, seed } = new Command("mutation")
  .option("--only <pattern>", "the mutants whose names match", "")
  .option("--sampled <n>", "how many get more secrets and `check`", wholeNumber(0), 200)
  .option("--secrets <n>", "how many secrets those get", wholeNumber(1), 5)
  .option("--seed <n>", "chooses that sample", wholeNumber(0), 1)
  .parse()
  .opts<{ only: string; sampled: number; secrets: number; seed: number }>();

const root = packagePath("out", "mutation");
const mutants = allMutants().filter(({ name }) => new RegExp(only).test(name));
const idOf = (mutant: Mutant): string => `mutant-${mutants.indexOf(mutant)}`;

function handIn(folder: string, some: Mutant[]): string {
  rmSync(folder, { recursive: true, force: true });
  for (const mutant of some) {
    for (const file of ["satladder.json", ...EXERCISE_FILES]) {
      const path = join(folder, idOf(mutant), file);
      const given = EXERCISE_FILES.has(file) ? packageText(file) : '{"version": 1}';
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, file === mutant.exercise.file ? mutant.text : given);
    }
  }
  return folder;
}

/** For each mutant, the exercises in which it lost marks. */
function grade(folder: string, some: Mutant[], secret: number): Map<Mutant, ExerciseResult[]> {
  const [secretFile, out] = [join(root, "secret"), join(root, "marks")];
  writeFileSync(secretFile, `the made-up secret number ${secret}`);
  secondsOf([...SATLADDER, "grade", folder, "--secret-file", secretFile, "--out", out]);
  const { submissions } = readResults(out);
  const error = submissions.find(({ runs }) => runs.some(({ verdict }) => verdict === "grader-error"));
  if (error !== undefined) throw new Error(`the grader failed on ${error.id}; see ${out}`);
  const lost = (mutant: Mutant): ExerciseResult[] =>
    submissions
      .find(({ id }) => id === idOf(mutant))
      ?.exercises.filter((each) => each.score < each.maxScore) ?? [];
  return new Map(some.map((mutant) => [mutant, lost(mutant)]));
}

function report(what: string, some: Mutant[], among: Mutant[], listed: Mutant[] = []): void {
  console.log(
    `${what}: ${some.length} of ${among.length}, ${((100 * some.length) / among.length).toFixed(1)}%`,
  );
  for (const { name } of listed) console.log(`  ${name}`);
}

const losses = grade(handIn(join(root, "all"), mutants), mutants, 0);
const lostBy = (mutant: Mutant): ExerciseResult[] => losses.get(mutant) ?? [];
const labels = knownSurvivors();
const isHarmless = ({ name }: Mutant): boolean => labels.get(name)?.isHarmless === true;
const isCaught = (mutant: Mutant): boolean =>
  lostBy(mutant)
    .map(({ id }) => id)
    .join() === mutant.exercise.id;
const harmful = mutants.filter((mutant) => !isHarmless(mutant));
const caught = harmful.filter(isCaught);

const rows = [...new Set(mutants.map(({ kind }) => kind))].map((kind) => {
  const [all, kept, found] = [mutants, harmful, caught].map(
    (some) => some.filter((each) => each.kind === kind).length,
  );
  return [kind, all, all - kept, found, kept - found].map(String);
});
process.stdout.write(textTable([["kind", "mutants", "harmless", "caught", "missed"], ...rows]));
report(
  "Caught, in their own exercise alone",
  caught,
  harmful,
  harmful.filter((mutant) => !isCaught(mutant)),
);
const wronged = mutants.filter((mutant) => isHarmless(mutant) && lostBy(mutant).length > 0);
report("Harmless, but marked down", wronged, mutants.filter(isHarmless), wronged);
const isPublic = (mutant: Mutant): boolean =>
  /^ {2}FAIL(?!.*hidden input$)/m.test(lostBy(mutant)[0].feedback);
report(
  "Caught on public inputs",
  caught.filter(isPublic),
  caught,
  caught.filter((mutant) => !isPublic(mutant)),
);
report(
  "Left with no marks in their exercise",
  caught.filter((mutant) => lostBy(mutant)[0].score === 0),
  caught,
);

const chosen = sample(new Random(seed), Math.min(sampled, caught.length), caught.length).map(
  (index) => caught[index],
);
if (chosen.length > 0) {
  const folder = handIn(join(root, "sample"), chosen);
  const others = times(secrets - 1, (index) => grade(folder, chosen, index + 1));
  const markOf = (lost: ExerciseResult[] = []): string =>
    lost.map(({ id, score }) => `${id} ${score}`).join();
  const varies = (mutant: Mutant): boolean =>
    others.some((each) => markOf(each.get(mutant)) !== markOf(lostBy(mutant)));
  report(
    `The same mark under ${secrets} secrets`,
    chosen.filter((mutant) => !varies(mutant)),
    chosen,
    chosen.filter(varies),
  );
  const missed = chosen.filter((mutant) => {
    const { output } = timed([...SATLADDER, "check", mutant.exercise.stage], join(folder, idOf(mutant)));
    return [...output.matchAll(/^ {2}FAIL +(\S+)/gm)].map(([, id]) => id).join() !== mutant.exercise.id;
  });
  report(
    "Failed by `check`, in their own exercise alone",
    chosen.filter((mutant) => !missed.includes(mutant)),
    chosen,
    missed,
  );
}
