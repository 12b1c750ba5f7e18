// Runs a program's stage 5 once, on scripted workers, and gives back all that happened.
import { writeFileSync } from "node:fs";
import { dimacsText } from "../../../shared/dimacs/write.ts";
import { type Formula, formulaFromClauses } from "../../../shared/formula.ts";
import { packageText } from "../../../shared/installation.ts";
import { Random } from "../../../shared/random.ts";
import { parseObject } from "../../../shared/text.ts";
import { signedAtRandom } from "../../exercises/checks/inputs.ts";
import { times } from "../../instances/generators/common.ts";
import type { ContainedResult } from "../../sandbox/sandbox.ts";
import type { OpenProgram } from "../program.ts";
import { type Behaviour, type Entry, LOG_FILE, SCRIPT_FILE, type Script, WORKER_FILE } from "./script.ts";

export interface Scene {
  behaviours: Behaviour[];
  jobs: number;
  /** The first deadline. */
  seconds: number;
  seed: number;
  variables: number;
}

export interface Race {
  scene: Scene;
  formula: Formula;
  /** The one that the workers give. Half of it is free, so a watcher that solves the formula itself finds another. */
  model: number[];
  result: ContainedResult;
  log: Entry[];
}

/** A patient worker needs this many first deadlines. */
const PATIENCE = 8;

export function flagsOfScene({ jobs, seconds, seed }: Scene): string[] {
  return ["--stage", "portfolio", "--jobs", jobs, "--deadline", seconds, "--seed", seed].map(String);
}

export function runRace(program: OpenProgram, scene: Scene): Promise<Race> {
  const { behaviours, seconds, seed, variables } = scene;
  const random = new Random(seed);
  const model = times(variables, (index) => signedAtRandom(random, index + 1));
  const clauses = model.filter((_, index) => index % 2 === 0).map((literal) => [literal]);
  const formula = formulaFromClauses(
    behaviours.includes("unsat") ? [...clauses, [-model[0]]] : clauses,
    variables,
  );
  const script: Script = { behaviours, model, enoughSeconds: 0.99 * PATIENCE * seconds };
  return program.withCopy(async ({ pathOf, read, start }) => {
    writeFileSync(pathOf("formula.cnf"), dimacsText(formula));
    writeFileSync(pathOf(SCRIPT_FILE), JSON.stringify(script));
    writeFileSync(pathOf(LOG_FILE), "");
    writeFileSync(pathOf(WORKER_FILE), packageText("dist/scripted-worker.child.cjs"));
    const worker = [process.execPath, pathOf(WORKER_FILE)];
    const watcher = [...program.words, ...flagsOfScene(scene), pathOf("formula.cnf"), "--", ...worker];
    const result = await start({ argv: [...worker, "watch", ...watcher] });
    const log = String(read(LOG_FILE) ?? "")
      .split("\n")
      .flatMap((line) => parseObject<Entry>(line) ?? []);
    return { scene, formula, model, result, log };
  });
}
