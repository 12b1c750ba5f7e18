// A console that keeps the start and the end of what is printed. It calls no method that the meter charges for.

const KEPT_CHARACTERS = 1500;
const ITEMS_SHOWN = 40;
const DEPTH_SHOWN = 2;

function inspect(value: unknown, depth: number): string {
  if (typeof value === "string") return depth === 0 ? value : `'${value}'`;
  if (typeof value === "function") return `[Function ${value.name}]`;
  if (typeof value !== "object" || value === null || value instanceof Error) return String(value);
  const isList = Symbol.iterator in value;
  if (depth > DEPTH_SHOWN) return isList ? "[…]" : "{…}";
  let text = "";
  let count = 0;
  for (const item of isList ? (value as Iterable<unknown>) : Reflect.ownKeys(value)) {
    if (count > 0) text += ", ";
    if (count++ === ITEMS_SHOWN) return isList ? `[${text}…]` : `{ ${text}… }`;
    text += isList
      ? inspect(item, depth + 1)
      : `${String(item)}: ${inspect(value[item as never], depth + 1)}`;
  }
  return isList ? `[${text}]` : `{ ${text} }`;
}

export class Printed {
  private start = "";
  private end = "";
  private cut = false;

  write(text: string): void {
    if (this.start.length < KEPT_CHARACTERS) this.start += text.substring(0, KEPT_CHARACTERS);
    else this.end += text;
    if (this.end.length <= 2 * KEPT_CHARACTERS) return;
    this.end = this.end.substring(this.end.length - KEPT_CHARACTERS);
    this.cut = true;
  }

  take(): string {
    const text = this.start + (this.cut ? `…\n${this.end.substring(this.end.indexOf("\n") + 1)}` : this.end);
    [this.start, this.end, this.cut] = ["", "", false];
    return text;
  }

  console(): object {
    const log = (...values: unknown[]): void => {
      let line = "";
      for (const [index, value] of values.entries()) line += (index > 0 ? " " : "") + inspect(value, 0);
      this.write(`${line}\n`);
    };
    const assert = (holds: unknown, ...values: unknown[]): void => {
      if (!holds) log("Assertion failed:", ...values);
    };
    // Every other method, such as `error`, `table` or `time`, prints its arguments.
    return new Proxy({}, { get: (_target, name) => (name === "assert" ? assert : log) });
  }
}
