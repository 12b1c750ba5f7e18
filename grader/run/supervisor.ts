// The small process that stands between the grader and a program on Linux. It shuts the program in, adopts its
// orphans, ends and reaps them all, and reports the kernel's own account of their time and memory.
//
// Node.js cannot make the system calls for this. Perl can, starts in 2 ms, and is part of every Debian and
// Ubuntu system, so there is no add-on to compile.
//
// It talks on file descriptor 4. It reads "i" as "interrupt the program", and the end of input as "stop", so a
// grader that is killed leaves nothing running. It writes "started PID", "fault TEXT" and
// "ended WAIT_STATUS CPU_SECONDS WALL_SECONDS PEAK_KIBIBYTES".
// Invariant: it signals only its own unreaped children and their process groups, so never a stranger.
import { callNumber as call } from "./system-calls.ts";

export interface Confinement {
  /** Pairs of an RLIMIT number and its value. */
  resourceLimits: [number, number][];
  user?: number;
  /** From `seccompFilter`. */
  filter?: string;
  /** Landlock: the rights that are taken away, and those given back beneath each path. */
  files?: { handled: number; grants: [number, string][] };
}

const SCRIPT = String.raw`
my %given;
while ((my $word = shift) ne "--") { my ($name, $value) = split /=/, $word, 2; push @{$given{$name}}, $value }
my ($user) = map { $_ + 0 } @{$given{user}};
my ($SIGCHLD, $NO_HANG, $ANY_KIND) = (17, 1, 0x40000000);

open(my $grader, "+<&=", 4) or exit 125;
fcntl($grader, 2, 1);    # close on exec
sub fault { syswrite $grader, "fault cannot $_[0]: $!\n"; exit 125 }
sub must { my ($what, $number, @values) = @_; my $result = syscall($number, @values); $result < 0 ? fault($what) : $result }
sub prctl { must($_[0], ${call("prctl")}, $_[1], $_[2], $_[3] // 0, 0, 0) }
sub seconds { my $time = "\0" x 16; syscall(${call("clock_gettime")}, 1, $time); my @time = unpack "q2", $time; $time[0] + $time[1] / 1e9 }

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

sub confine {
  must("start a session", ${call("setsid")});
  # If memory runs out between two samples, the kernel is to pick the program and not the grader.
  if (open my $score, ">", "/proc/self/oom_score_adj") { syswrite $score, 1000 }
  for (@{$given{limit}}) {
    my ($resource, $value) = map { $_ + 0 } split /:/;
    syscall(${call("prlimit64")}, 0, $resource, my $both = pack("Q2", $value, $value), 0);    # fails only if already lower
  }
  prctl("give up privileges", 38, 1) if $given{filter};
  restrict_files() if $given{handled};
  if ($user) {
    chown $user, $user, \*STDOUT, \*STDERR;
    must("leave root's groups", ${call("setgroups")}, 0, 0);
    must("change group", ${call("setresgid")}, $user, $user, $user);
    must("change user", ${call("setresuid")}, $user, $user, $user);
  }
  prctl("follow the supervisor's death", 1, 9);
  return unless $given{filter};
  my $filter = pack "H*", $given{filter}[0];
  prctl("filter system calls", 22, 2, pack("S x6 P", length($filter) / 8, $filter));
}

# Whatever started the grader may have left it files that are still open.
opendir my $open, "/proc/self/fd" or fault("list open files");
my @inherited = grep { $_ > 4 && $_ != fileno $open } readdir $open;
syscall(${call("close")}, $_ + 0) for @inherited;

prctl("adopt orphans", 36, 1);
my $child_signal = pack "Q", 1 << ($SIGCHLD - 1);
must("block a signal", ${call("rt_sigprocmask")}, 0, $child_signal, 0, 8);
open(my $deaths, "<&=", must("watch children", ${call("signalfd4")}, -1, $child_signal, 8, 02000000));
# Node.js hands out sockets, on which "echo > /dev/stderr" fails. The program gets real pipes.
pipe(my $output, my $output_end) && pipe(my $errors, my $errors_end) or fault("make a pipe");
syswrite $grader, "started $$\n";

my $start = seconds();
my $program = fork // fault("start a process");
if ($program == 0) {
  open STDOUT, ">&", $output_end;
  open STDERR, ">&", $errors_end;
  must("unblock a signal", ${call("rt_sigprocmask")}, 1, $child_signal, 0, 8);
  confine();
  exec { $ARGV[0] } @ARGV;
  print STDERR "cannot run $ARGV[0]: $!\n";
  exit 127;
}
close $_ for $output_end, $errors_end, \*STDIN;
prctl("refuse debuggers", 4, 0);
$SIG{$_} = "IGNORE" for qw(PIPE INT TERM HUP);

my @relays = ([$output, \*STDOUT], [$errors, \*STDERR]);
sub relay {
  my ($from, $to) = @{$_[0]};
  sysread($from, my $bytes, 65536) or return 0;
  while (length $bytes) { substr $bytes, 0, syswrite($to, $bytes) || last, "" }
  1;
}

my $status;
sub reap { my $pid = waitpid -1, $_[0] | $ANY_KIND; $status = $? if $pid == $program; $pid }

until (defined $status) {
  my $ready = "";
  vec($ready, fileno $_, 1) = 1 for $grader, $deaths, map { $_->[0] } @relays;
  next if select($ready, undef, undef, undef) < 1;
  @relays = grep { !vec($ready, fileno $_->[0], 1) || relay($_) } @relays;
  if (vec $ready, fileno $grader, 1) { sysread($grader, my $order, 1) or last; kill "INT", $program }
  if (vec $ready, fileno $deaths, 1) { sysread $deaths, my $details, 128; 1 while reap($NO_HANG) > 0 }
}
my $wall = seconds() - $start;

# Killing a child makes its children ours, so this ends only when the whole tree has.
my $own_group = getpgrp;
while ((my $pid = reap($NO_HANG)) >= 0) {
  next if $pid > 0;
  opendir my $all, "/proc" or fault("list processes");
  for my $other (sort { $b <=> $a } grep { /^\d/ } readdir $all) {
    open my $file, "<", "/proc/$other/stat" or next;
    sysread $file, my $line, 512;
    my ($parent, $group) = $line =~ /.*\) \S (\d+) (\d+)/s or next;
    kill "KILL", $other, $group > 1 && $group != $own_group ? -$group : () if $parent == $$;
  }
  select undef, undef, undef, 0.001;
}
for (@relays) { fcntl $_->[0], 4, 04000; 1 while relay($_) }    # without blocking

my $usage = "\0" x 144;
syscall(${call("getrusage")}, -1, $usage) == 0 or fault("read the usage");
my @usage = unpack "q5", $usage;
syswrite $grader, sprintf "ended %d %f %f %d\n", $status, $usage[0] + $usage[2] + ($usage[1] + $usage[3]) / 1e6, $wall, $usage[4];
`;

/** The command that runs `argv` under the supervisor. */
export function supervised(perl: string, confinement: Confinement, argv: string[]): string[] {
  const { resourceLimits, user, filter, files } = confinement;
  const settings = [
    ...resourceLimits.map(([resource, value]) => `limit=${resource}:${value}`),
    ...(user === undefined ? [] : [`user=${user}`]),
    ...(filter === undefined ? [] : [`filter=${filter}`]),
    ...(files === undefined ? [] : [`handled=${files.handled}`]),
    ...(files?.grants ?? []).map(([rights, path]) => `grant=${rights}:${path}`),
  ];
  return [perl, "-e", SCRIPT, ...settings, "--", ...argv];
}
