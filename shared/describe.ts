// Words for a value that a program passed by mistake.
import { UserError } from "./errors.ts";
import { quoted } from "./text.ts";

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && Number.isInteger((value as ArrayLike<unknown> | null)?.length);
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the text ${quoted(value)}`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise, which needs an await";
  if (isList(value)) return "an array";
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return kind === "Object" ? "an object" : `an object of the kind ${kind}`;
}

export function wrongValue(name: string, wanted: string, value: unknown): UserError {
  return new UserError(`${name} must be ${wanted}, but is ${describeValue(value)}`);
}
