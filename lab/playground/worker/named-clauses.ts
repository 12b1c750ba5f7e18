// Reads clauses with names: one to a line, as in `a | !b`, or several, as in `(a | !b) & c`.
// Whatever is not plainly a conjunction of clauses is a mistake, and is never guessed at.
import { UserError } from "../../../shared/errors.ts";
import { quoted } from "../../../shared/text.ts";
import { LONGEST_NAME } from "../limits.ts";
import type { Problem } from "../messages.ts";
import { withPlainSigns } from "../plain-signs.ts";

const MOST_PROBLEMS = 20;
const COMMENT = /(^|\s)(#|\/\/|%).*/;
const FOREIGN = /<?[-=]+>|[=+*,;^→↔⇒⇔⊕]|(?<=^|[\s(|!])(?:xor|true|false)(?=$|[\s)|])/i;
/** These may be meant as logic, or as the end of a clause, so they must not pass for part of a name. */
const NO_NAME = /^0$|['`\\]|[.:]$|(?!\p{ASCII})[\p{Sm}\p{P}]/u;
const TOKEN = /\|\|?|&&?|\\\/|\/\\|[()∨∧¬!~-]|(?:(?!\\\/|\/\\)[^\s|&()∨∧¬!~])+/g;
/** Each operator's other spellings. */
const SPELLINGS: Record<string, string[]> = {
  "|": ["||", "∨", "\\/", "or"],
  "&": ["&&", "∧", "/\\", "and"],
  "!": ["¬", "~", "-", "not"],
};
const OPERATORS = new Map(
  Object.entries(SPELLINGS).flatMap(([operator, others]) => others.map((other) => [other, operator])),
);
const NO_NAMES = new Set([undefined, "|", "&", "(", ")"]);

type NamedLiteral = [name: string, sign: number];

/** These take their tokens off the end of the list, so it is given in reverse. */
function takeLiteral(tokens: string[]): NamedLiteral {
  let sign = 1;
  for (; tokens.at(-1) === "!"; tokens.pop()) sign = -sign;
  const name = tokens.pop() as string;
  if (name === "(") {
    throw new UserError(
      sign < 0
        ? "only a name can be negated; write !(a | b) as !a & !b"
        : "a clause holds names only, and no further brackets",
    );
  }
  if (NO_NAMES.has(name)) throw new UserError(`a name is missing ${name ? `before ${name}` : "at the end"}`);
  if (name.length > LONGEST_NAME)
    throw new UserError(`${quoted(name)} is over ${LONGEST_NAME} characters long`);
  if (NO_NAME.test(name))
    throw new UserError(`${quoted(name)} is not a name; use letters, digits and _, and ! for not`);
  return [/^\d+$/.test(name) ? `x${name}` : name, sign];
}

function takeClause(tokens: string[]): NamedLiteral[] {
  const clause = [takeLiteral(tokens)];
  while (tokens.at(-1) === "|" && tokens.pop()) clause.push(takeLiteral(tokens));
  if (!NO_NAMES.has(tokens.at(-1)) || tokens.at(-1) === "(")
    throw new UserError(`put | between ${quoted(clause[clause.length - 1][0])} and what follows it`);
  return clause;
}

function takeBracketed(tokens: string[]): NamedLiteral[] {
  tokens.pop();
  const clause = tokens.at(-1) === ")" ? [] : takeClause(tokens);
  const closing = tokens.pop();
  if (closing !== ")")
    throw new UserError(closing ? "a clause cannot hold &; close its bracket first" : "a ) is missing");
  if (tokens.at(-1) === "|") throw new UserError("a clause in brackets cannot be part of another");
  if (!NO_NAMES.has(tokens.at(-1))) throw new UserError("put & between two clauses");
  return clause;
}

function clausesIn(line: string): NamedLiteral[][] {
  const foreign = FOREIGN.exec(line)?.[0];
  if (foreign !== undefined)
    throw new UserError(
      `${quoted(foreign)} has no place in a clause; use | and !, and write a -> b as !a | b`,
    );
  const tokens = (line.match(TOKEN) ?? [])
    .map((token) => OPERATORS.get(token.toLowerCase()) ?? token)
    .reverse();
  const needsBrackets = tokens.includes("&") || tokens.includes("(");
  const clauses: NamedLiteral[][] = [];
  while (tokens.length > 0) {
    if (tokens.at(-1) === "&") tokens.pop();
    else if (tokens.at(-1) === ")") throw new UserError("this ) closes nothing");
    else if (tokens.at(-1) === "(") clauses.push(takeBracketed(tokens));
    else {
      const clause = takeClause(tokens);
      if (needsBrackets && clause.length > 1)
        throw new UserError("beside &, a clause needs brackets, as in (a | b) & c");
      clauses.push(clause);
    }
  }
  return clauses;
}

/** In the alphabet's order, but x2 before x10. It must not depend on a browser's language, or links would differ. */
function inOrder(names: Iterable<string>): string[] {
  const keyOf = (name: string): string =>
    `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(LONGEST_NAME, "0"))} ${name}`;
  return Array.from(names, (name) => [keyOf(name), name])
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, name]) => name);
}

/** The clauses count only if there are no problems. `names` is by variable, from 1. */
export function readNamedClauses(text: string): {
  clauses: number[][];
  names: string[];
  problems: Problem[];
} {
  const named: NamedLiteral[][] = [];
  const problems: Problem[] = [];
  for (const [index, line] of withPlainSigns(text)

    .split(/\r\n?|\n/)
    .entries()) {
    try {
      for (const clause of clausesIn(line.replace(COMMENT, ""))) named.push(clause);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (problems.push({ line: index + 1, message: error.message }) === MOST_PROBLEMS) break;
    }
  }
  const names = ["", ...inOrder(new Set(named.flat().map(([name]) => name)))];
  const variables = new Map(names.map((name, variable) => [name, variable]));
  const clauses = named.map((clause) => clause.map(([name, sign]) => sign * Number(variables.get(name))));
  return { clauses, names, problems };
}
