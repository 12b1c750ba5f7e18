// Finds the strongest containment that really works here, by trying each level on a trivial program.
import { realpathSync } from "node:fs";
import { delimiter, isAbsolute } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { packagePath } from "../../shared/installation.ts";
import { LocalSandbox } from "./local-sandbox.ts";
import type { SandboxPlan } from "./plan.ts";
import { defaultLimits, LEVELS, type Level, type Sandbox } from "./sandbox.ts";
import { isDiskFull } from "./scratch.ts";
import { landlockVersion } from "./separate-user.ts";
import { SYSTEM_CALLS_KNOWN } from "./system-calls.ts";
import {
  findProgram,
  findView,
  openToAll,
  outermost,
  realPaths,
  toolFolders,
  type View,
} from "./visible-files.ts";

interface SandboxOptions {
  /** Use this level or fail. The default is the strongest that works. */
  level?: Level;
  /** Fail unless everything is enforced. */
  strict?: boolean;
  /** What student code must not read, beside this package: suites, submissions, results, the assignment. */
  secrets?: string[];
  /** Further folders that student code may read, and whose programs are on its PATH. Without this
   * list the level "node" does not look for compilers, which takes a moment. */
  toolchains?: string[];
}

/** How bubblewrap fails where AppArmor gives a new user namespace no rights. */
const APPARMOR_REFUSAL = /setting up uid map: Permission denied|RTM_NEW(ADDR|LINK): Operation not permitted/;
const APPARMOR_CURE =
  "Ubuntu 24.04 and later block it with AppArmor. To allow it until the next boot: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0. docs/containment.md has a profile that allows bwrap alone, for good.";

const NODE_GAPS = [
  "Student code runs as you. It can read your files (expected answers, the reference solution, the secret seed, other submissions) and the grader's environment. Only Node.js programs are kept from files, by Node's permission model.",
  "Student code can write wherever you can, the results included, and can signal your processes.",
  "Student code can use the network.",
];
const PLAIN_GAPS = [
  "CPU time is not measured: wall time stands in for it.",
  "A detached process can outlive its run, and escapes every limit.",
  ...(process.platform === "win32"
    ? ["Memory and the number of processes are neither measured nor limited."]
    : []),
];

export function nodePlan(perl: string | undefined, firstOnPath: string[] = []): SandboxPlan {
  const path = [
    ...firstOnPath,
    ...(process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder)),
  ];
  const notEnforced = perl === undefined ? [...NODE_GAPS, ...PLAIN_GAPS] : NODE_GAPS;
  return { level: "node", notEnforced, view: { shown: [], masked: [], path }, perl, changesUser: false };
}

export function userPlan(perl: string, whole: View, secrets: string[], landlock: number): SandboxPlan {
  const view = { ...whole, shown: whole.shown.filter(openToAll), path: whole.path.filter(openToAll) };
  const exposed = outermost(realPaths([packagePath(), ...secrets]).filter(openToAll));
  const gaps = [
    ...(exposed.length > 0
      ? [
          `Student code can read what every user may, including ${exposed.join(", ")}. Close these with chmod o-rwx.`,
        ]
      : []),
    "Student code can write where every user may. What it leaves directly in /tmp, /var/tmp and /dev/shm is removed.",
  ];
  return { level: "user", notEnforced: landlock > 0 ? [] : gaps, view, perl, changesUser: true, landlock };
}

/** The plans to try for a level, best first, or the reason why there is none. */
function plansFor(
  level: Level,
  view: () => View,
  { secrets = [], toolchains }: SandboxOptions,
): SandboxPlan[] | string {
  const perl = SYSTEM_CALLS_KNOWN ? findProgram("perl", ["/usr/bin", "/bin"]) : undefined;
  if (level === "node") {
    const tools = toolchains && toolFolders(toolchains.map((folder) => realpathSync(folder)));
    return [nodePlan(perl, tools), nodePlan(undefined, tools)];
  }
  if (!SYSTEM_CALLS_KNOWN) return "it needs Linux on x64 or arm64";
  if (perl === undefined) return "perl is not installed";
  const isRoot = process.getuid?.() === 0;
  if (level === "user")
    return isRoot ? [userPlan(perl, view(), secrets, landlockVersion(perl))] : "it needs root";
  const bubblewrap = findProgram("bwrap");
  if (bubblewrap === undefined) return "bwrap is not installed";
  const plan = { level, notEnforced: [], view: view(), perl, bubblewrap };
  // Some systems let nothing inside bubblewrap keep a capability, and a lasting one needs two.
  return (isRoot ? [true, false] : [false]).flatMap((changesUser) =>
    [true, false].map((lasting) => ({ ...plan, changesUser, lasting })),
  );
}

/** Why the plan does not work, or undefined if it does. */
async function probe(plan: SandboxPlan): Promise<string | undefined> {
  if (plan.perl === undefined) return undefined;
  let sandbox: Sandbox | undefined;
  try {
    const opened = await LocalSandbox.open(plan);
    sandbox = opened;
    const { exitCode, stderr } = await opened.withScratch((folder) =>
      opened.run({ argv: ["/bin/sh", "-c", 'echo > "$0/probe"', folder], folder, limits: defaultLimits(30) }),
    );
    return exitCode === 0 ? undefined : stderr.trim() || "a trivial program failed";
  } catch (error) {
    // A full disk says nothing about the level, and must not lead to a weaker one.
    if (isDiskFull(error)) throw error;
    return (error as Error).message;
  } finally {
    await sandbox?.close();
  }
}

/** A working plan, and why each stronger level was passed over. */
export async function planSandbox(
  options: SandboxOptions = {},
): Promise<SandboxPlan & { passedOver: string[] }> {
  const { secrets = [], toolchains = [] } = options;
  let view: View | undefined;
  const lazyView = (): View => {
    view ??= findView(
      toolchains.map((folder) => realpathSync(folder)),
      secrets,
    );
    return view;
  };
  const passedOver: string[] = [];
  for (const level of options.level === undefined ? LEVELS : [options.level]) {
    const plans = plansFor(level, lazyView, options);
    let reason = typeof plans === "string" ? plans : undefined;
    for (const plan of typeof plans === "string" ? [] : plans) {
      reason = await probe(plan);
      if (reason !== undefined) continue;
      if (!options.strict || plan.notEnforced.length === 0) return { ...plan, passedOver };
      const why = [...passedOver, `At the level "${level}": ${plan.notEnforced.join(" ")}`].join("\n");
      throw new UserError(
        `full containment was required, but is not to be had. Grade on Linux with bubblewrap.\n${why}`,
      );
    }
    passedOver.push(
      `The level "${level}" does not work here: ${reason}.${level === "bubblewrap" && APPARMOR_REFUSAL.test(String(reason)) ? ` ${APPARMOR_CURE}` : ""}`,
    );
  }
  throw new UserError(passedOver.join("\n"));
}
