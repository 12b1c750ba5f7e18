// Parsers for the values of flags, in the shape that commander takes.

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
