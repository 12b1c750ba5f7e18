import { mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test/support.ts";
import { defaultLimits } from "../sandbox/sandbox.ts";
import { makeJob } from "./job.ts";
import { ContentStore } from "./store.ts";

test("a folder's hash follows its content alone, and the folder comes back whole", () => {
  const [store, folder, copy] = [new ContentStore(scratchFolder()), scratchFolder(), scratchFolder()];
  mkdirSync(join(folder, "é", "empty"), { recursive: true });
  writeFileSync(join(folder, "é", "a b"), "first\n");
  writeFileSync(join(folder, "run.sh"), "second", { mode: 0o755 });
  const hash = store.putFolder(folder);
  store.unpack(hash, copy);
  expect(readFileSync(join(copy, "é", "a b"), "utf8")).toBe("first\n");
  utimesSync(join(copy, "run.sh"), 0, 0);
  expect(store.putFolder(copy)).toBe(hash);
  writeFileSync(join(copy, "run.sh"), "Second");
  expect(store.putFolder(copy)).not.toBe(hash);
  expect(() => store.path("../secret")).toThrow(/not a content hash/);
});

test("a job's key changes with its limits, but not with the order of its fields", () => {
  const key = makeJob({ kind: "build", source: "a", limits: defaultLimits(1) }).key;
  expect(makeJob({ limits: defaultLimits(1), source: "a", kind: "build" }).key).toBe(key);
  expect(makeJob({ kind: "build", source: "a", limits: defaultLimits(2) }).key).not.toBe(key);
});
