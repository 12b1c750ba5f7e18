// Writing to files. The writers themselves know nothing of files, so that they run in a browser too.
import { closeSync, openSync, writeSync } from "node:fs";
import type { ByteSink } from "./byte-writer.ts";
import { writeDimacs } from "./dimacs/write.ts";
import type { Formula } from "./formula.ts";

/** A sink that writes to an open file, and waits if that is a full pipe. */
export function descriptorSink(descriptor: number): ByteSink {
  return (bytes: Uint8Array): void => {
    for (let written = 0; written < bytes.length; ) {
      try {
        written += writeSync(descriptor, bytes, written);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  };
}

export function writeDimacsFile(formula: Formula, path: string, comments: readonly string[] = []): void {
  const descriptor = openSync(path, "w");
  try {
    writeDimacs(formula, descriptorSink(descriptor), comments);
  } finally {
    closeSync(descriptor);
  }
}
