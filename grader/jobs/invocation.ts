// How each kind of solver is started.
import { constants, copyFileSync, lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { packagePath } from "../../shared/installation.ts";
import type { ContainedCommand } from "../sandbox/sandbox.ts";
import { type Built, layOut, scriptCommand, startingWords } from "./build.ts";
import type { JobSite, SolveTask } from "./job.ts";
import { filledCommand } from "./run-command.ts";

/** Within the scratch folder. */
const RESULTS_FOLDER = ".satladder";
export const PROOF_FILE = join(RESULTS_FOLDER, "proof.out");
export const RESULT_FILE = join(RESULTS_FOLDER, "result");

export type Invocation = Omit<ContainedCommand, "folder" | "limits">;

function solveArguments(spec: string, task: SolveTask, instance: string, folder: string): string[] {
  return [
    ...[instance, "--stage", spec, "--seed", String(task.seed), "--stats"],
    ...(task.ticks === undefined ? [] : ["--ticks", String(task.ticks)]),
    ...(task.proof ? ["--proof", join(folder, PROOF_FILE), "--proof-format", "binary"] : []),
  ];
}

/** MiniSat and its descendants print no model, but write one to a file that is named last. */
function withResultFile(argv: string[]): string[] {
  const wantsOne = /^(minisat|glucose)/i.test(basename(argv[0])) && argv.at(-1) === "{}";
  return wantsOne ? [...argv, "{result}"] : argv;
}

/** A script that cuts the name out of the formula's path may put its own folder back in front of it. */
function copyInstanceInto(folder: string, instanceFolder: string, instance: string): void {
  let place = folder;
  for (const name of instanceFolder.split("/")) {
    place = join(place, name);
    const status = lstatSync(place, { throwIfNoEntry: false });
    if (status === undefined) mkdirSync(place);
    // A link there could lead out of the scratch folder.
    else if (!status.isDirectory()) return;
  }
  const copy = join(place, basename(instance));
  rmSync(copy, { recursive: true, force: true });
  copyFileSync(instance, copy, constants.COPYFILE_FICLONE);
}

/** Fills the scratch folder with what the solver needs, and says how to start it. */
export function prepareInvocation(
  task: SolveTask,
  built: Built | undefined,
  site: JobSite,
  instance: string,
  folder: string,
): Invocation {
  const { solver } = task;
  if (built !== undefined) layOut(built, site, folder);
  if (solver.kind !== "program" || solver.convention === "competition" || solver.run !== undefined) {
    // A submission may have put a link or a ready-made answer there.
    rmSync(join(folder, RESULTS_FOLDER), { recursive: true, force: true });
    mkdirSync(join(folder, RESULTS_FOLDER));
  }
  switch (solver.kind) {
    case "program": {
      const {
        run,
        instanceFolder,
        build: { variables },
      } = solver;
      if (instanceFolder !== undefined) copyInstanceInto(folder, instanceFolder, instance);
      if (run !== undefined) {
        const paths = {
          "{instance}": instance,
          "{output}": join(folder, RESULT_FILE),
          "{proof}": join(folder, PROOF_FILE),
        };
        return { argv: filledCommand(run, paths), variables };
      }
      const proofFolder = solver.convention === "competition" ? [join(folder, RESULTS_FOLDER)] : [];
      return { argv: [...scriptCommand("run.sh"), instance, ...proofFolder], variables };
    }
    case "open": {
      const formula = task.proof ? ["--proof", join(folder, PROOF_FILE), instance] : [instance];
      const fill = (word: string): string[] =>
        word === "{instance}" ? formula : [word.replace("{seed}", String(task.seed))];
      return {
        argv: startingWords(solver.argv).flatMap(fill),
        startsProcesses: true,
        variables: solver.build.variables,
      };
    }
    case "stage": {
      const program = [process.execPath, packagePath("dist", "satladder.cjs"), "solve"];
      const argv = [...program, ...solveArguments(solver.spec, task, instance, folder)];
      return { argv, trusted: true, interruptAtTimeout: true };
    }
    case "script": {
      const script = join(folder, "solver.cjs");
      writeFileSync(script, site.store.read(solver.script));
      const argv = [
        process.execPath,
        script,
        "solve",
        ...solveArguments(solver.spec, task, instance, folder),
      ];
      return { argv, startsProcesses: true, interruptAtTimeout: true };
    }
    case "command": {
      const values: Record<string, string> = {
        "{}": instance,
        "{seed}": String(task.seed),
        "{proof}": join(folder, PROOF_FILE),
        "{result}": join(folder, RESULT_FILE),
      };
      const fill = (word: string): string => word.replace(/\{\w*\}/g, (name) => values[name] ?? name);
      return { argv: withResultFile(solver.argv).map(fill), trusted: true, interruptAtTimeout: true };
    }
  }
}
