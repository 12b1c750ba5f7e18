// Whether a worker may take a run's jobs, and in what containment.
// Invariant: student code never runs where it could reach Redis, or read the password.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { UserError } from "../../../shared/errors.ts";
import { planSandbox } from "../../sandbox/choose-level.ts";
import type { SandboxPlan } from "../../sandbox/plan.ts";
import { LEVELS, type Level } from "../../sandbox/sandbox.ts";
import type { Solver, Task } from "../job.ts";
import { outsideSolver } from "../outside-solver.ts";
import { PASSWORD_VARIABLE } from "./address.ts";
import type { Demands } from "./protocol.ts";

/** What the worker itself was started with. */
export interface Offer {
  level?: Level;
  toolchains: string[];
  cache: string;
  password?: string;
}

export function runsStudentCode(task: Task): boolean {
  return task.kind !== "solve" || !["stage", "command"].includes(task.solver.kind);
}

/** A worker hides its own arguments, but not those of a sudo or an npx that started it. */
function isInProcessList(password: string): boolean {
  return readdirSync("/proc").some((name) => {
    try {
      const words = /^\d+$/.test(name) ? readFileSync(`/proc/${name}/cmdline`, "utf8") : "";
      const plain = words.replace(/(%[0-9a-f]{2})+/gi, (escaped) =>
        Buffer.from(escaped.replaceAll("%", ""), "hex").toString(),
      );
      return [`:${password}@`, `/${password}@`, `${PASSWORD_VARIABLE}=${password}`].some((form) =>
        plain.includes(form),
      );
    } catch {
      return false;
    }
  });
}

function checkCommand(wanted: Solver): void {
  if (wanted.kind !== "command") return;
  const { solver } = outsideSolver(wanted.argv);
  if (solver.kind === "command" && solver.code !== wanted.code)
    throw new UserError(`its ${wanted.argv[0]}, or a file that the command names, is not the coordinator's`);
}

/** The containment for a run's jobs. It throws a UserError that says why this machine cannot take them. */
export async function admit(demands: Demands, offer: Offer): Promise<SandboxPlan> {
  const { studentCode, strict, commands = [] } = demands;
  const toolchains = [...(demands.toolchains ?? []), ...offer.toolchains];
  const absent = toolchains.find((folder) => !existsSync(folder));
  if (absent !== undefined) throw new UserError(`it lacks the toolchain ${absent}`);
  for (const command of commands) checkCommand(command);

  const level = offer.level ?? demands.level ?? (studentCode || strict ? undefined : "node");
  const plan = await planSandbox({ level, strict, toolchains, secrets: [offer.cache] });
  if (demands.level !== undefined && LEVELS.indexOf(plan.level) > LEVELS.indexOf(demands.level))
    throw new UserError(`its containment level is "${plan.level}", and the run asks for "${demands.level}"`);
  if (!studentCode) return plan;
  if (plan.level === "node") {
    const danger =
      'at the containment level "node", student code could reach Redis; use Linux with bubblewrap.';
    throw new UserError([danger, ...plan.passedOver].join(" "));
  }
  if (plan.level === "user" && offer.password !== undefined && isInProcessList(offer.password)) {
    throw new UserError(
      `student code could read Redis's password in its list of processes; export $${PASSWORD_VARIABLE} instead`,
    );
  }
  return plan;
}
