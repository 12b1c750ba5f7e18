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
import { EXERCISE_FILES, STAGE_FOLDERS } from "../exercises.ts";
import { forwarders } from "../released-layout.ts";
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

// The bundler's namespaces. They keep a student's helper apart from a given file that has the same path.
const STUDENT = "student";
const GIVEN = "given";
const EMPTY = "empty";
/** The harness, and writing the trace or the proof, which is its work. */
const UNMETERED = [`${HARNESS_FOLDER}/`, "shared/trace.ts", "shared/proof.ts", "shared/byte-writer.ts"];

function foldersAfter(stage: StageName): string[] {
  return STAGE_NAMES.slice(STAGE_NAMES.indexOf(stage) + 1).map((later) => `stages/${STAGE_FOLDERS[later]}`);
}

/** A student's file may not import from the `forbidden` folders. */
function resolve(
  files: Files,
  forbidden: string[],
  { path, importer, namespace, kind, with: attributes }: OnResolveArgs,
): OnResolveResult {
  if (kind === "entry-point") return { path: posix.normalize(path), namespace: GIVEN };
  const byStudent = namespace === STUDENT;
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
  for (const target of candidatePaths(importer, path)) {
    const forwarder = byStudent ? forwarders().get(target) : undefined;
    const isOwn = Object.hasOwn(files, target) && (byStudent || EXERCISE_FILES.has(target));
    if (!isOwn && forwarder === undefined && !givenFiles().has(target)) continue;
    if (byStudent && forbidden.some((folder) => target.startsWith(`${folder}/`)))
      return refuse(
        `exercise code cannot import "${path}": a stage uses only itself, earlier stages and shared/`,
      );
    if (isOwn) return { path: target, namespace: STUDENT };
    return { path: forwarder?.path ?? target, namespace: GIVEN, pluginData: forwarder?.text };
  }
  return refuse(`there is no file "${path}" in the workspace; check its spelling, capital letters included`);
}

/** A source map of its own, or line breaks that not every tool counts, would let a file pose as the harness. */
function sanitized(source: string): string {
  return source
    .replaceAll("sourceMappingURL", "sourceMapping_URL")
    .replace(/\r\n?/g, "\n")
    .replace(/[\u2028\u2029]/g, " ");
}

function overlay(files: Files, forbidden: string[]): Plugin {
  return {
    name: "overlay",
    setup(builder): void {
      builder.onResolve({ filter: /.*/ }, (request) => resolve(files, forbidden, request));
      builder.onLoad({ filter: /.*/, namespace: EMPTY }, () => ({ contents: "module.exports = {}" }));
      builder.onLoad({ filter: /.*/ }, ({ path, namespace, pluginData }) => ({
        contents: namespace === STUDENT ? sanitized(files[path]) : (pluginData ?? givenFiles().get(path)),
        loader: "ts",
      }));
    },
  };
}

async function bundle(
  entry: string,
  files: Files,
  forbidden: string[] = [],
): Promise<{ code: string; map: string }> {
  const { outputFiles } = await build({
    entryPoints: [`${HARNESS_FOLDER}/${entry}.ts`],
    plugins: [overlay(files, forbidden)],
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

/** The path in one of the bundler's names for a file, if that is the student's. */
function studentPathOf(source: string): string | undefined {
  return source.startsWith(`${STUDENT}:`) ? source.slice(STUDENT.length + 1) : undefined;
}

function authorOf(source: string): Author {
  if (studentPathOf(source) !== undefined) return "student";
  return UNMETERED.some((path) => source.startsWith(`${GIVEN}:${path}`)) ? "harness" : "given";
}

function compileError({ text, location }: Message): CompileError {
  const file = studentPathOf(location?.file ?? "");
  const message = text.replaceAll(`"${STUDENT}:`, '"').replaceAll(`"${GIVEN}:`, '"');
  return { message, place: location && file ? { file, line: location.line } : undefined };
}

export async function compile(stage: StageName, files: Files): Promise<Program | CompileError> {
  let built: { code: string; map: string };
  try {
    built = await bundle(stage, files, [HARNESS_FOLDER, ...foldersAfter(stage)]);
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first?.location || first.detail instanceof Error) throw error;
    return compileError(first);
  }
  const map = new TraceMap(built.map);
  const origins = decodedMappings(map).map(([first]) =>
    first === undefined || first.length === 1
      ? { source: "", line: 0 }
      : { source: map.sources[first[1]] ?? "", line: first[2] + 1 },
  );
  const authors = origins.map(({ source }) => authorOf(source));
  const places = [{ source: "", line: 0 }, ...origins].map(({ source, line }): Place | undefined => {
    const file = studentPathOf(source);
    return file === undefined ? undefined : { file, line };
  });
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
