import { closeSync, openSync } from "node:fs";
import { descriptorSink } from "../../../shared/file-output.ts";
import { type Recipe, writeGenerated } from "./generate.ts";

/** The file is opened only once the recipe has proved good, so a refusal leaves an older file as it was. */
export function generateToFile(recipe: Recipe, path: string, bare = false): void {
  let descriptor: number | undefined;
  const sink = (bytes: Uint8Array): void => {
    descriptor ??= openSync(path, "w");
    descriptorSink(descriptor)(bytes);
  };
  try {
    writeGenerated(recipe, sink, bare);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
