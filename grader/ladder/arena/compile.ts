// Bundles a stage's harness with a student's files. Nothing is read from the disk: every import must be one of the
// given files or one of the student's own.
import { posix } from "node:path";
import { decodedMappings, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import {
  type BuildFailure,
  build,
  type Message,
  type OnResolveArgs,
  type OnResolveResult,
  type Plugin,
} from "esbuild";
import { STAGE_NAMES, type StageName } from "../../../shared/solver.ts";
import { STAGE_FOLDERS } from "../exercises.ts";
import { candidatePaths, type Files, givenFiles, HARNESS_FOLDER } from "../sources.ts";
import { type Author, instrument } from "./instrument.ts";

export interface Place {
  file: string;
  line: number;
}

export interface Program {
  code: string;
  /** Where each line of `code` came from, if from a student's file. Index 0 is unused. */
  places: (Place | undefined)[];
  /** The same for a line and a column, both from 1, as a stack gives them. One line of `code` may join several. */
  placeAt(line: number, column: number): Place | undefined;
}

export interface CompileError {
  message: string;
  /** Unless it lies in a given file. */
  place: Place | undefined;
}

const SOURCE = "source";
const EMPTY = "empty";
/** Writing the trace is the harness's work. */
const UNMETERED = ["shared/trace.ts", "shared/byte-writer.ts"];

function foldersAfter(stage: StageName): string[] {
  return STAGE_NAMES.slice(STAGE_NAMES.indexOf(stage) + 1).map((later) => `stages/${STAGE_FOLDERS[later]}`);
}

/** A student's file may not import from the `closed` folders. */
function resolve(
  files: Files,
  closed: string[],
  { path, importer, kind, with: attributes }: OnResolveArgs,
): OnResolveResult {
  if (kind === "entry-point") return { path: posix.normalize(path), namespace: SOURCE };
  const byStudent = Object.hasOwn(files, importer);
  const refuse = (text: string): OnResolveResult => ({ errors: [{ text }] });
  if (byStudent && (kind !== "import-statement" || Object.keys(attributes).length > 0))
    return refuse("exercise code may only use plain `import` statements");
  if (!path.startsWith(".")) {
    // Given files name Node's modules for things that no drill does.
    if (!byStudent) return { path, namespace: EMPTY };
    return refuse(
      `exercise code cannot import "${path}": only files of stages/ and shared/, and your own helpers`,
    );
  }
  const found = candidatePaths(importer, path).find(
    (each) => Object.hasOwn(files, each) || givenFiles().has(each),
  );
  if (byStudent && closed.some((folder) => found?.startsWith(`${folder}/`)))
    return refuse(
      `exercise code cannot import "${path}": a stage uses only itself, earlier stages and shared/`,
    );
  if (found !== undefined) return { path: found, namespace: SOURCE };
  return refuse(`there is no file "${path}" in the workspace; check its spelling, capital letters included`);
}

/** A source map of its own, or line breaks that not every tool counts, would let a file pose as the harness. */
function disarmed(source: string): string {
  return source
    .replaceAll("sourceMappingURL", "sourceMapping_URL")
    .replace(/\r\n?/g, "\n")
    .replace(/[\u2028\u2029]/g, " ");
}

function overlay(files: Files, closed: string[]): Plugin {
  return {
    name: "overlay",
    setup(builder): void {
      builder.onResolve({ filter: /.*/ }, (request) => resolve(files, closed, request));
      builder.onLoad({ filter: /.*/, namespace: EMPTY }, () => ({ contents: "module.exports = {}" }));
      builder.onLoad({ filter: /.*/, namespace: SOURCE }, ({ path }) => ({
        contents: disarmed(files[path] ?? givenFiles().get(path)),
        loader: "ts",
      }));
    },
  };
}

async function bundle(
  entry: string,
  files: Files,
  closed: string[] = [],
): Promise<{ code: string; map: string }> {
  const { outputFiles } = await build({
    entryPoints: [`${HARNESS_FOLDER}/${entry}.ts`],
    plugins: [overlay(files, closed)],
    ...{ bundle: true, write: false, outfile: "program.js", format: "iife", globalName: "harness" },
    ...{
      target: "node20",
      sourcemap: "external",
      sourcesContent: false,
      legalComments: "none",
      logLevel: "silent",
    },
    supported: { "dynamic-import": false },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  });
  const textOf = (ending: string): string =>
    outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
  return { code: textOf(".js"), map: textOf(".map") };
}

function pathOf(source: string): string {
  return source.slice(source.indexOf(`${SOURCE}:`) + SOURCE.length + 1);
}

function compileError(files: Files, { text, location }: Message): CompileError {
  const file = pathOf(location?.file ?? "");
  const message = text.replaceAll(`"${SOURCE}:`, '"');
  return {
    message,
    place: location && Object.hasOwn(files, file) ? { file, line: location.line } : undefined,
  };
}

export async function compile(stage: StageName, files: Files): Promise<Program | CompileError> {
  let built: { code: string; map: string };
  try {
    built = await bundle(stage, files, [HARNESS_FOLDER, ...foldersAfter(stage)]);
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first?.location || first.detail instanceof Error) throw error;
    return compileError(files, first);
  }
  const map = new TraceMap(built.map);
  const paths = map.sources.map((source) => pathOf(source ?? ""));
  const origins = decodedMappings(map).map(([first]): Place | undefined =>
    first === undefined || first.length === 1 ? undefined : { file: paths[first[1]], line: first[2] + 1 },
  );
  const authors = origins.map((origin): Author => {
    const file = origin?.file ?? "";
    if (Object.hasOwn(files, file)) return "student";
    return file.startsWith(HARNESS_FOLDER) || UNMETERED.includes(file) ? "harness" : "given";
  });
  const places = [
    undefined,
    ...origins.map((origin, index) => (authors[index] === "student" ? origin : undefined)),
  ];
  try {
    const { code, columnBefore } = instrument(built.code, (line) => authors[line - 1] ?? "given");
    const placeAt = (line: number, column: number): Place | undefined => {
      const place = places[line];
      const exact =
        place && originalPositionFor(map, { line, column: Math.max(0, columnBefore(line, column - 1)) });
      return place && { ...place, line: exact?.line ?? place.line };
    };
    return { code, places, placeAt };
  } catch (error) {
    // The bundler lets a few things through that are not JavaScript, such as a malformed regular expression.
    const place = places[(error as { loc?: { line: number } }).loc?.line ?? 0];
    if (place === undefined) throw error;
    return { message: (error as Error).message.replace(/ \(\d+:\d+\)$/, ""), place };
  }
}

let meter: Promise<string> | undefined;

/** harness/meter.ts, as an expression for its `install`. */
export function meterCode(): Promise<string> {
  meter ??= bundle("meter", {}).then(
    ({ code }) => `(function(){"use strict";${code}\nreturn harness.install})()`,
  );
  return meter;
}
