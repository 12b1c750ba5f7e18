// What the supervisor's child does to itself before it becomes the program. Every step only takes power away,
// and if one fails the program is not started.
import { callNumber as call } from "./system-calls.ts";

export interface Confinement {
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

/** The confinement as the supervisor reads it into %given. */
export function confinementSettings({ resourceLimits, user, filter, files, mounts }: Confinement): string[] {
  const single = Object.entries({ user, filter, handled: files?.handled, cover: mounts?.cover });
  return [
    ...single.flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`)),
    ...resourceLimits.map(([resource, value]) => `limit=${resource}:${value}`),
    ...(files?.grants ?? []).map(([rights, path]) => `grant=${rights}:${path}`),
    ...(mounts?.binds ?? []).flatMap((pair) => pair.map((path) => `bind=${path}`)),
  ];
}

export const CONFINEMENT_SCRIPT = String.raw`
sub make_room {
  must("make namespaces", ${call("unshare")}, 0x40020000);    # CLONE_NEWNET | CLONE_NEWNS
  socket(my $socket, 2, 2, 0) or fault("open a socket");
  ioctl($socket, 0x8914, my $up = pack("a16 s x22", "lo", 0x41)) or fault("start the loopback device");
  my $mask = umask 022;
  while (my ($source, $target) = splice @{$given{bind}}, 0, 2) {
    mkdir substr $target, 0, pos $target while $target =~ m{./}g;
    -d $source ? mkdir $target : open my $file, ">>", $target;
    must("mount $target", ${call("mount")}, $source, $target, 0, 4096, 0);    # MS_BIND
  }
  umask $mask;
  must("hide the other rooms", ${call("mount")}, "none", $given{cover}[0], "tmpfs", 1, 0);    # MS_RDONLY
}

sub restrict_files {
  my $rules = must("use Landlock", ${call("landlock_create_ruleset")}, pack("Q", $given{handled}[0]), 8, 0);
  for (@{$given{grant}}) {
    my ($rights, $path) = split /:/, $_, 2;
    sysopen(my $handle, $path, 010000000) or next;    # O_PATH
    $rights = ($rights + 0) & 0x4007 unless -d $path;    # the rights that apply to a file
    must("allow $path", ${call("landlock_add_rule")}, $rules, 1, pack("Ql", $rights, fileno $handle), 0);
  }
  must("restrict files", ${call("landlock_restrict_self")}, $rules, 0);
}

sub change_user {
  my $user = $given{user}[0] + 0;
  chown $user, $user, map { "/proc/self/fd/$_" } 0 .. 2;    # so that /dev/stdout can be opened
  must("leave root's groups", ${call("setgroups")}, 0, 0);
  must("change group", ${call("setresgid")}, $user, $user, $user);
  must("change user", ${call("setresuid")}, $user, $user, $user);
}

sub confine {
  must("start a session", ${call("setsid")});
  # If memory runs out between two samples, the kernel is to pick the program and not the grader.
  prctl("own its files in /proc", 4, 1);
  if (open my $score, ">", "/proc/self/oom_score_adj") { syswrite $score, 1000 }
  make_room() if $given{cover};
  chdir $given{folder}[0] or fault("enter the scratch folder");
  for (@{$given{limit}}) {
    my ($resource, $value) = map { $_ + 0 } split /:/;
    syscall(${call("prlimit64")}, 0, $resource, my $both = pack("Q2", $value, $value), 0);    # fails only if already lower
  }
  prctl("refuse new privileges", 38, 1) if $given{filter};
  restrict_files() if $given{handled};
  change_user() if $given{user};
  prctl("follow the supervisor's death", 1, 9);
  return unless $given{filter};
  must("drop capabilities", ${call("capset")}, pack("Ll", 0x20080522, 0), "\0" x 24);
  my $filter = pack "H*", $given{filter}[0];
  prctl("filter system calls", 22, 2, pack("S x6 P", length($filter) / 8, $filter));
}
`;
