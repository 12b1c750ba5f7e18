// Starts commands in the way that a plan says, and keeps supervisors for the next command.
import { chmodSync, copyFileSync, existsSync, mkdirSync } from "node:fs";
import { release } from "node:os";
import { dirname, join } from "node:path";
import { lastingArguments, type RunPaths, runMounts, singleUseArguments } from "./bubblewrap.ts";
import { bareEnvironment, withNodePermissions } from "./environment.ts";
import { launchPlain } from "./plain-process.ts";
import type { SandboxPlan } from "./plan.ts";
import type { Restrictions } from "./restrictions.ts";
import type { ProcessRequest, RunningProcess } from "./running-process.ts";
import type { ContainedCommand } from "./sandbox.ts";
import { landlockRules } from "./separate-user.ts";
import { Supervisor } from "./supervisor.ts";
import { seccompFilter } from "./system-calls.ts";
import { openToAll, type View } from "./visible-files.ts";

const [RLIMIT_CPU, RLIMIT_FSIZE, RLIMIT_CORE, RLIMIT_NPROC] = [0, 1, 4, 6];
/** The kernel's caps lie above the limits, so that a sample can see a limit passed. */
const [SPARE_SECONDS, SPARE_BYTES, SPARE_PROCESSES] = [3, 2 ** 16, 16];
/** Before Linux 5.14 the cap counted all of a user's processes, even those outside the namespace. */
const CAPS_BY_NAMESPACE = release().localeCompare("5.14", "en", { numeric: true }) >= 0;

export class ProcessLauncher {
  /** Idle supervisors, outside bubblewrap and inside a lasting one. */
  private readonly idle = { outside: [] as Supervisor[], inside: [] as Supervisor[] };
  private view: View;
  private node = process.execPath;

  constructor(
    private readonly plan: SandboxPlan,
    private readonly root: string,
    private readonly user: number | undefined,
  ) {
    this.view = plan.view;
    if (plan.level === "user" && !openToAll(process.execPath)) this.copyNode();
  }

  launch(command: ContainedCommand, paths: RunPaths, onWritten: ProcessRequest["onWritten"]): RunningProcess {
    const { perl, bubblewrap, changesUser, lasting } = this.plan;
    const channel = command.onChannel !== undefined;
    const request = { ...this.program(command, paths), folder: command.folder, channel, onWritten };
    if (perl === undefined) return launchPlain(request);
    const restrictions = this.restrictions(command, paths);
    const reusing = (pool: Supervisor[] | undefined, wrapper: () => string[]): RunningProcess => {
      let supervisor = pool?.pop();
      if (!supervisor?.alive) supervisor = new Supervisor(perl, wrapper());
      const running = supervisor.launch(request, restrictions);
      return {
        ...running,
        ended: running.ended.finally(() => pool?.push(supervisor) ?? supervisor.close()),
      };
    };
    if (command.trusted || bubblewrap === undefined) return reusing(this.idle.outside, () => []);
    restrictions.mounts = lasting ? runMounts(this.view, this.root, paths) : undefined;
    return restrictions.mounts === undefined
      ? reusing(undefined, () => [bubblewrap, ...singleUseArguments(this.view, changesUser, paths)])
      : reusing(this.idle.inside, () => [bubblewrap, ...lastingArguments(this.view, changesUser, this.root)]);
  }

  /** Call it when no command runs. */
  async close(): Promise<void> {
    await Promise.all([...this.idle.outside, ...this.idle.inside].map((supervisor) => supervisor.close()));
  }

  private program(command: ContainedCommand, paths: RunPaths): Pick<ProcessRequest, "argv" | "environment"> {
    if (command.trusted)
      return { argv: command.argv, environment: { ...process.env, TMPDIR: paths.temporary } };
    const { level } = this.plan;
    const [program, ...args] =
      level === "node" ? withNodePermissions(command, paths.temporary) : command.argv;
    const temporary = level === "bubblewrap" ? "/tmp" : paths.temporary;
    const bare = bareEnvironment(this.view.path, temporary, command.limits.memoryBytes);
    const environment = { ...bare, ...command.variables };
    return { argv: [program === process.execPath ? this.node : program, ...args], environment };
  }

  private restrictions({ limits, trusted }: ContainedCommand, paths: RunPaths): Restrictions {
    const { level, changesUser, landlock } = this.plan;
    // Backstops for a grader that is too busy to look. The samples give the verdicts.
    const resourceLimits: [number, number][] = [
      [RLIMIT_CPU, Math.ceil(limits.cpuSeconds) + SPARE_SECONDS],
      [RLIMIT_FSIZE, Math.ceil(limits.fileBytes) + SPARE_BYTES],
      [RLIMIT_CORE, 0],
    ];
    if (trusted || level === "node") return { resourceLimits };
    if (changesUser || CAPS_BY_NAMESPACE)
      resourceLimits.push([RLIMIT_NPROC, limits.processes + SPARE_PROCESSES]);
    const files = landlock ? landlockRules(landlock, this.view, paths) : undefined;
    return { resourceLimits, user: this.user, filter: seccompFilter(level === "bubblewrap"), files };
  }

  /** A Node.js in root's home is closed to the separate user, who then gets a copy. */
  private copyNode(): void {
    this.node = join(this.root, "bin", "node");
    const folder = dirname(this.node);
    if (!existsSync(folder)) mkdirSync(folder);
    copyFileSync(process.execPath, this.node);
    for (const path of [folder, this.node]) chmodSync(path, 0o755);
    this.view = { ...this.view, shown: [...this.view.shown, this.node], path: [folder, ...this.view.path] };
  }
}
