// The proof and trace files of one `solve`.
import { closeSync, openSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { ByteSink } from "../../shared/byte-writer.ts";
import { UserError } from "../../shared/errors.ts";
import { descriptorSink } from "../../shared/file-output.ts";
import { DratWriter } from "../../shared/proof.ts";
import { TraceWriter } from "../../shared/trace.ts";
import type { SolveFlags } from "./flags.ts";

function isSameFile(one: string, other: string): boolean {
  const [first, second] = [one, other].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  if (first === undefined || second === undefined) return resolve(one) === resolve(other);
  return first.isFile() && first.dev === second.dev && first.ino === second.ino;
}

/** Refuses an output that would overwrite the input or the other output. */
export function checkOutputs(input: string, { proof, trace }: SolveFlags): void {
  for (const path of [proof, trace]) {
    if (path === undefined || input === "-" || !isSameFile(path, input)) continue;
    throw new UserError(`${path} is the formula itself; give the proof or trace another name`);
  }
  if (proof !== undefined && trace !== undefined && isSameFile(proof, trace)) {
    throw new UserError(`--proof and --trace both name ${proof}; give them a file each`);
  }
}

export class Outputs {
  readonly proof: DratWriter | undefined;
  readonly trace: TraceWriter | undefined;
  private readonly descriptors: number[] = [];

  constructor({ proof, proofFormat, trace }: SolveFlags) {
    this.proof = proof === undefined ? undefined : new DratWriter(this.open(proof), proofFormat);
    this.trace = trace === undefined ? undefined : new TraceWriter(this.open(trace));
  }

  close(): void {
    this.proof?.flush();
    this.trace?.flush();
    for (const descriptor of this.descriptors) closeSync(descriptor);
  }

  private open(path: string): ByteSink {
    if (path === "-") return descriptorSink(1);
    const descriptor = openSync(path, "w");
    this.descriptors.push(descriptor);
    return descriptorSink(descriptor);
  }
}
