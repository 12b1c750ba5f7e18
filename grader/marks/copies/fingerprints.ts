// Reduces source code to its structure: a fingerprint for each run of tokens.
// Invariant: names, layout, comments, the text of strings and optional punctuation change no fingerprint. A name
// counts only by where else in the run it stands, so `a = b + a` is `x = y + x`, and is not `x = y + y`.
import { type Syntax, syntaxOf } from "../../submissions/languages.ts";

export const RUN_LENGTH = Number(process.env.K ?? 12);

const KEYWORDS = new Set(
  "if else elif for while do return break continue switch case class def fn function new throw raise try in of not and or true false True False".split(
    " ",
  ),
);
/** What a formatter or a linter adds and removes. */
const OPTIONAL = new Set("; , { } ( ) \\ const let var final readonly private public protected".split(" "));

interface Tokens {
  /** Positive for a keyword, a sign or a literal. A name has minus the distance to its last use, or 0. */
  codes: number[];
  /** From 0. */
  lines: number[];
}

const patterns = new Map<Syntax, RegExp>();

function patternOf(syntax: Syntax): RegExp {
  const anyOf = (all: RegExp[]): string => all.map(({ source }) => source).join("|") || "(?!)";
  const word = String.raw`[A-Za-z_$\u00c0-\uffff][\w$\u00c0-\uffff]*`;
  const pattern =
    patterns.get(syntax) ??
    new RegExp(String.raw`(${anyOf(syntax.comments)})|(${anyOf(syntax.strings)})|(${word})|\d[\w.]*|\S`, "g");
  patterns.set(syntax, pattern);
  return pattern;
}

function mix(hash: number, code: number): number {
  const product = Math.imul(hash ^ code, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function codeOf(token: string): number {
  let hash = 1;
  for (let index = 0; index < token.length; index++) hash = mix(hash, token.charCodeAt(index));
  return (hash >>> 2) + 1;
}

function tokensOf(path: string, text: string): Tokens {
  const tokens: Tokens = { codes: [], lines: [] };
  const lastUse = new Map<string, number>();
  let [line, lineEnd, previous] = [0, text.indexOf("\n"), ""];
  for (const match of text.matchAll(patternOf(syntaxOf(path, text)))) {
    const [token, comment, string, word] = match;
    if (comment !== undefined || OPTIONAL.has(token)) continue;
    for (; lineEnd >= 0 && lineEnd < match.index; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
    const place = tokens.codes.length;
    if (word !== undefined && !KEYWORDS.has(word)) {
      // In `this.size = size`, either may be renamed alone.
      const name = previous === "." ? `.${word}` : word;
      tokens.codes.push((lastUse.get(name) ?? place) - place);
      lastUse.set(name, place);
    } else tokens.codes.push(codeOf(string === undefined ? token : '"'));
    tokens.lines.push(line);
    previous = token;
  }
  return tokens;
}

export interface Fingerprints {
  /** One for the run that starts at each token. */
  hashes: Int32Array;
  /** Each token's, from 0. */
  lines: number[];
}

export function fingerprintsOf(path: string, text: string): Fingerprints {
  const { codes, lines } = tokensOf(path, text);
  const hashes = new Int32Array(Math.max(0, codes.length - RUN_LENGTH + 1));
  for (let start = 0; start < hashes.length; start++) {
    let hash = 1;
    for (let offset = 0; offset < RUN_LENGTH; offset++) {
      const code = codes[start + offset];
      hash = mix(hash, code < -offset ? 0 : code);
    }
    hashes[start] = hash;
  }
  return { hashes, lines };
}
