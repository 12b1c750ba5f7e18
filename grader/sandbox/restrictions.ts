// What the supervisor has the kernel enforce on one program.

export interface Restrictions {
  /** Pairs of an RLIMIT number and its value. */
  resourceLimits: [number, number][];
  user?: number;
  /** From `seccompFilter`. */
  filter?: string;
  /** Landlock: the rights that are taken away, and those given back beneath each path. */
  files?: { handled: number; grants: [number, string][] };
  /** Fresh mount and network namespaces: each source is bound to its target, and then `cover` is hidden. */
  mounts?: { binds: [source: string, target: string][]; cover: string };
}

/** The restrictions as the supervisor reads them into %given. */
export function restrictionSettings({ resourceLimits, user, filter, files, mounts }: Restrictions): string[] {
  const single = Object.entries({ user, filter, handled: files?.handled, cover: mounts?.cover });
  return [
    ...single.flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`)),
    ...resourceLimits.map(([resource, value]) => `limit=${resource}:${value}`),
    ...(files?.grants ?? []).map(([rights, path]) => `grant=${rights}:${path}`),
    ...(mounts?.binds ?? []).flatMap((pair) => pair.map((path) => `bind=${path}`)),
  ];
}
