// Which files are source code, and how each language writes its comments and strings.
// Every pattern also ends at the end of its line or file, so a text that never closes one is still read in one pass.
import { posix } from "node:path";

export interface Syntax {
  /** Comments, and what else can be rewritten without a thought: types, and lists of imports. */
  ignored: RegExp[];
  strings: RegExp[];
  /** Whether a name may hold an apostrophe. */
  hasPrimes?: boolean;
}

const SLASHES = [/\/\/.*/, /\/\*[\s\S]*?(?:\*\/|$)/];
/** Code that is switched off, and what `using namespace` makes needless. */
const C_FAMILY = [/#if 0\b[\s\S]*?(?:#endif|#else|$)/, /\bstd::|\busing namespace \w+/];
const HASH = /#.*/;
const BRACKETED = /\(\*[\s\S]*?(?:\*\)|$)/;
const TRIPLE = /[rRuU]?(?:"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$))/;
const DOUBLE = /"(?:\\.|[^"\\\n])*"?/;
const QUOTED = [DOUBLE, /'(?:\\.|[^'\\\n])*'?/];
/** In these languages an apostrophe may also stand alone, as in Rust's lifetimes. */
const WITH_CHARACTERS = [DOUBLE, /'(?:\\[^\n]\w{0,8}|[^'\\\n])'/];

const TYPE = String.raw`(?:readonly )?(?:number|boolean|string|void|undefined|[A-Z][a-z]\w*)\b(?:<[\w, [\]]{1,80}>)?(?:\[\])*`;
const TYPESCRIPT = [
  new RegExp(String.raw`(?:\??:|\bas\b) {0,4}${TYPE}(?: ?\| ?${TYPE}){0,4}(?![.(])`),
  /<(?<=new \w{1,40}<)[^()]{1,160}>(?=\()/,
  /\binterface \w+[^{}]{0,80}\{[^{}]{0,4000}\}|\bimplements [\w, ]{1,80}|\b(?:void 0|undefined)\b/,
  /\b(?:import(?: type)?|export)\s{0,4}\{[^{}]{0,800}\}(?:\s{0,4}from\s{0,4}["'][^"'\n]*["'])?/,
  // To rename the variable in `{ size }`, one writes `{ size: n }`.
  new RegExp(String.raw`\b(?=[a-z])(?<=[{,]\s{0,16})\w{1,40}:(?! ?${TYPE})(?= ?[\w$]{1,40}\s{0,16}[,}])`),
];
const PYTHON_TYPE =
  /->[^:\n]{0,80}|: ?(?:int|bool|float|str|(?:list|dict|set|tuple|[A-Z][a-z]+)\[[\w, [\]|]{1,80}\])(?= ?[,)=])/;

/** A script's strings often hold a whole program, so they are read as code. */
const SHELL: Syntax = { ignored: [/(?<![$\\{])#.*/, /(?<!\S)\/\/ .*/, /["'${}]/], strings: [] };

const FAMILIES: [endings: string, syntax: Syntax][] = [
  [
    "c cc cpp cxx h hh hpp hxx cu java kt kts scala rs go cs swift zig d groovy cr v",
    { ignored: [...SLASHES, ...C_FAMILY], strings: WITH_CHARACTERS },
  ],
  ["js mjs cjs ts mts cts dart", { ignored: [...SLASHES, ...TYPESCRIPT], strings: [...QUOTED, /`[^`]*`?/] }],
  ["php", { ignored: [...SLASHES, HASH], strings: QUOTED }],
  ["py pyx nim ex exs", { ignored: [HASH, TRIPLE, PYTHON_TYPE], strings: QUOTED }],
  ["jl", { ignored: [/#=[\s\S]*?(?:=#|$)/, HASH, TRIPLE], strings: WITH_CHARACTERS }],
  [
    "rb pl pm r tcl awk",
    {
      ignored: [/(?<!.)=(?:begin|pod)\b[\s\S]*?(?:\n=(?:end|cut)|$)/, /(?<!\$)#.*/, /\b(?:do|end|then)\b/],
      strings: QUOTED,
    },
  ],
  [
    "hs lean elm adb",
    { ignored: [/\{-[\s\S]*?(?:-\}|$)/, /--.*/], strings: WITH_CHARACTERS, hasPrimes: true },
  ],
  ["lua", { ignored: [/--\[\[[\s\S]*?(?:\]\]|$)/, /--.*/], strings: QUOTED }],
  ["ml sml fs fsx pas", { ignored: [BRACKETED, /\/\/.*/], strings: WITH_CHARACTERS, hasPrimes: true }],
  ["lisp cl el scm rkt clj asm", { ignored: [/#\|[\s\S]*?(?:\|#|$)/, /;.*/], strings: [DOUBLE] }],
  ["erl pro m", { ignored: [/%.*/], strings: [DOUBLE] }],
  ["f90 f95", { ignored: [/!.*/], strings: QUOTED }],
  ["sh bash", SHELL],
];

const BY_ENDING = new Map<string, Syntax>(
  FAMILIES.flatMap(([endings, syntax]) =>
    endings.split(" ").map((ending) => [`.${ending}`, syntax] as const),
  ),
);
const BY_PROGRAM: Record<string, string> = { python: ".py", node: ".js", perl: ".pl", ruby: ".rb" };

export function hasSourceEnding(path: string): boolean {
  return BY_ENDING.has(posix.extname(path).toLowerCase());
}

/** A script's first line says more than its name does. */
export function syntaxOf(path: string, text: string): Syntax {
  const [, program] = /^#!.*\b(python|node|perl|ruby)/.exec(text.slice(0, 200)) ?? [];
  return BY_ENDING.get(BY_PROGRAM[program] ?? posix.extname(path).toLowerCase()) ?? SHELL;
}
