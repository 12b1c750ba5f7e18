// Parsers for the values of flags, in the shape that commander takes.
import { MAX_VARIABLES } from "../shared/formula.ts";

/** Commander knows a bad value by this code. Importing its own class would slow the start of `solve`. */
function invalid(cure: string): Error {
  return Object.assign(new Error(cure), { code: "commander.invalidArgument", exitCode: 1 });
}

export function wholeNumber(minimum: number, maximum = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text: string): number => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isInteger(value) && value >= minimum && value <= maximum) return value;
    const range =
      maximum === Number.MAX_SAFE_INTEGER ? `of ${minimum} or more` : `from ${minimum} to ${maximum}`;
    throw invalid(`Give a whole number ${range}.`);
  };
}

export function seconds(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw invalid("Give a number of seconds above 0, such as 10 or 0.5.");
}

/** "1,2,3", in which "4-9" is a range. The flag may be repeated. */
export function variableList(text: string, earlier: readonly (number | string)[] = []): number[] {
  return [...earlier.map(String), ...text.split(",")].flatMap((item) => {
    const [, first, last = first] =
      /^\s*(\d+)(?:-(\d+))?\s*$/.exec(item)?.map((part) => part && Number(part)) ?? [];
    if (!first || !last || last < first || last > MAX_VARIABLES)
      throw invalid(
        `Give variables from 1 to ${MAX_VARIABLES} with commas between them, such as 1,2,3 or 1-20,25.`,
      );
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}

export function oneOf(choices: readonly string[]): (text: string) => string {
  return (text: string): string => {
    if (choices.includes(text)) return text;
    throw invalid(`Give one of ${choices.join(", ")}.`);
  };
}

/** For a flag that may be given several times. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
