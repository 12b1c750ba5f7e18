import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test/support.ts";
import { Journal } from "./journal.ts";

const finished = (outcome, name = "one") => ({
  ok: true,
  outcome,
  machine: { name },
  containment: { level: "node", notEnforced: [] },
});

test("a journal that is cut at any byte gives back exactly its whole lines", () => {
  const folder = scratchFolder();
  const entries = { a: finished({ log: "é\n" }), b: finished(2, "two"), c: finished(3) };
  const journal = new Journal(folder);
  for (const [key, entry] of Object.entries(entries)) journal.record(key, entry);
  const path = join(folder, readdirSync(folder)[0]);
  const bytes = readFileSync(path);
  for (let length = 0; length <= bytes.length; length++) {
    writeFileSync(path, bytes.subarray(0, length));
    const again = new Journal(folder);
    for (const [key, entry] of Object.entries(entries)) {
      const isWhole = bytes.indexOf("\n", bytes.indexOf(`"key":"${key}"`)) < length;
      expect(again.get(key)).toEqual(isWhole ? entry : undefined);
    }
  }
});

test("two writers lose nothing, and a newer journal is refused", () => {
  const folder = scratchFolder();
  const [left, right] = [new Journal(folder), new Journal(folder)];
  left.record("a", finished(1));
  right.record("b", finished(2, "two"));
  left.record("c", finished(3));
  const merged = new Journal(folder);
  expect(["a", "b", "c"].map((key) => merged.get(key))).toEqual([
    finished(1),
    finished(2, "two"),
    finished(3),
  ]);
  writeFileSync(join(folder, "new.jsonl"), '{"journal":2}\n');
  expect(() => new Journal(folder)).toThrow(/a newer satladder wrote this journal/);
});

test("outcomes come back whole from a journal that is read in several parts", () => {
  const folder = scratchFolder();
  const entries = [700_000, 3_000_000, 5, 400_000].map((length) => finished("é".repeat(length)));
  const journal = new Journal(folder);
  for (const [key, entry] of entries.entries()) journal.record(`${key}`, entry);
  for (const each of [journal, new Journal(folder)])
    expect(entries.map((_, key) => each.get(`${key}`))).toEqual(entries);
});
