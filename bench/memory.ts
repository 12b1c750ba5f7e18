// The grader's own peak memory for a class too large to grade in a benchmark: 2,000 submissions, or the number given.
// Only a few submissions are really run. Their outcomes are journalled for all the others, which differ from them by
// a comment, and the built command is then measured as it grades the class from that journal.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { generateToFile } from "../grader/instances/generators/to-file.ts";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import type { JobResult, Runner } from "../grader/jobs/job.ts";
import { type ContentStore, hashOf } from "../grader/jobs/store.ts";
import { grade } from "../grader/marks/grade.ts";
import { formatBytes, formatSeconds } from "../grader/pages/numbers.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { runGrader, writeSubmission } from "./class/generate.ts";
import { type KnownSubmission, knownPrograms } from "./class/programs.ts";
import { knownWorkspace } from "./class/workspaces.ts";
import { sizesOr } from "./support.ts";

const [SIZE] = sizesOr([2000]);
const INSTANCES = 20;

/** Runs each job once for all the submissions that differ only by their signature. */
function sharingOutcomes(store: ContentStore, local: Runner): Runner {
  const outcomes = new Map<string, Promise<JobResult>>();
  const unsigned = (hash: string): string => hashOf(String(store.read(hash)).replace(/Student \d+/g, ""));
  return {
    execute(job): Promise<JobResult> {
      const key = job.needs.reduce(
        (text, hash) => text.replaceAll(hash, unsigned(hash)),
        JSON.stringify(job.task),
      );
      if (!outcomes.has(key)) outcomes.set(key, local.execute(job));
      return outcomes.get(key) as Promise<JobResult>;
    },
    close: async (): Promise<void> => {},
  };
}

const kinds: [name: string, submissions: KnownSubmission[]][] = [
  [
    `programs on ${INSTANCES} instances`,
    knownPrograms("", "")
      .slice(0, 11)
      .filter(({ zipped }) => !zipped),
  ],
  ["whole ladders", [knownWorkspace(5), knownWorkspace(4, "analyze"), knownWorkspace(2, "moms")]],
];
const rows: string[][] = [];
for (const [name, submissions] of kinds) {
  const folder = temporaryFolder();
  const [paths, suite] = [join(folder, "class"), join(folder, "suite")];
  for (const each of [paths, suite]) mkdirSync(each);
  for (let seed = 1; seed <= INSTANCES; seed++)
    generateToFile(
      { family: "planted", parameters: { variables: 14 }, seed },
      join(suite, `${seed}.cnf`),
      true,
    );
  for (let index = 0; index < SIZE; index++)
    await writeSubmission(paths, `Student ${10_000 + index}`, submissions[index % submissions.length]);
  const settings = { timeout: 3, memory: 256, out: join(folder, "out"), runner: sharingOutcomes };
  await grade({ paths: [paths], suites: [suite], ...settings });
  const { coordinatorBytes, seconds } = await runGrader(folder, settings.timeout);
  rows.push([`${SIZE} ${name}`, formatBytes(coordinatorBytes), formatSeconds(seconds)]);
}
console.log(textTable([["class", "peak memory", "time"], ...rows]));
