// The flags of `solve`, as data: commander is built from this table, and so is the quick start that skips it.
import { collect, oneOf, seconds, variableList, wholeNumber } from "../arguments.ts";

const FORMATS = ["competition", "minisat", "course"] as const;

export interface SolveFlags {
  stage?: string;
  heuristic?: string;
  preset?: string;
  option?: string[];
  seed?: number;
  timeout?: number;
  ticks?: number;
  jobs?: number;
  proof?: string;
  proofFormat?: "text" | "binary";
  trace?: string;
  format?: (typeof FORMATS)[number];
  stats?: boolean;
  profile?: boolean;
  strict?: boolean;
  listOptions?: boolean;
  all?: boolean;
  over?: number[];
  limit?: number;
}

export interface Flag {
  name: string;
  /** What its value is called. A flag without one is a switch. */
  value?: string;
  help: string;
  parse?: (text: string, earlier?: string[]) => unknown;
}

export const FLAGS: readonly Flag[] = [
  {
    name: "stage",
    value: "name",
    help: "dpll, heuristics, watched, cdcl (the default) or portfolio, or 1 to 5; options may follow, as in cdcl:mode=stable",
  },
  {
    name: "heuristic",
    value: "name",
    help: "for stages 2 and 3: moms, dlis, dlcs, jw, jw2, first or random; alone, it selects stage 2",
  },
  { name: "preset", value: "name", help: "a named configuration of the stage" },
  {
    name: "option",
    value: "name=value",
    help: "set one of the stage's options; may be repeated",
    parse: collect,
  },
  { name: "list-options", help: "list the stage's options, with their defaults" },
  { name: "seed", value: "n", help: "the seed of all random choices (default 0)", parse: wholeNumber(0) },
  {
    name: "timeout",
    value: "seconds",
    help: "give up after this much wall time, reading included",
    parse: seconds,
  },
  { name: "ticks", value: "n", help: "give up after this much counted work", parse: wholeNumber(0) },
  {
    name: "jobs",
    value: "n",
    help: "the portfolio's workers (default: cores − 1, at least 2)",
    parse: wholeNumber(1),
  },
  { name: "all", help: "print every model, one to a line; for a file with cubes, answer every cube" },
  {
    name: "over",
    value: "variables",
    help: "with --all: print only these, such as 1,2,3 or 1-20, and each combination of their values once",
    parse: variableList,
  },
  { name: "limit", value: "n", help: "with --all: stop after this many models", parse: wholeNumber(1) },
  { name: "proof", value: "file", help: "write a DRAT proof" },
  {
    name: "proof-format",
    value: "format",
    help: "text (the default) or binary",
    parse: oneOf(["text", "binary"]),
  },
  { name: "trace", value: "file", help: "write the search, step by step (stages 1 to 4)" },
  {
    name: "format",
    value: "format",
    help: "competition (the default), minisat or course",
    parse: oneOf(FORMATS),
  },
  { name: "stats", help: "print statistics as `c name: value` lines" },
  { name: "profile", help: "for cdcl: print each mode's and technique's share of the ticks and of the time" },
  { name: "strict", help: "make every warning about the input an error" },
];

/** Reads a well-formed command line. Anything else, help included, gives undefined and is commander's to handle. */
export function readPlainly(
  words: readonly string[],
): { file: string | undefined; flags: SolveFlags } | undefined {
  const flags: Record<string, unknown> = {};
  const files: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "-" || !word.startsWith("-")) {
      files.push(word);
      continue;
    }
    const flag = FLAGS.find(({ name }) => word === `--${name}`);
    if (flag === undefined || (flag.value !== undefined && index + 1 === words.length)) return undefined;
    const key = flag.name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const text = flag.value === undefined ? undefined : words[++index];
    try {
      flags[key] =
        text === undefined ? true : (flag.parse?.(text, flags[key] as string[] | undefined) ?? text);
    } catch {
      return undefined;
    }
  }
  return files.length > 1 ? undefined : { file: files[0], flags };
}
