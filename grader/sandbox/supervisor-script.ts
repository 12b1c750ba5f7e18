// The small process that stands between the grader and its programs on Linux. It runs one at a time: it shuts the
// program in, adopts its orphans, ends and reaps them all, and reports the kernel's own account of their time.
//
// Node.js cannot make the system calls for this, and takes longer to fork than a whole run may cost. Perl can, and
// is part of every Debian and Ubuntu system, so there is no add-on to compile.
//
// Messages on its standard input and output are a letter, a 32-bit length and that many bytes.
//   In:  r run (name=value settings, separated by zero bytes), d input, e end of input, i interrupt, k kill.
//   Out: s started; 1, 2 and 3 what the program wrote there; f a fault of ours;
//        z "WAIT_STATUS CPU WALL PEAK_KIBIBYTES".
// The end of its input means "kill, and exit", so a grader that is killed leaves nothing running.
// Invariant: it signals only its own unreaped children and their process groups, so never a stranger.
import { CONFINEMENT_SCRIPT } from "./confinement.ts";
import { callNumber as call } from "./system-calls.ts";

export const SUPERVISOR_SCRIPT = String.raw`
my (%given, $faults, $program, $status, $cpu, $peak);
my ($orders, $CHILD_SIGNAL) = ("", pack "Q", 1 << 16);

sub fault { syswrite $faults // \*STDERR, "cannot $_[0]: $!"; exit 125 }
sub must { my ($what, $number, @values) = @_; my $result = syscall($number, @values); $result < 0 ? fault($what) : $result }
sub prctl { must($_[0], ${call("prctl")}, $_[1], $_[2], $_[3] // 0, 0, 0) }
sub seconds { syscall(${call("clock_gettime")}, 1, my $time = "\0" x 16); my @time = unpack "q2", $time; $time[0] + $time[1] / 1e9 }
sub never_block { fcntl $_[0], 4, 04000 }
${CONFINEMENT_SCRIPT}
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
  my $pid = syscall(${call("wait4")}, -1, my $code = "\0" x 4, 0x40000001, my $usage = "\0" x 144);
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
  must("connect a pipe", ${call("dup3")}, fileno $descriptors[$_], $_, 0) for 0 .. $#descriptors;
  must("unblock a signal", ${call("rt_sigprocmask")}, 1, $CHILD_SIGNAL, 0, 8);
  $SIG{PIPE} = "DEFAULT";
  confine();
  %ENV = map { split /=/, $_, 2 } @{$given{variable}};
  exec { $given{word}[0] } @{$given{word}};
  print STDERR "cannot run $given{word}[0]: $!\n";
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
  report("s", "");
  close $_ for @ends;
  never_block($input);

  my ($unsent, $input_ended) = ("", 0);
  WATCHING: until (defined $status) {
    while (my ($letter, $bytes) = next_order()) {
      last WATCHING if $letter eq "k";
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
syscall(${call("close")}, $_ + 0) for @inherited;

prctl("adopt orphans", 36, 1);
prctl("refuse debuggers", 4, 0);
$SIG{PIPE} = "IGNORE";
must("block a signal", ${call("rt_sigprocmask")}, 0, $CHILD_SIGNAL, 0, 8);
# This takes descriptor 3, so that no pipe lies where another must go.
open(my $deaths, "<&=", must("watch children", ${call("signalfd4")}, -1, $CHILD_SIGNAL, 8, 02000000));
while (1) {
  my ($letter, $settings) = next_order() or read_orders() ? next : last;
  next if $letter ne "r";
  %given = ();
  for (split /\0/, $settings) { my ($name, $value) = split /=/, $_, 2; push @{$given{$name}}, $value }
  run($deaths);
}
`;
