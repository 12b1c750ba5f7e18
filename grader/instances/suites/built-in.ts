// The built-in suites. Each status is certified by the tests.
import { UserError } from "../../../shared/errors.ts";
import { quoted } from "../../../shared/text.ts";
import { climbEntries } from "./climb.ts";
import { type Entry, writeEntries } from "./entries.ts";

/** Small enough for plain DPLL, yet large enough that the stages differ; not always in favour of the later one. */
const LADDER: Entry[] = [
  ["adder-6", "UNSAT", "miter", "bits=6", 1],
  ["colouring-60", "SAT", "colouring", "vertices=60,degree=8,colours=4", 3],
  ["configuration-35", "UNSAT", "configuration", "groups=35,rules=26,answer=unsat", 1],
  ["long-clauses-65", "UNSAT", "long-clauses", "variables=65,ratio=4.8", 1],
  ["multiplier-5", "SAT", "miter", "circuit=multiplier,bits=5,answer=sat", 1],
  ["parity-12", "UNSAT", "parity", "bits=12", 1],
  ["pigeonhole-6", "UNSAT", "pigeonhole", "holes=6", 1],
  ["planted-110", "SAT", "planted", "variables=110", 2],
  ["planted-80", "SAT", "planted", "variables=80", 1],
  ["random-100", "UNSAT", "random", "variables=100,ratio=4.6", 2],
  ["scheduling-12", "SAT", "scheduling", "jobs=12", 1],
  ["timetable-4", "SAT", "timetable", "classes=4,teachers=4,rooms=4,slots=5", 1],
];

/** Each takes a native solver seconds. */
const BENCH: Entry[] = [
  ["adder-256", "UNSAT", "miter", "bits=256", 0],
  ["colouring-120", "SAT", "colouring", "vertices=120,degree=13.5,colours=5", 0],
  ["colouring-340", "UNSAT", "colouring", "vertices=340,degree=4.65,answer=any", 0],
  ["configuration-55", "UNSAT", "configuration", "groups=55,options=8,rules=150,answer=any", 0],
  ["long-clauses-220", "UNSAT", "long-clauses", "variables=220,clauses=20000,width=30", 0],
  ["multiplier-7", "UNSAT", "miter", "circuit=multiplier,bits=7", 0],
  ["multiplier-9", "SAT", "miter", "circuit=multiplier,bits=9,answer=sat", 0],
  ["parity-32", "UNSAT", "parity", "bits=32", 0],
  ["pigeonhole-9", "UNSAT", "pigeonhole", "holes=9", 0],
  ["planted-5sat-62", "SAT", "planted", "variables=62,width=5", 0],
  ["random-3sat-240", "SAT", "random", "variables=240", 1],
  ["random-5sat-55", "UNSAT", "random", "variables=55,width=5,ratio=24", 1],
  ["scheduling-22", "UNSAT", "scheduling", "jobs=22,machines=5,makespan=100,slack=-1", 0],
  ["scheduling-26", "SAT", "scheduling", "jobs=26,machines=7,makespan=250", 1],
  ["timetable-5", "UNSAT", "timetable", "classes=5,teachers=6,rooms=5,slots=13,answer=unsat", 0],
  ["timetable-10", "SAT", "timetable", "classes=10,teachers=10,rooms=10,slots=14", 0],
];

export const BUILT_IN_SUITES: Readonly<Record<string, Entry[]>> = {
  ladder: LADDER,
  bench: BENCH,
  climb: climbEntries(),
};

/** Writes the suite's formulas and its expected.tsv into the folder, and returns the files' names. */
export function writeBuiltInSuite(suite: string, folder: string): string[] {
  if (!Object.hasOwn(BUILT_IN_SUITES, suite)) {
    throw new UserError(
      `unknown suite ${quoted(suite)}; choose from ${Object.keys(BUILT_IN_SUITES).join(", ")}`,
    );
  }
  return writeEntries(BUILT_IN_SUITES[suite], folder);
}
