// What a program gives the library is checked here, before any other code sees it.
import { isList, wrongValue } from "../shared/describe.ts";
import { type Formula, requireLiteral } from "../shared/formula.ts";
import { warn } from "../stages/run-stage.ts";

/** Returns the value in the form that the library uses, or throws. */
export type Check = (value: unknown, name: string) => unknown;

export function check(wanted: string, fits: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (fits(value)) return value;
    throw wrongValue(name, wanted, value);
  };
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !isList(value);

export const ANY: Check = (value) => value;
export const TEXT = check("text", (value) => typeof value === "string");
export const TEXTS = check(
  "an array of texts",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
);
export const FUNCTION = check("a function", (value) => typeof value === "function");
export const RECORD = check("an object, such as { name: value }", isRecord);
export const SIGNAL = check(
  "an AbortSignal, such as controller.signal",
  (value) => isRecord(value) && typeof value.aborted === "boolean",
);
export const STAGE = check("a stage's name or number", (value) =>
  ["string", "number"].includes(typeof value),
);

/** Digits in a text count, since they come so from a form or a command line. */
export const NUMBER: Check = (value, name) => {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  if (typeof number === "number" && !Number.isNaN(number)) return number;
  throw wrongValue(name, "a number", value);
};

export function oneOf(choices: readonly string[]): Check {
  return check(`one of ${choices.join(", ")}`, (value) => choices.includes(value as string));
}

/** A copy, so that the caller may change its array while a search is paused. */
export function literalsIn(value: unknown, name: string): number[] {
  if (!isList(value)) throw wrongValue(name, "an array of numbers, such as [1, 2]", value);
  const literals = Array.from(value as ArrayLike<number>);
  for (const literal of literals) requireLiteral(literal);
  return literals;
}

export function bytesOrTextIn(value: unknown, name: string): Uint8Array | string {
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  throw wrongValue(name, "text or bytes", value);
}

/** JSON turns a typed array into an object with numbers for keys. This turns it back, and leaves anything else. */
export function listFromJson(value: unknown): unknown {
  if (!isRecord(value) || value.constructor !== Object) return value;
  return Object.keys(value).every((key) => /^\d{1,9}$/.test(key)) ? Object.assign([], value) : value;
}

export function formulaIn(value: unknown): Formula {
  if (isRecord(value) && Array.isArray(value.xors)) {
    const counts = [value.variableCount, value.ownVariableCount, value.clauseCount, value.ownClauseCount];
    const lists = [value.literals, value.clauseStarts, ...value.xors].map(listFromJson);
    if (counts.every(Number.isInteger) && lists.every(isList)) {
      const [literals, clauseStarts, ...xors] = lists.map((list) =>
        ArrayBuffer.isView(list) ? list : Int32Array.from(list as number[]),
      );
      return { ...value, literals, clauseStarts, xors } as unknown as Formula;
    }
  }
  const makers =
    "formulaFromClauses([[1, 2], [-1]]), parseDimacs(text), builder.build() or generate(recipe).formula";
  throw wrongValue("the formula", `what one of ${makers} gives`, value);
}

/** In `texts.map(parseDimacs)` and the like, an index comes in the place of the settings. */
export function unlessIndex<Settings>(given: Settings): Settings | undefined {
  return typeof given === "number" ? undefined : given;
}

/** A setting that is null or undefined is not given. One that the table lacks gets a warning, and is passed on. */
export function settingsIn<Settings extends object>(
  caller: string,
  given: Settings | undefined,
  table: Record<string, Check>,
): Settings {
  RECORD(given ?? {}, `the settings of ${caller}`);
  const all = (given ?? {}) as Record<string, unknown>;
  const settings = { ...all };
  for (const name of Object.keys(all)) {
    if (!Object.hasOwn(table, name) && all[name] !== undefined)
      warn(
        all,
        `${caller} has no setting "${name}", so it is ignored; it has ${Object.keys(table).join(", ")}`,
      );
  }
  for (const [name, checkOne] of Object.entries(table)) {
    if (Number.isNaN(all[name])) warn(all, `the setting ${name} is NaN, so it is ignored`);
    if (all[name] === undefined || all[name] === null || Number.isNaN(all[name])) delete settings[name];
    else settings[name] = checkOne(all[name], `the setting ${name}`);
  }
  return settings as Settings;
}

export const LIMITS = { seconds: NUMBER, ticks: NUMBER, conflicts: NUMBER, interrupted: FUNCTION };
