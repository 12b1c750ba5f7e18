// Keeps a second grader off an output folder. Each grader makes a work folder whose name says which process it
// is, and then looks for another's. A killed grader's folder is told by its dead process, and removed.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../shared/errors.ts";
import { removeTree } from "../sandbox/scratch.ts";
import { hashOf } from "./store.ts";

const ATTEMPTS = 5;

/** Something that tells a live process from an earlier one with its id, or undefined if it is not alive. */
function startTimeOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return undefined;
  }
  try {
    const line = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return "0";
  }
}

/**
 * A new work folder under `folder`, for the caller to remove. Graders with different roles, such as the shards of
 * one run, may work side by side. So may those on different machines: all else that they write is written whole.
 */
export async function claimWorkFolder(folder: string, role: string, out: string): Promise<string> {
  const [host, ownRole] = [hashOf(hostname()).slice(0, 8), hashOf(role).slice(0, 8)];
  const ownName = [
    host,
    ownRole,
    process.pid,
    startTimeOf(process.pid),
    Math.floor(1e9 * Math.random()),
  ].join("-");
  for (let attempt = 1; ; attempt++) {
    mkdirSync(join(folder, ownName), { recursive: true });
    let rival: string | undefined;
    for (const name of readdirSync(folder)) {
      const [itsHost, itsRole, pid, startTime] = name.split("-");
      if (name === ownName || itsHost !== host) continue;
      if (startTimeOf(Number(pid)) !== startTime) removeTree(join(folder, name));
      else if (itsRole === ownRole) rival = pid;
    }
    if (rival === undefined) return join(folder, ownName);
    removeTree(join(folder, ownName));
    if (attempt === ATTEMPTS) {
      throw new UserError(
        `${out}: another satladder (process ${rival}) is writing here; wait for it, or use another --out folder`,
      );
    }
    // Two that started together both step back, and one returns first.
    await sleep(200 * Math.random());
  }
}
