// Runs commands as a plan says. Everything that it creates lies in one temporary folder, which `close` removes.
import { randomBytes } from "node:crypto";
import { chmodSync, copyFileSync, existsSync, mkdirSync, mkdtempSync, realpathSync } from "node:fs";
import { release, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { bubblewrapArguments, type Room } from "./bubblewrap.ts";
import type {
  ContainedCommand,
  ContainedProcess,
  ContainedResult,
  Containment,
  Sandbox,
} from "./contained.ts";
import { bareEnvironment, withNodePermissions } from "./environment.ts";
import type { Launched } from "./launch.ts";
import { launchPlain } from "./plain-process.ts";
import { giveTo, leftBy, removeTree, sizeBeneath, unlessDiskFull } from "./scratch.ts";
import { landlockRules, reserveUser } from "./separate-user.ts";
import { launchSupervised } from "./supervised-process.ts";
import { type Confinement, supervised } from "./supervisor.ts";
import { seccompFilter } from "./system-calls.ts";
import { openToAll, type View } from "./view.ts";
import { watch } from "./watch.ts";

/** What a probe found to work on this machine. It is plain JSON, so one probe serves many processes. */
export interface SandboxPlan extends Containment {
  view: View;
  /** Without it there is no supervisor, and the level is "node". */
  perl?: string;
  bubblewrap?: string;
  changesUser: boolean;
  /** The version of Landlock to use, if any. */
  landlock?: number;
}

const [RLIMIT_CPU, RLIMIT_FSIZE, RLIMIT_CORE, RLIMIT_NPROC] = [0, 1, 4, 6];
/** The kernel's cap lies above the limit, so that a sample can see the limit passed. */
const SPARE_PROCESSES = 16;
/** Before Linux 5.14 the cap counted all of a user's processes, even those outside the namespace. */
const CAPS_BY_NAMESPACE = release().localeCompare("5.14", "en", { numeric: true }) >= 0;

/** A temporary folder that a separate user can pass through but not list. */
export function makeSandboxFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "satladder-")));
  chmodSync(folder, 0o711);
  return folder;
}

export class LocalSandbox implements Sandbox {
  readonly containment: Containment;
  private readonly running = new Map<ContainedProcess, string>();

  private constructor(
    private readonly plan: SandboxPlan,
    private readonly root: string,
    private readonly user: { id: number; release(): void } | undefined,
  ) {
    this.containment = { level: plan.level, notEnforced: plan.notEnforced };
  }

  static async open(plan: SandboxPlan, root?: string): Promise<LocalSandbox> {
    const user = plan.changesUser ? await reserveUser() : undefined;
    return new LocalSandbox(plan, root ?? makeSandboxFolder(), user);
  }

  async withScratch<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
    const folder = this.newFolder();
    try {
      return await use(folder);
    } finally {
      removeTree(folder);
    }
  }

  start(command: ContainedCommand): ContainedProcess {
    const room = { folder: command.folder, temporary: this.newFolder(), readable: command.readable ?? [] };
    const user = command.trusted ? undefined : this.user?.id;
    if (user !== undefined) {
      giveTo(user, room.temporary);
      // A program that already runs there could swap a folder for a link under root's hands.
      if (![...this.running.values()].includes(room.folder)) giveTo(user, room.folder);
    }
    const open = this.plan.landlock ? ["/dev/shm"] : ["/dev/shm", "/tmp", "/var/tmp"];
    const strays = (): string[] =>
      user && this.plan.level === "user" ? leftBy(user, open.filter(existsSync)) : [];
    const allowed = sizeBeneath([room.folder, room.temporary]) + command.limits.fileBytes;
    const wroteTooMuch = (): boolean =>
      sizeBeneath([room.folder, room.temporary, ...strays()], allowed) > allowed;

    const watched = watch(this.launch(command, room), command, wroteTooMuch);
    this.running.set(watched, room.folder);
    const result = watched.result
      .then((ended) => unlessDiskFull(ended, command))
      .finally(() => {
        this.running.delete(watched);
        for (const path of [room.temporary, ...(this.running.size === 0 ? strays() : [])]) removeTree(path);
      });
    return { ...watched, result };
  }

  run(command: ContainedCommand, input?: string | Uint8Array): Promise<ContainedResult> {
    const started = this.start(command);
    started.stdin.end(input);
    return started.result;
  }

  async close(): Promise<void> {
    const running = [...this.running.keys()];
    for (const started of running) started.stop();
    await Promise.allSettled(running.map(({ result }) => result));
    removeTree(this.root);
    this.user?.release();
  }

  /** All these paths have one length, so that one can replace another inside a built program. */
  private newFolder(): string {
    const folder = join(this.root, randomBytes(6).toString("hex"));
    mkdirSync(folder);
    chmodSync(folder, 0o755);
    return folder;
  }

  private launch(command: ContainedCommand, room: Room): Launched {
    const { level, perl, bubblewrap, changesUser } = this.plan;
    const shutIn = !command.trusted;
    const view = shutIn && level === "user" ? this.viewWithNode() : this.plan.view;
    let argv = shutIn && level === "node" ? withNodePermissions(command, room.temporary) : command.argv;
    if (shutIn && level === "user" && argv[0] === process.execPath)
      argv = [this.reachableNode(), ...argv.slice(1)];
    const wrapper = shutIn && bubblewrap ? [bubblewrap, ...bubblewrapArguments(view, room, changesUser)] : [];
    const temporary = wrapper.length > 0 ? "/tmp" : room.temporary;
    const inherited = shutIn
      ? bareEnvironment(view.path, temporary, command.limits.memoryBytes)
      : { ...process.env, TMPDIR: temporary, PERL_BADLANG: "0" };
    const launch = {
      folder: command.folder,
      environment: { ...inherited, ...command.environment },
      channel: command.onChannel !== undefined,
    };
    if (perl === undefined) return launchPlain({ ...launch, argv });
    argv = [...wrapper, ...supervised(perl, this.confinement(command, view, room), argv)];
    return launchSupervised({ ...launch, argv }, wrapper.length > 0 ? 2 : 1);
  }

  private confinement({ limits, trusted }: ContainedCommand, view: View, room: Room): Confinement {
    const { level, changesUser, landlock } = this.plan;
    // Backstops for a grader that is too busy to look. The samples give the verdicts.
    const resourceLimits: [number, number][] = [
      [RLIMIT_CPU, Math.ceil(limits.cpuSeconds) + 3],
      [RLIMIT_FSIZE, Math.ceil(limits.fileBytes) + 2 ** 16],
      [RLIMIT_CORE, 0],
    ];
    if (trusted || level === "node") return { resourceLimits };
    if (changesUser || CAPS_BY_NAMESPACE)
      resourceLimits.push([RLIMIT_NPROC, limits.processes + SPARE_PROCESSES]);
    return {
      resourceLimits,
      user: this.user?.id,
      filter: seccompFilter(level === "bubblewrap"),
      files: landlock ? landlockRules(landlock, view, room) : undefined,
    };
  }

  /** A Node.js in root's home is closed to the separate user, who then gets a copy. */
  private reachableNode(): string {
    if (openToAll(process.execPath)) return process.execPath;
    const copy = join(this.root, "bin", "node");
    if (!existsSync(copy)) {
      mkdirSync(dirname(copy));
      copyFileSync(process.execPath, copy);
      for (const path of [dirname(copy), copy]) chmodSync(path, 0o755);
    }
    return copy;
  }

  private viewWithNode(): View {
    const { view } = this.plan;
    const node = this.reachableNode();
    if (node === process.execPath) return view;
    return { ...view, shown: [...view.shown, node], path: [dirname(node), ...view.path] };
  }
}
