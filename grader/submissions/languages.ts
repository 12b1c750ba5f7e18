// Which files are source code, and how each language writes its comments and strings.
// Every pattern also ends at the end of its line or file, so a text that never closes one is still read in one pass.
import { posix } from "node:path";

export interface Syntax {
  comments: RegExp[];
  strings: RegExp[];
}

const SLASHES = [/\/\/.*/, /\/\*[\s\S]*?(?:\*\/|$)/];
const HASH = /#.*/;
const BRACKETED = /\(\*[\s\S]*?(?:\*\)|$)/;
const TRIPLE = /[rRuU]?(?:"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$))/;
const DOUBLE = /"(?:\\.|[^"\\\n])*"?/;
const QUOTED = [DOUBLE, /'(?:\\.|[^'\\\n])*'?/];
/** In these languages an apostrophe may also stand alone, as in Rust's lifetimes. */
const WITH_CHARACTERS = [DOUBLE, /'(?:\\[^\n]\w{0,8}|[^'\\\n])'/];

/** A script's strings often hold a whole program, so they are read as code. */
const SHELL: Syntax = { comments: [/(?<![$\\{])#.*/], strings: [] };

const FAMILIES: [endings: string, syntax: Syntax][] = [
  [
    "c cc cpp cxx h hh hpp hxx cu java kt kts scala rs go cs swift zig d groovy cr v",
    { comments: SLASHES, strings: WITH_CHARACTERS },
  ],
  ["js mjs cjs ts mts cts dart", { comments: SLASHES, strings: [...QUOTED, /`[^`]*`?/] }],
  ["php", { comments: [...SLASHES, HASH], strings: QUOTED }],
  ["py pyx jl nim ex exs", { comments: [/#=\s[\s\S]*?(?:=#|$)/, HASH, TRIPLE], strings: QUOTED }],
  ["rb pl pm r tcl awk", { comments: [/=(?:begin|pod)\b[\s\S]*?(?:\n=(?:end|cut)|$)/, /(?<!\$)#.*/], strings: QUOTED }],
  ["hs lean elm adb", { comments: [/\{-[\s\S]*?(?:-\}|$)/, /--.*/], strings: WITH_CHARACTERS }],
  ["lua", { comments: [/--\[\[[\s\S]*?(?:\]\]|$)/, /--.*/], strings: QUOTED }],
  ["ml sml fs fsx pas", { comments: [BRACKETED, /\/\/.*/], strings: WITH_CHARACTERS }],
  ["lisp cl el scm rkt clj asm", { comments: [/#\|[\s\S]*?(?:\|#|$)/, /;.*/], strings: [DOUBLE] }],
  ["erl pro m", { comments: [/%.*/], strings: [DOUBLE] }],
  ["f90 f95", { comments: [/!.*/], strings: QUOTED }],
  ["sh bash", SHELL],
];

const BY_ENDING = new Map(
  FAMILIES.flatMap(([endings, syntax]) => endings.split(" ").map((ending) => [`.${ending}`, syntax] as const)),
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
