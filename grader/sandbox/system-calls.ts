// Linux's numbers for the system calls that the supervisor makes or forbids, and the seccomp filter.

/** Each call's number on x64 and on arm64. */
const NUMBERS = {
  add_key: [248, 217],
  capset: [126, 91],
  clock_gettime: [228, 113],
  clone: [56, 220],
  clone3: [435, 435],
  close: [3, 57],
  dup3: [292, 24],
  io_uring_setup: [425, 425],
  keyctl: [250, 219],
  landlock_add_rule: [445, 445],
  landlock_create_ruleset: [444, 444],
  landlock_restrict_self: [446, 446],
  memfd_create: [319, 279],
  mount: [165, 40],
  mq_open: [240, 180],
  msgget: [68, 186],
  prctl: [157, 167],
  prlimit64: [302, 261],
  request_key: [249, 218],
  rt_sigprocmask: [14, 135],
  semget: [64, 190],
  setgroups: [116, 159],
  setresgid: [119, 149],
  setresuid: [117, 147],
  setsid: [112, 157],
  shmget: [29, 194],
  signalfd4: [289, 74],
  socket: [41, 198],
  socketpair: [53, 199],
  unshare: [272, 97],
  wait4: [61, 260],
} as const;

type Call = keyof typeof NUMBERS;

const COLUMN = ["x64", "arm64"].indexOf(process.arch);
const AUDIT_ARCHITECTURE = [0xc000003e, 0xc00000b7][COLUMN];

export const SYSTEM_CALLS_KNOWN = process.platform === "linux" && COLUMN >= 0;

export function callNumber(name: Call): number {
  return NUMBERS[name][COLUMN];
}

/** The numbers as the supervisor's arguments. */
export function callNumberArguments(): string[] {
  return Object.entries(NUMBERS).map(([name, numbers]) => `${name}=${numbers[COLUMN]}`);
}

/** These hold memory that no process accounts for, outlive the run, or bypass the filter. Programs do without. */
const ABSENT: Call[] = [
  "add_key",
  "clone3",
  "io_uring_setup",
  "keyctl",
  "memfd_create",
  "mq_open",
  "msgget",
  "request_key",
  "semget",
  "shmget",
  "unshare",
];

/** A BPF instruction: its code, how many to skip if its test holds, how many if not, and its operand. */
type Instruction = [number, number, number, number];

const [LOAD, IF_EQUAL, IF_AT_LEAST, IF_ANY_BIT, RETURN] = [0x20, 0x15, 0x35, 0x45, 0x06];
const load = (offset: number): Instruction => [LOAD, 0, 0, offset];
const loadArgument = (index: number): Instruction => load(16 + 8 * index);
const ALLOW: Instruction = [RETURN, 0, 0, 0x7fff0000];
const REFUSE: Instruction = [RETURN, 0, 0, 0x50000 + 1];
const NO_SUCH_CALL: Instruction = [RETURN, 0, 0, 0x50000 + 38];

const FIRST_X32_CALL = 0x40000000;
const CLONE_NEWUSER = 0x10000000;
/** Set in SOCK_DGRAM and SOCK_RAW, which can send to any named socket, but not in the connected kinds. */
const DATAGRAM_BIT = 2;

function when(call: Call, ...body: Instruction[]): Instruction[] {
  return [[IF_EQUAL, 0, body.length, callNumber(call)], ...body];
}

/** The filter, in hexadecimal. Where there is no private network, no socket may be opened at all. */
export function seccompFilter(allowSockets: boolean): string {
  const noSockets = [
    ...when("socket", REFUSE),
    ...when("socketpair", loadArgument(1), [IF_ANY_BIT, 0, 1, DATAGRAM_BIT], REFUSE, ALLOW),
  ];
  const program: Instruction[] = [
    load(4),
    [IF_EQUAL, 1, 0, AUDIT_ARCHITECTURE],
    NO_SUCH_CALL,
    load(0),
    [IF_AT_LEAST, 0, 1, FIRST_X32_CALL],
    NO_SUCH_CALL,
    ...ABSENT.flatMap((call) => when(call, NO_SUCH_CALL)),
    ...when("clone", loadArgument(0), [IF_ANY_BIT, 0, 1, CLONE_NEWUSER], REFUSE, ALLOW),
    // The supervisor's limits are inherited by the next program.
    ...when("prlimit64", loadArgument(0), [IF_EQUAL, 1, 0, 0], REFUSE, ALLOW),
    ...(allowSockets ? [] : noSockets),
    ALLOW,
  ];
  const bytes = Buffer.alloc(8 * program.length);
  program.forEach(([code, ifTrue, ifFalse, operand], index) => {
    bytes.writeUInt16LE(code, 8 * index);
    bytes.set([ifTrue, ifFalse], 8 * index + 2);
    bytes.writeUInt32LE(operand, 8 * index + 4);
  });
  return bytes.toString("hex");
}
