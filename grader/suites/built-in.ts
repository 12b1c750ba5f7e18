// The built-in suites are recipes, written out when needed. Each status is certified by the tests.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { parseOptionList } from "../../shared/options.ts";
import { quoted } from "../../shared/text.ts";
import type { Status } from "../generators/family.ts";
import { generateToFile } from "../generators/to-file.ts";

type Entry = [name: string, status: Status, family: string, parameters: string, seed: number];

/** Small enough for plain DPLL, yet each stage does visibly less work than the one before. */
const LADDER: Entry[] = [
  ["colouring-40", "SAT", "colouring", "vertices=40,degree=8,colours=4", 1],
  ["configuration-25", "UNSAT", "configuration", "groups=25,rules=20,answer=unsat", 1],
  ["long-clauses-50", "UNSAT", "long-clauses", "variables=50,ratio=5", 1],
  ["adder-5", "UNSAT", "miter", "bits=5", 1],
  ["multiplier-5", "SAT", "miter", "circuit=multiplier,bits=5,answer=sat", 1],
  ["parity-12", "UNSAT", "parity", "bits=12", 1],
  ["pigeonhole-6", "UNSAT", "pigeonhole", "holes=6", 1],
  ["planted-80", "SAT", "planted", "variables=80", 1],
  ["random-70", "UNSAT", "random", "variables=70,ratio=5", 1],
  ["scheduling-12", "SAT", "scheduling", "jobs=12", 1],
  ["timetable-3", "SAT", "timetable", "slots=4", 1],
];

/** Each takes a native solver seconds. */
const BENCH: Entry[] = [["pigeonhole-9", "UNSAT", "pigeonhole", "holes=9", 1]];

export const BUILT_IN_SUITES: Readonly<Record<string, Entry[]>> = { ladder: LADDER, bench: BENCH };

/** Writes the suite's formulas and its expected.tsv into the folder, and returns the files' names. */
export function writeBuiltInSuite(suite: string, folder: string): string[] {
  if (!Object.hasOwn(BUILT_IN_SUITES, suite)) {
    throw new UserError(
      `unknown suite ${quoted(suite)}; choose from ${Object.keys(BUILT_IN_SUITES).join(", ")}`,
    );
  }
  mkdirSync(folder, { recursive: true });
  const files = ["expected.tsv"];
  let table = "file\tstatus\tfamily\n";
  for (const [name, status, family, parameters, seed] of BUILT_IN_SUITES[suite]) {
    // Bare, because a comment would tell a student's program the answer.
    generateToFile(
      { family, parameters: parseOptionList(parameters), seed },
      join(folder, `${name}.cnf`),
      true,
    );
    files.push(`${name}.cnf`);
    table += `${name}.cnf\t${status}\t${family}\n`;
  }
  writeFileSync(join(folder, "expected.tsv"), table);
  return files.sort();
}
