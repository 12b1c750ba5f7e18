// V8 compiles a function as soon as it is lukewarm, and at length. That suits a server, but a solver has hundreds of
// lukewarm functions and a few hot ones, and in a run of seconds the compiler takes as long as the search.
// These settings hold for the whole process, so only a process that does nothing but solve may use them.

/** Maglev's code is quick to make and good enough for most functions, so TurboFan waits for the few hot ones. */
const WITH_MAGLEV = [
  "--invocation-count-for-turbofan=500000",
  "--invocation-count-for-osr=500000",
  "--no-turbo-loop-peeling",
  "--no-turboshaft-loop-unrolling",
];

/** A call that is made once at most is not worth compiling its function a second time. */
const INLINE_ONLY_IN_LOOPS = "--min-inlining-frequency=1.1";

/**
 * By V8's major version, because its flags come and go: these are Node.js 20, 22, 24 and 26. A version that was not
 * measured keeps its defaults.
 */
const FLAGS: Readonly<Record<string, readonly string[]>> = {
  11: ["--interrupt-budget=300000", "--no-turbo-loop-peeling", INLINE_ONLY_IN_LOOPS],
  12: [
    "--invocation-count-for-turbofan=7000",
    "--invocation-count-for-osr=1200",
    "--no-turbo-loop-peeling",
    INLINE_ONLY_IN_LOOPS,
  ],
  13: WITH_MAGLEV,
  14: WITH_MAGLEV,
};

/** Setting a flag loads modules for 4 to 10 ms. With Maglev, a `brief` search does not win that back. */
export function tuneEngine({ brief = false }: { brief?: boolean } = {}): void {
  const flags = FLAGS[process.versions.v8.split(".")[0]];
  if (flags === undefined || (brief && flags === WITH_MAGLEV)) return;
  // An import would load the module at every start, whether or not this is called.
  const engine = process.getBuiltinModule?.("node:v8");
  for (const flag of flags) engine?.setFlagsFromString(flag);
}
