// A slice runs a share of a run's jobs into the journal, and leaves a record of what it was a slice of.
// Records only tell a missing slice or a stray one: every mark comes from the journals, by its job's content.

import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { UserError } from "../../../shared/errors.ts";
import { parseObject } from "../../../shared/text.ts";
import { writeWhole } from "../files.ts";
import { type Pipeline, privateFolder } from "../pipeline.ts";
import { hashOf } from "../store.ts";
import type { Shard } from "./options.ts";
import { codeVersion } from "./version.ts";

const SLICE_VERSION = 1;

const sliceRecord = z.object({
  version: z.literal(SLICE_VERSION),
  index: z.int().min(1),
  count: z.int().min(1),
  finished: z.boolean(),
  inputs: z.record(z.string(), z.string()),
});

export type SliceRecord = z.infer<typeof sliceRecord>;

/** A hash of each thing that all slices must agree on, under the name that a message gives it. */
export type Inputs = SliceRecord["inputs"];

export interface SliceReport {
  /** The grader's own faults. Those jobs are not in the journal, so the merge tries them again. */
  errors: string[];
  /** The slices that have not finished in this output folder. */
  outstanding: number[];
}

export function inputsOf(parts: Record<string, unknown>): Inputs {
  const named = Object.entries({ "the version of satladder": codeVersion(), ...parts });
  return Object.fromEntries(named.map(([name, value]) => [name, hashOf(JSON.stringify(value ?? null))]));
}

export function differences({ inputs: theirs }: SliceRecord, inputs: Inputs): string[] {
  return Object.keys(inputs).filter((name) => theirs[name] !== inputs[name]);
}

/** Whether the slice has the item at `place`, when items are dealt out in turn. Neighbours tend to be equally hard. */
export function isDealtTo({ index, count }: Shard, place: number): boolean {
  return place % count === index - 1;
}

/** The slice's part of `total` items, when each slice gets one stretch of them. */
export function stretchOf({ index, count }: Shard, total: number): { start: number; end: number } {
  return { start: Math.ceil(((index - 1) * total) / count), end: Math.ceil((index * total) / count) };
}

function recordFolder(out: string): string {
  return join(privateFolder(out), "slices");
}

function readRecord(path: string): SliceRecord[] {
  // A power cut can leave an empty record. Its slice then counts as missing.
  const value = parseObject<{ version?: unknown }>(readFileSync(path, "utf8"));
  if (Number(value?.version) > SLICE_VERSION)
    throw new UserError(`${path}: a newer satladder ran this slice; upgrade to merge it`);
  const { data } = sliceRecord.safeParse(value);
  return data === undefined ? [] : [data];
}

export function readSlices(out: string): SliceRecord[] {
  const folder = recordFolder(out);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
  return names.sort().flatMap((name) => readRecord(join(folder, name)));
}

/** The indexes among `count` slices of which no record says that they finished. */
export function unfinished(records: SliceRecord[], count: number): number[] {
  const done = new Set(
    records.filter((each) => each.count === count && each.finished).map(({ index }) => index),
  );
  return Array.from({ length: count }, (_, place) => place + 1).filter((index) => !done.has(index));
}

/** "2,5-7", as sbatch --array takes it. */
export function indexList(indexes: number[]): string {
  const has = new Set(indexes);
  const starts = indexes.filter((index) => !has.has(index - 1));
  const ends = indexes.filter((index) => !has.has(index + 1));
  return starts.map((start, place) => (start === ends[place] ? start : `${start}-${ends[place]}`)).join(",");
}

export function sliceNames(indexes: number[], count: number): string {
  return indexes.length === 1 ? `slice ${indexes[0]}/${count}` : `slices ${indexList(indexes)} of ${count}`;
}

/** Does a slice's work between its two records. */
export async function recordSlice(
  pipeline: Pick<Pipeline, "errors">,
  out: string,
  shard: Shard,
  inputs: Inputs,
  work: () => Promise<void>,
): Promise<SliceReport> {
  const { index, count } = shard;
  const write = (finished: boolean): void => {
    const record: SliceRecord = { version: SLICE_VERSION, index, count, finished, inputs };
    writeWhole(join(recordFolder(out), `${index}-of-${count}.json`), `${JSON.stringify(record)}\n`);
  };
  mkdirSync(recordFolder(out), { recursive: true });
  write(false);
  await work();
  write(true);
  const alike = readSlices(out).filter((record) => differences(record, inputs).length === 0);
  return { errors: pipeline.errors, outstanding: unfinished(alike, count) };
}
