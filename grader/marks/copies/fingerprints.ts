// Reduces source code to its structure: a fingerprint for each run of tokens.
// Invariant: names, layout, comments, the text of strings and optional punctuation change no fingerprint. A name
// counts only by where else in the run it stands, so `a = b + a` is `x = y + x`, and is not `x = y + y`.
import { type Syntax, syntaxOf } from "../../submissions/languages.ts";

const RUN_LENGTH = 12;

const wordsOf = (text: string): Set<string> => new Set(text.split(" "));
/** Only those that hardly any language lets a variable be renamed to. */
const KEYWORDS = wordsOf("if else elif for while return break continue in not and or");
const DEFINERS = wordsOf("class def fn fun func function sub");
/** What a formatter adds and removes. */
const OPTIONAL = wordsOf("; , { } ( ) \\ const let");

interface Tokens {
  /** Positive for a keyword, a sign or a literal. A name has minus the distance to its last use, or 0. */
  codes: number[];
  /** Of each word as it is written. */
  spellings: number[];
  /** From 0. */
  lines: number[];
  /** The tokens at which a function or a class starts. */
  starts: Set<number>;
}

const patterns = new Map<Syntax, RegExp>();

function patternOf(syntax: Syntax): RegExp {
  const anyOf = (all: RegExp[]): string => all.map(({ source }) => source).join("|") || "(?!)";
  const word = String.raw`[A-Za-z_$\u00c0-\uffff][\w$\u00c0-\uffff${syntax.hasPrimes ? "'" : ""}]*`;
  const pattern =
    patterns.get(syntax) ??
    new RegExp(
      String.raw`(^#!.*|${anyOf(syntax.ignored)})|(${anyOf(syntax.strings)})|(${word})|\d[\w.]*|[=!]==?|=>|\S`,
      "g",
    );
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

/** 1_000 is 1e3, and === is ==. */
function plainForm(token: string): string {
  return /^\d/.test(token)
    ? String(Number(token.replaceAll("_", "")))
    : token.slice(0, token[1] === "=" ? 2 : undefined);
}

const isName = (word: string | undefined): word is string => word !== undefined && !KEYWORDS.has(word);

function tokensOf(path: string, text: string): Tokens {
  const { codes, spellings, lines, starts }: Tokens = {
    codes: [],
    spellings: [],
    lines: [],
    starts: new Set(),
  };
  const lastUse = new Map<string, number>();
  // The place of the token before each open parenthesis, and before the one that closed last.
  const callers: number[] = [];
  let [caller, line, lineEnd] = [0, 0, text.indexOf("\n")];
  let before = { token: "", line, isName: false };
  for (const match of text.matchAll(patternOf(syntaxOf(path, text)))) {
    const [token, ignored, string, word] = match;
    if (ignored !== undefined) continue;
    for (; lineEnd >= 0 && lineEnd < match.index; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
    // Of `static int count`, only the last word counts, and it names something new.
    const isDeclared = isName(word) && before.isName && before.line === line;
    if (isDeclared && !OPTIONAL.has(before.token)) codes.pop();
    const place = codes.length;
    if (token === "(") callers.push(place - 1);
    if (token === ")") caller = callers.pop() ?? 0;
    if (token === "=>")
      codes.fill(0, before.token === ")" ? Math.max(caller + 1, place - RUN_LENGTH) : place - 1);
    if (token === "{" && before.token === ")" && codes[caller] <= 0) starts.add(caller).add(place);
    if (isDeclared && DEFINERS.has(before.token)) starts.add(place);
    if (!OPTIONAL.has(token)) {
      lines[place] = line;
      spellings[place] = word === undefined ? 0 : codeOf(word);
      // In `this.size = size`, either may be renamed alone.
      const name = before.token === "." ? `.${word}` : word;
      if (!isName(word)) codes.push(codeOf(string === undefined ? plainForm(token) : '"'));
      else codes.push(isDeclared || before.token === "for" ? 0 : (lastUse.get(name) ?? place) - place);
      if (isName(word)) lastUse.set(name, place);
    }
    before = { token, line, isName: isName(word) };
  }
  return { codes, spellings, lines, starts };
}

export interface Fingerprint {
  hash: number;
  /** This one does change with the names. */
  spelling: number;
  /** From 0. */
  firstLine: number;
  lastLine: number;
}

/** No run leads from one function into the next, so their order does not count. */
export function fingerprintsOf(path: string, text: string): Fingerprint[] {
  const { codes, spellings, lines, starts } = tokensOf(path, text);
  const found: Fingerprint[] = [];
  for (let last = 0, length = 1; last < codes.length; last++, length++) {
    if (starts.has(last)) length = 1;
    if (length < RUN_LENGTH) continue;
    const first = last + 1 - RUN_LENGTH;
    let [hash, spelling] = [1, 1];
    for (let place = first; place <= last; place++) {
      hash = mix(hash, codes[place] < first - place ? 0 : codes[place]);
      spelling = mix(spelling, spellings[place]);
    }
    found.push({ hash, spelling, firstLine: lines[first], lastLine: lines[last] });
  }
  return found;
}
