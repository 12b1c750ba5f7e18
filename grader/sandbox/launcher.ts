// Starts commands in the way that a plan says, and keeps supervisors for the next command.
import { chmodSync, copyFileSync, existsSync, mkdirSync } from "node:fs";
import { release } from "node:os";
import { dirname, join } from "node:path";
import { lastingArguments, type Room, roomMounts, singleUseArguments } from "./bubblewrap.ts";
import type { Confinement } from "./confinement.ts";
import type { ContainedCommand } from "./contained.ts";
import { bareEnvironment, withNodePermissions } from "./environment.ts";
import type { Launch, Launched } from "./launch.ts";
import { launchPlain } from "./plain-process.ts";
import type { SandboxPlan } from "./plan.ts";
import { landlockRules } from "./separate-user.ts";
import { Supervisor } from "./supervisor.ts";
import { seccompFilter } from "./system-calls.ts";
import { openToAll, type View } from "./view.ts";

const [RLIMIT_CPU, RLIMIT_FSIZE, RLIMIT_CORE, RLIMIT_NPROC] = [0, 1, 4, 6];
/** The kernel's caps lie above the limits, so that a sample can see a limit passed. */
const [SPARE_SECONDS, SPARE_BYTES, SPARE_PROCESSES] = [3, 2 ** 16, 16];
/** Before Linux 5.14 the cap counted all of a user's processes, even those outside the namespace. */
const CAPS_BY_NAMESPACE = release().localeCompare("5.14", "en", { numeric: true }) >= 0;

export class Launcher {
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

  launch(command: ContainedCommand, room: Room, onWritten: Launch["onWritten"]): Launched {
    const { perl, bubblewrap, changesUser, lasting } = this.plan;
    const launch = { ...this.invocation(command, room), onWritten };
    if (perl === undefined) return launchPlain(launch);
    const confinement = this.confinement(command, room);
    const reusing = (pool: Supervisor[] | undefined, wrapper: () => string[]): Launched => {
      let supervisor = pool?.pop();
      if (!supervisor?.alive) supervisor = new Supervisor(perl, wrapper());
      const launched = supervisor.launch(launch, confinement);
      return {
        ...launched,
        ended: launched.ended.finally(() => pool?.push(supervisor) ?? supervisor.close()),
      };
    };
    if (command.trusted || bubblewrap === undefined) return reusing(this.idle.outside, () => []);
    confinement.mounts = lasting ? roomMounts(this.view, this.root, room) : undefined;
    return confinement.mounts === undefined
      ? reusing(undefined, () => [bubblewrap, ...singleUseArguments(this.view, changesUser, room)])
      : reusing(this.idle.inside, () => [bubblewrap, ...lastingArguments(this.view, changesUser, this.root)]);
  }

  /** Call it when no command runs. */
  async close(): Promise<void> {
    await Promise.all([...this.idle.outside, ...this.idle.inside].map((supervisor) => supervisor.close()));
  }

  private invocation(command: ContainedCommand, room: Room): Omit<Launch, "onWritten"> {
    const { level } = this.plan;
    const { folder, argv, limits } = command;
    const channel = command.onChannel !== undefined;
    if (command.trusted) {
      return {
        folder,
        channel,
        argv,
        environment: { ...process.env, TMPDIR: room.temporary, ...command.environment },
      };
    }
    const bare = bareEnvironment(
      this.view.path,
      level === "bubblewrap" ? "/tmp" : room.temporary,
      limits.memoryBytes,
    );
    const [program, ...args] = level === "node" ? withNodePermissions(command, room.temporary) : argv;
    const environment = { ...bare, ...command.environment };
    return {
      folder,
      channel,
      environment,
      argv: [program === process.execPath ? this.node : program, ...args],
    };
  }

  private confinement({ limits, trusted }: ContainedCommand, room: Room): Confinement {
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
    const files = landlock ? landlockRules(landlock, this.view, room) : undefined;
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
