import type { Formula } from "../formula.ts";
import { DimacsParser, type ParseOptions } from "./parse.ts";
import { inputName, ReadingStopped, readChunks, type SourceOptions, type StopOptions } from "./source.ts";

export { ReadingStopped };

export interface ReadOptions extends ParseOptions, StopOptions {}

/** Reads a plain or compressed DIMACS file, or standard input for "-". Throws `ReadingStopped` if told to stop. */
export async function readFormula(path: string, options: ReadOptions & SourceOptions = {}): Promise<Formula> {
  const parser = new DimacsParser({ ...options, name: options.name ?? inputName(path) });
  await readChunks(path, (chunk) => parser.push(chunk), options);
  return parser.finish();
}
