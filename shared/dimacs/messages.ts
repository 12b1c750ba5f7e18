// How the parser speaks: every warning and error names the file and the line.
import { UserError } from "../errors.ts";
import { quoted } from "../text.ts";

export interface ParseOptions {
  /** What messages call the input. */
  name?: string;
  /** Makes every warning an error. */
  strict?: boolean;
  /** Gets each warning, which starts with the name and the line. Without it, warnings are dropped. */
  onWarning?: (message: string) => void;
  /** Gets each cube of a `p inccnf` file, and the number of clauses before it. Without it, such a file is refused. */
  onCube?: (literals: number[], clausesBefore: number) => void;
}

export class Messages {
  constructor(private readonly options: ParseOptions) {}

  error(problem: string, line?: number, column?: number): UserError {
    return new UserError(`${this.place(line, column)}: ${problem}`);
  }

  /** `remedy` says how the file is read in spite of the problem. */
  warn(line: number, problem: string, remedy: string): void {
    if (this.options.strict) throw this.error(`${problem} (an error under --strict)`, line);
    this.options.onWarning?.(`${this.place(line)}: ${problem}; ${remedy}`);
  }

  private place(line?: number, column?: number): string {
    const name = this.options.name ?? "input";
    return (
      name + (line === undefined ? "" : `, line ${line}`) + (column === undefined ? "" : `, column ${column}`)
    );
  }
}

export const WEIGHTED = "this seems to be WCNF, a weighted MaxSAT file (wcnf); only plain CNF can be solved";
export const INCREMENTAL =
  "this is an incremental file (p inccnf), which asks one question for each cube; `satladder solve` reads it, and so does the parser with onCube";
const PSEUDO_BOOLEAN = "this seems to be a pseudo-Boolean (OPB) problem; only plain CNF can be solved";

/** What files that are not DIMACS start with. */
const OTHER_FILES: [RegExp, string][] = [
  [/^\s*<\?xml/i, "an XML document"],
  [/^\s*<[!a-z]/i, "an HTML page, perhaps from a failed download; fetch the raw file"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer; fetch the real file with `git lfs pull`"],
  [/^PK[^ -~]/, "a zip archive or an Office document; unpack it, or save it as plain text"],
  [/^7z\xbc\xaf/, "a 7-Zip archive; unpack it first"],
  [/^.{257}ustar/s, "a tar archive; unpack it first"],
  [/^%PDF-/, "a PDF document"],
  [/^\{\\rtf/, "rich text (RTF); save it as plain text"],
  [/^a[ai]g \d+ \d+/, "an AIGER circuit; convert it to CNF first"],
  [
    /^\s*\*.*?#variable=|^(\s*\*.*\n)*\s*((min|max):|[+-]?\d+ +~?x\d+\b[^\n]*[=;])/,
    "a pseudo-Boolean (OPB) problem",
  ],
];

/** Says what the file seems to be, if its first bytes (as Latin-1) give it away. */
export function describeOtherFile(start: string): string | undefined {
  const kind = OTHER_FILES.find(([pattern]) => pattern.test(start))?.[1];
  return kind === undefined ? undefined : `this is not DIMACS CNF: it seems to be ${kind}`;
}

export function describeBadToken(token: string, startsLine: boolean): string {
  if (startsLine && /^[ae]$/i.test(token)) {
    const cubes = /a/i.test(token) ? ', and cubes need the header "p inccnf"' : "";
    return `this seems to be QDIMACS, with a quantifier line; only plain CNF can be solved${cubes}`;
  }
  if (startsLine && token === "h") return WEIGHTED;
  if ((startsLine && /^(\*|min:|max:)/.test(token)) || /^[<>]=/.test(token)) return PSEUDO_BOOLEAN;
  if (token.includes("\0")) return `${quoted(token, 12)} seems to be binary data, not DIMACS text`;
  return `${quoted(token)} is not a literal; a clause is whole numbers between spaces, ending in 0`;
}
