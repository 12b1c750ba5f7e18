// Each stage lists its options in one table, with default, range and help. The library, solver specs, `--help`
// and the random tests all read that table.
import { wrongValue } from "./describe.ts";
import { UserError } from "./errors.ts";

export type OptionValue = boolean | number | string;

export type Option<Value extends OptionValue = OptionValue> = { default: Value; help: string } & (
  | { kind: "switch" }
  | { kind: "whole" | "real"; minimum: number; maximum: number }
  | { kind: "choice"; choices: readonly string[] }
);

export type OptionTable = Readonly<Record<string, Option>>;
export type OptionValues<Table extends OptionTable> = { [Name in keyof Table]: Table[Name]["default"] };
/** Options as a user gives them: any subset, as values or as text. */
export type GivenOptions = Readonly<Record<string, OptionValue | undefined>>;

export function onOff(initial: boolean, help: string): Option<boolean> {
  return { kind: "switch", default: initial, help };
}

export function whole(initial: number, minimum: number, maximum: number, help: string): Option<number> {
  return { kind: "whole", default: initial, minimum, maximum, help };
}

export function real(initial: number, minimum: number, maximum: number, help: string): Option<number> {
  return { kind: "real", default: initial, minimum, maximum, help };
}

export function choice<const Name extends string>(
  initial: NoInfer<Name>,
  choices: readonly Name[],
  help: string,
): Option<Name> {
  return { kind: "choice", default: initial, choices, help };
}

/** What an option accepts, in words. */
export function describeRange(option: Option): string {
  if (option.kind === "switch") return "true or false";
  if (option.kind === "choice") return `one of ${option.choices.join(", ")}`;
  return `a ${option.kind === "whole" ? "whole " : ""}number from ${option.minimum} to ${option.maximum}`;
}

function convert(option: Option, given: OptionValue): OptionValue | undefined {
  const text = String(given).trim().toLowerCase();
  if (option.kind === "choice") return option.choices.find((name) => name.toLowerCase() === text);
  if (option.kind === "switch") {
    if (["true", "on", "yes", "1"].includes(text)) return true;
    return ["false", "off", "no", "0"].includes(text) ? false : undefined;
  }
  const value = text === "" ? Number.NaN : Number(text);
  const fits = value >= option.minimum && value <= option.maximum;
  return fits && (option.kind === "real" || Number.isInteger(value)) ? value : undefined;
}

/** Checks the given options against the table. Names may be written as `restartBase` or `restart-base`. */
export function checkOptions<Table extends OptionTable>(
  table: Table,
  given: GivenOptions,
): Partial<OptionValues<Table>> {
  const checked: Record<string, OptionValue> = {};
  for (const [spelling, raw] of Object.entries(given)) {
    if (raw === undefined) continue;
    const name = spelling.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    if (!Object.hasOwn(table, name)) {
      throw new UserError(`unknown option "${spelling}"; this stage has: ${Object.keys(table).join(", ")}`);
    }
    if (typeof raw === "symbol" || typeof raw === "object")
      throw wrongValue(`option ${spelling}`, describeRange(table[name]), raw);
    const value = convert(table[name], raw);
    if (value === undefined)
      throw new UserError(`option ${spelling} is "${raw}", but must be ${describeRange(table[name])}`);
    checked[name] = value;
  }
  return checked as Partial<OptionValues<Table>>;
}

/** The table's defaults, overridden by the given options. */
export function resolveOptions<Table extends OptionTable>(
  table: Table,
  given: GivenOptions = {},
): OptionValues<Table> {
  const checked: GivenOptions = checkOptions(table, given);
  const values = Object.entries(table).map(([name, option]) => [name, checked[name] ?? option.default]);
  // The copy has a fixed layout, the same for all values, which V8 reads much faster than the original's table.
  return { ...Object.fromEntries(values) } as OptionValues<Table>;
}

/** Reads "heuristic=moms,top=5". A name alone means true. */
export function parseOptionList(text: string): Record<string, string> {
  const parts = text.split(",").filter((part) => part.trim() !== "");
  return Object.fromEntries(
    parts.map((part) => {
      const [name, ...value] = part.split("=");
      return [name.trim(), value.length === 0 ? "true" : value.join("=")];
    }),
  );
}
