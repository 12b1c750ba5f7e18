// A built-in suite is a list of recipes, written out when needed.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseOptionList } from "../../../shared/options.ts";
import type { Status } from "../generators/family.ts";
import { generateToFile } from "../generators/to-file.ts";

/** `family` is for expected.tsv, and by default is the generator's name. */
export type Entry = [
  name: string,
  status: Status,
  generator: string,
  parameters: string,
  seed: number,
  family?: string,
];

/** Writes the formulas and their expected.tsv into the folder, and returns the files' names. */
export function writeEntries(entries: Entry[], folder: string): string[] {
  mkdirSync(folder, { recursive: true });
  const files = ["expected.tsv"];
  let table = "file\tstatus\tfamily\n";
  for (const [name, status, generator, parameters, seed, family = generator] of entries) {
    const file = `${name}.cnf`;
    const recipe = { family: generator, parameters: parseOptionList(parameters), seed };
    // Bare, because a comment would tell a student's program the answer.
    generateToFile(recipe, join(folder, file), true);
    files.push(file);
    table += `${file}\t${status}\t${family}\n`;
  }
  writeFileSync(join(folder, "expected.tsv"), table);
  return files.sort();
}
