import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support.ts";
import { programGroups } from "../../marks/slice.ts";
import { checkSlices } from "./merge.ts";
import { readSlices, recordSlice } from "./slices.ts";

const upTo = (count) => Array.from({ length: count }, (_, place) => place);

test("the slices hold every run exactly once, in even shares", () => {
  const property = fc.property(
    fc.nat(12),
    fc.nat(6),
    fc.integer({ min: 1, max: 20 }),
    (rows, columns, count) => {
      const slices = upTo(count).map((place) =>
        programGroups(upTo(rows), columns, { index: place + 1, count }).flatMap(({ programs, from, to }) =>
          programs.flatMap((row) => upTo(to - from).map((column) => row * columns + from + column)),
        ),
      );
      expect(slices.flat()).toEqual(upTo(rows * columns));
      for (const { length } of slices) expect(Math.abs(length - (rows * columns) / count)).toBeLessThan(1);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

const inputs = { "the instances": "a", "the settings": "b" };
const slice = (index, count, more = {}) => ({ version: 1, index, count, finished: true, inputs, ...more });

test("a merge names each slice that it lacks, and why", () => {
  const stray = slice(7, 8, { inputs: { ...inputs, "the settings": "c" } });
  const records = [slice(1, 8), slice(5, 8, { finished: false }), slice(6, 8), stray];
  expect(() => checkSlices(records, inputs)).toThrow(
    "cannot merge slices 2-4,8 of 8: missing; slice 5/8: started, but not finished; " +
      "slice 7/8: this command differs in the settings.\nRun --shard K/8 for K in 2-5,7-8,",
  );
});

test("one whole set of slices is enough, and parts of two sets are not", () => {
  expect(() => checkSlices([slice(1, 3), slice(1, 2), slice(2, 2)], inputs)).not.toThrow();
  expect(() => checkSlices([slice(1, 2), slice(2, 3), slice(3, 3)], inputs)).toThrow("slice 1/3: missing");
});

test("a slice that fails is not recorded as finished, and a newer record is refused", async () => {
  const out = scratchFolder();
  const failing = () => Promise.reject(new Error("on purpose"));
  await expect(recordSlice({ errors: [] }, out, { index: 1, count: 2 }, inputs, failing)).rejects.toThrow();
  const second = join(out, "private", "slices", "2-of-2.json");
  writeFileSync(second, "");
  expect(readSlices(out)).toEqual([slice(1, 2, { finished: false })]);
  writeFileSync(second, '{"version":2}');
  expect(() => readSlices(out)).toThrow("a newer satladder");
});
