// Runs commands as a plan says. Everything that it creates lies in one temporary folder, which `close` removes.

import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { enforceLimits } from "./enforce-limits.ts";
import type { SandboxPlan } from "./plan.ts";
import { ProcessLauncher } from "./process-launcher.ts";
import type { ContainedCommand, ContainedProcess, ContainedResult, Containment, Sandbox } from "./sandbox.ts";
import { giveTo, leftBy, removeTree, sizeBeneath, unlessDiskFull } from "./scratch.ts";
import { reserveUser } from "./separate-user.ts";

/** The sandbox itself makes a few entries among the temporary files. */
const MOUNT_POINT_BYTES = 2 ** 15;

/** A temporary folder that a separate user can pass through but not list. */
export function makeSandboxFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "satladder-")));
  chmodSync(folder, 0o711);
  return folder;
}

export class LocalSandbox implements Sandbox {
  readonly containment: Containment;
  private readonly running = new Map<ContainedProcess, string>();
  private readonly launcher: ProcessLauncher;

  private constructor(
    private readonly plan: SandboxPlan,
    private readonly root: string,
    private readonly user: { id: number; release(): void } | undefined,
  ) {
    this.containment = { level: plan.level, notEnforced: plan.notEnforced };
    this.launcher = new ProcessLauncher(plan, root, user?.id);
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
    const paths = { folder: command.folder, temporary: this.newFolder(), readable: command.readable ?? [] };
    const user = command.trusted ? undefined : this.user?.id;
    if (user !== undefined) {
      giveTo(user, paths.temporary);
      // A program that already runs there could swap a folder for a link under root's hands.
      if (![...this.running.values()].includes(paths.folder)) giveTo(user, paths.folder);
    }
    const open = this.plan.landlock ? ["/dev/shm"] : ["/dev/shm", "/tmp", "/var/tmp"];
    const strays = (): string[] =>
      user && this.plan.level === "user" ? leftBy(user, open.filter(existsSync)) : [];
    const allowed =
      sizeBeneath([paths.folder, paths.temporary]) + MOUNT_POINT_BYTES + command.limits.fileBytes;
    const wroteTooMuch = (): boolean =>
      sizeBeneath([paths.folder, paths.temporary, ...strays()], allowed) > allowed;

    const started = enforceLimits(
      command,
      (onWritten) => this.launcher.launch(command, paths, onWritten),
      wroteTooMuch,
    );
    this.running.set(started, paths.folder);
    const result = started.result
      .then((ended) => unlessDiskFull(ended, command))
      .finally(() => {
        this.running.delete(started);
        for (const path of [paths.temporary, ...(this.running.size === 0 ? strays() : [])]) removeTree(path);
      });
    return { ...started, result };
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
    await this.launcher.close();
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
}
