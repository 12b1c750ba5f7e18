// A worker's proof waits in a temporary file until the watcher wants it. The file loses its name as soon as it is
// open, so the system removes it when the last process lets go, however that process ends.
import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { IntList } from "../../../../shared/int-list.ts";
import type { Proof } from "../../../../shared/proof.ts";

const CHUNK_BYTES = 1 << 16;
const DELETE = 0x64;
const NO_STEP = 0;

export class ProofFile {
  /** Where the worker writes binary DRAT. */
  readonly descriptor: number;
  private copiedBytes = 0;

  constructor(temporaryFolder: string) {
    // It has no folder of its own, because Windows removes none that holds an open file.
    // The global `crypto` loads when it is used. An import would load it at every start of `solve`.
    const path = join(temporaryFolder, `satladder-${crypto.randomUUID()}.drat`);
    this.descriptor = openSync(path, "ax+", 0o600);
    unlinkSync(path);
  }

  /** Passes on the steps in the first `bytes` bytes that have not been passed on yet. A step ends there. */
  copyTo(proof: Proof, bytes: number): void {
    const chunk = new Uint8Array(CHUNK_BYTES);
    const clause = new IntList();
    let step = NO_STEP;
    let literal = 0;
    let shift = 0;
    while (this.copiedBytes < bytes) {
      const wanted = Math.min(CHUNK_BYTES, bytes - this.copiedBytes);
      const size = readSync(this.descriptor, chunk, 0, wanted, this.copiedBytes);
      if (size === 0) throw new Error("a worker's proof is shorter than it said");
      this.copiedBytes += size;
      for (let index = 0; index < size; index++) {
        const byte = chunk[index];
        if (step === NO_STEP) step = byte;
        else if (byte === 0) {
          if (step === DELETE) proof.delete(clause.items, 0, clause.size);
          else proof.add(clause.items, 0, clause.size);
          clause.clear();
          step = NO_STEP;
        } else {
          // Seven bits at a time, lowest first; the top bit says that more follow.
          literal |= (byte & 0x7f) << shift;
          shift += 7;
          if (byte > 0x7f) continue;
          clause.push(literal);
          literal = 0;
          shift = 0;
        }
      }
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
