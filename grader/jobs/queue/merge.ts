// Puts slices together. A merge is an ordinary run that finds its jobs in the journal, and so gives the same result.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { UserError } from "../../../shared/errors.ts";
import { writeWhole } from "../files.ts";
import { privateFolder } from "../pipeline.ts";
import type { SpreadOptions } from "./options.ts";
import {
  differences,
  type Inputs,
  indexList,
  readSlices,
  type SliceRecord,
  sliceNames,
  unfinished,
} from "./slices.ts";

/** A folder may hold the records of several ways of slicing. This is the one that came furthest. */
function furthest(records: SliceRecord[]): { count: number; missing: number[] } {
  const counts = [...new Set(records.map(({ count }) => count))];
  return counts
    .map((count) => ({ count, missing: unfinished(records, count) }))
    .sort((left, right) => left.missing.length / left.count - right.missing.length / right.count)[0];
}

/** The journals are copied, so that a later regrade needs the one folder only. */
function copySlices(from: string, out: string): void {
  const [source, target] = [privateFolder(from), privateFolder(out)];
  mkdirSync(out, { recursive: true });
  mkdirSync(join(target, "journal"), { recursive: true, mode: 0o700 });
  for (const name of readdirSync(join(source, "journal")).filter((each) => each.endsWith(".jsonl"))) {
    const [path, content] = [join(target, "journal", name), readFileSync(join(source, "journal", name))];
    // A journal only grows, so the longer copy is the later.
    if (!existsSync(path) || readFileSync(path).length < content.length) writeWhole(path, content);
  }
  const [theirs, ours] = [join(source, "secret"), join(target, "secret")];
  if (existsSync(theirs) && !existsSync(ours)) writeFileSync(ours, readFileSync(theirs), { mode: 0o600 });
}

/**
 * For a merge, brings the slices' journals into `out`, and returns their records for `checkSlices`. Any other run
 * only mentions the slices that never finished in its folder.
 */
export function gatherSlices(out: string, { merge, onWarning }: SpreadOptions): SliceRecord[] | undefined {
  if (merge === undefined) {
    const records = readSlices(out);
    const { count, missing } = records.length > 0 ? furthest(records) : { count: 0, missing: [] };
    if (missing.length > 0)
      onWarning?.(`${sliceNames(missing, count)} did not finish in ${out}; what the journal lacks runs now`);
    return undefined;
  }
  const folders = merge.length === 0 ? [out] : merge;
  const records = folders.flatMap(readSlices);
  if (records.length === 0) {
    throw new UserError(
      `--merge: there is no slice in ${folders.join(", ")}; name the --out folders of runs with --shard`,
    );
  }
  for (const folder of folders)
    if (resolve(folder) !== resolve(out) && readSlices(folder).length > 0) copySlices(folder, out);
  // Slices that an earlier command left in `out` itself count too.
  return [...records, ...readSlices(out)];
}

/** Throws unless every slice has finished, and was a slice of this very run. */
export function checkSlices(records: SliceRecord[], inputs: Inputs): void {
  const fitting = records.filter((record) => differences(record, inputs).length === 0);
  if (fitting.length > 0 && furthest(fitting).missing.length === 0) return;
  const { count } = furthest(fitting.length > 0 ? fitting : records);
  const missing = unfinished(fitting, count);
  const byReason = new Map<string, number[]>();
  for (const index of missing) {
    const record = [...fitting, ...records].find((each) => each.count === count && each.index === index);
    const other = record && differences(record, inputs).join(" and ");
    const reason =
      record === undefined
        ? "missing"
        : other
          ? `this command differs in ${other}`
          : "started, but not finished";
    byReason.set(reason, [...(byReason.get(reason) ?? []), index]);
  }
  const lines = [...byReason].map(([reason, indexes]) => `${sliceNames(indexes, count)}: ${reason}`);
  throw new UserError(
    `cannot merge ${lines.join("; ")}.\nRun --shard K/${count} for K in ${indexList(missing)}, or leave out --merge to run here whatever is lacking.`,
  );
}
