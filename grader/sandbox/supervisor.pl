# The small process that stands between the grader and its programs on Linux. It runs one at a time: it shuts the
# program in, adopts its orphans, ends and reaps them all, and reports the kernel's own account of their time.
#
# Node.js cannot make the system calls for this, and takes longer to fork than a whole run may cost. Perl can, and
# is part of every Debian and Ubuntu system, so there is no add-on to compile.
#
# Its arguments are the numbers of this machine's system calls, as name=number.
# Messages on its standard input and output are a letter, a 32-bit length and that many bytes.
#   In:  r run (name=value settings, separated by zero bytes), d input, e end of input, i interrupt, k kill.
#   Out: s when it started, on the monotonic clock; 1, 2 and 3 what the program wrote there; f a fault of ours;
#        z "WAIT_STATUS CPU WALL PEAK_KIBIBYTES".
# The end of its input means "kill, and exit", so a grader that is killed leaves nothing running.
# Invariant: it signals only its own unreaped children and their process groups, so never a stranger.

# syscall takes a string for a pointer, so here and below "+ 0" makes a number of one.
my %call = map { my ($name, $number) = split /=/; ($name, $number + 0) } @ARGV;
my (%given, $faults, $program, $status, $cpu, $peak);
my ($orders, $CHILD_SIGNAL) = ("", pack "Q", 1 << 16);

sub fault { syswrite $faults // \*STDERR, "cannot $_[0]: $!"; exit 125 }
sub must { my ($what, $number, @values) = @_; my $result = syscall($number, @values); $result < 0 ? fault($what) : $result }
sub prctl { must($_[0], $call{prctl}, $_[1], $_[2], $_[3] // 0, 0, 0) }
sub seconds { syscall($call{clock_gettime}, 1, my $time = "\0" x 16); my @time = unpack "q2", $time; $time[0] + $time[1] / 1e9 }
sub never_block { fcntl $_[0], 4, 04000 }

sub make_namespaces {
  must("make namespaces", $call{unshare}, 0x40020000);    # CLONE_NEWNET | CLONE_NEWNS
  socket(my $socket, 2, 2, 0) or fault("open a socket");
  ioctl($socket, 0x8914, my $up = pack("a16 s x22", "lo", 0x41)) or fault("start the loopback device");
  my $mask = umask 022;
  while (my ($source, $target) = splice @{$given{bind}}, 0, 2) {
    mkdir substr $target, 0, pos $target while $target =~ m{./}g;
    -d $source ? mkdir $target : open my $file, ">>", $target;
    must("mount $target", $call{mount}, $source, $target, 0, 4096, 0);    # MS_BIND
  }
  umask $mask;
  must("hide the other rooms", $call{mount}, "none", $given{cover}[0], "tmpfs", 1, 0);    # MS_RDONLY
}

sub restrict_files {
  my $rules = must("use Landlock", $call{landlock_create_ruleset}, pack("Q", $given{handled}[0]), 8, 0);
  for (@{$given{grant}}) {
    my ($rights, $path) = split /:/, $_, 2;
    sysopen(my $handle, $path, 010000000) or next;    # O_PATH
    $rights = ($rights + 0) & 0x4007 unless -d $path;    # the rights that apply to a file
    must("allow $path", $call{landlock_add_rule}, $rules, 1, pack("Ql", $rights, fileno $handle), 0);
  }
  must("restrict files", $call{landlock_restrict_self}, $rules, 0);
}

sub change_user {
  my $user = $given{user}[0] + 0;
  chown $user, $user, map { "/proc/self/fd/$_" } 0 .. 2;    # so that /dev/stdout can be opened
  must("leave root's groups", $call{setgroups}, 0, 0);
  must("change group", $call{setresgid}, $user, $user, $user);
  must("change user", $call{setresuid}, $user, $user, $user);
}

# What the child does to itself before it becomes the program. Every step only takes power away, and if one fails
# the program is not started. restrictions.ts describes the settings.
sub restrict_self {
  must("start a session", $call{setsid});
  # If memory runs out between two samples, the kernel is to pick the program and not the grader.
  prctl("own its files in /proc", 4, 1);
  if (open my $score, ">", "/proc/self/oom_score_adj") { syswrite $score, 1000 }
  make_namespaces() if $given{cover};
  chdir $given{folder}[0] or fault("enter the scratch folder");
  for (@{$given{limit}}) {
    my ($resource, $value) = map { $_ + 0 } split /:/;
    syscall($call{prlimit64}, 0, $resource, my $both = pack("Q2", $value, $value), 0);    # fails only if already lower
  }
  prctl("refuse new privileges", 38, 1) if $given{filter};
  restrict_files() if $given{handled};
  change_user() if $given{user};
  prctl("follow the supervisor's death", 1, 9);
  return unless $given{filter};
  must("drop capabilities", $call{capset}, pack("Ll", 0x20080522, 0), "\0" x 24);
  my $filter = pack "H*", $given{filter}[0];
  prctl("filter system calls", 22, 2, pack("S x6 P", length($filter) / 8, $filter));
}

sub report {
  my $bytes = pack "a N/a*", @_;
  while (length $bytes) { substr $bytes, 0, syswrite(STDOUT, $bytes) || return, "" }
}
sub relay { my ($letter, $pipe) = @{$_[0]}; sysread($pipe, my $bytes, 65536) or return 0; report($letter, $bytes); 1 }
sub read_orders { sysread STDIN, $orders, 65536, length $orders }
sub next_order {
  return if length $orders < 5 or length $orders < 5 + (my $length = unpack "x N", $orders);
  unpack "a N/a*", substr $orders, 0, 5 + $length, "";
}

# Reaps one child of any kind, without waiting. It gives 0 while some still run, and -1 when there are none.
sub reap {
  my $pid = syscall($call{wait4}, -1, my $code = "\0" x 4, 0x40000001, my $usage = "\0" x 144);
  return $pid if $pid <= 0;
  my @usage = unpack "q5", $usage;
  $cpu += $usage[0] + $usage[2] + ($usage[1] + $usage[3]) / 1e6;
  $peak = $usage[4] if $usage[4] > $peak;
  $status //= unpack "l", $code if $pid == $program;
  $pid;
}

# Killing a child makes its children ours, so this ends only when the whole tree has.
sub end_tree {
  while ((my $pid = reap()) >= 0) {
    next if $pid > 0;
    opendir my $all, "/proc" or fault("list processes");
    for my $other (sort { $b <=> $a } grep { /^\d/ } readdir $all) {
      open my $file, "<", "/proc/$other/stat" or next;
      sysread $file, my $line, 512;
      my ($parent, $group) = $line =~ /.*\) \S (\d+) (\d+)/s or next;
      kill "KILL", $other, $group > 1 && $group != getpgrp() ? -$group : () if $parent == $$;
    }
    select undef, undef, undef, 0.001;
  }
}

sub become_program {
  ($faults, my @descriptors) = @_;
  must("connect a pipe", $call{dup3}, fileno $descriptors[$_], $_, 0) for 0 .. $#descriptors;
  must("unblock a signal", $call{rt_sigprocmask}, 1, $CHILD_SIGNAL, 0, 8);
  $SIG{PIPE} = "DEFAULT";
  restrict_self();
  %ENV = map { split /=/, $_, 2 } @{$given{variable}};
  exec { $given{word}[0] } @{$given{word}} or print STDERR "cannot run $given{word}[0]: $!\n";
  exit 127;
}

sub run {
  my ($deaths) = @_;
  my (@relays, @ends);
  for my $letter ("f", 1, 2, $given{channel} ? 3 : ()) {
    pipe(my $reader, my $writer) or fault("make a pipe");
    push @relays, [$letter, $reader];
    push @ends, $writer;
  }
  pipe(my $input_end, my $input) or fault("make a pipe");
  splice @ends, 1, 0, $input_end;
  ($status, $cpu, $peak) = (undef, 0, 0);
  my $start = seconds();
  ($program = fork // fault("start a process")) or become_program(@ends);
  report("s", $start);
  close $_ for @ends;
  never_block($input);

  my ($unsent, $input_ended) = ("", 0);
  RELAYING: until (defined $status) {
    while (my ($letter, $bytes) = next_order()) {
      last RELAYING if $letter eq "k";
      kill "INT", $program if $letter eq "i";
      $input_ended ||= $letter eq "e";
      $unsent .= $bytes;
    }
    close $input if $input_ended && $unsent eq "";
    my ($readable, $writable) = ("", "");
    vec($readable, fileno $_, 1) = 1 for \*STDIN, $deaths, map { $_->[1] } @relays;
    vec($writable, fileno $input, 1) = 1 if $unsent ne "";
    next if select($readable, $writable, undef, undef) < 1;
    @relays = grep { !vec($readable, fileno $_->[1], 1) || relay($_) } @relays;
    # A program that has closed its input takes no more of it.
    substr $unsent, 0, syswrite($input, $unsent) // ($! == 11 ? 0 : length $unsent), "" if $unsent ne "";
    read_orders() or last if vec $readable, 0, 1;
    if (vec $readable, fileno $deaths, 1) { sysread $deaths, my $details, 128; 1 while reap() > 0 }
  }
  my $wall = seconds() - $start;
  undef $unsent;
  end_tree();
  for (@relays) { never_block($_->[1]); 1 while relay($_) }
  report("z", sprintf "%d %f %f %d", $status, $cpu, $wall, $peak);
}

# Whatever started the grader may have left it files that are still open.
opendir my $open, "/proc/self/fd" or fault("list open files");
my @inherited = grep { $_ > 2 && $_ != fileno $open } readdir $open;
closedir $open;
syscall($call{close}, $_ + 0) for @inherited;

prctl("adopt orphans", 36, 1);
prctl("refuse debuggers", 4, 0);
$SIG{PIPE} = "IGNORE";
must("block a signal", $call{rt_sigprocmask}, 0, $CHILD_SIGNAL, 0, 8);
# This takes descriptor 3, so that no pipe lies where another must go.
open(my $deaths, "<&=", must("watch children", $call{signalfd4}, -1, $CHILD_SIGNAL, 8, 02000000));
while (1) {
  my ($letter, $settings) = next_order() or read_orders() ? next : last;
  next if $letter ne "r";
  %given = ();
  for (split /\0/, $settings) { my ($name, $value) = split /=/, $_, 2; push @{$given{$name}}, $value }
  run($deaths);
}
