import { existsSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { filesUnder } from "./entries.ts";
import { type Tree, tarOf, zipOf } from "./fixtures/archives.ts";
import { collected, RUN } from "./fixtures/collected.ts";

const limits = { bytes: 2 ** 20, files: 20 };
const many = Object.fromEntries(Array.from({ length: 21 }, (_, index) => [`file${index}`, ""]));
const PACKERS = { zip: (tree: Tree) => zipOf(tree), tgz: async (tree: Tree) => gzipSync(tarOf(tree)) };

const BAD: [string, Tree, RegExp][] = [
  ["a path that climbs out", { "../../../../../escaped": "x" }, /leads out/],
  ["a climb with backslashes", { "a\\..\\..\\escaped": "x" }, /leads out/],
  ["a path with a drive", { "C:/escaped": "x" }, /leads out/],
  ["an absolute link", { peek: { link: "/escaped" } }, /points outside/],
  ["a write through a link", { out: { link: "../../../../.." }, "out/escaped": "x" }, /points outside/],
  ["too many bytes", { zeros: Buffer.alloc(2 ** 20 + 1) }, /limit of 1 MiB/],
  ["too many bytes by links", { half: Buffer.alloc(600_000), twin: { link: "half" } }, /limit of 1 MiB/],
  ["too many files", many, /limit of 20 files/],
  ["a file that is also a folder", { thing: "x", "thing/inner": "y" }, /both a file and a folder/],
];

for (const [ending, pack] of Object.entries(PACKERS)) {
  test.for(BAD)(
    `%s in a ${ending} is refused, and the next submission is collected`,
    async ([, tree, reason]) => {
      const bad = await pack({ "run.sh": RUN, ...tree });
      const { all, root } = await collected({ [`bad.${ending}`]: bad, "good/run.sh": RUN }, ["."], {
        limits,
      });
      expect(all).toMatchObject([
        { kind: "unusable", problem: expect.stringMatching(reason), files: [] },
        { kind: "program" },
      ]);
      expect(all[0].graderFault).toBeUndefined();
      expect(filesUnder(root).filter((path) => path.includes("escaped"))).toEqual([]);
      expect(existsSync(join(root, "..", "escaped"))).toBe(false);
    },
  );

  test(`a ${ending} that is cut or has a changed byte is intact or refused, never a fault of ours`, async () => {
    const text = Array.from({ length: 3000 }, (_, index) => index).join(" ");
    const whole = await pack({ "run.sh": RUN, "data.txt": text });
    const damage = fc
      .tuple(fc.nat(whole.length - 1), fc.boolean())
      .map(([at, cut]) =>
        cut ? whole.subarray(0, at) : whole.map((byte, index) => (index === at ? byte ^ 0x55 : byte)),
      );
    const damaged = fc.sample(damage, { seed: 1, numRuns: 80 });
    const { all } = await collected(
      Object.fromEntries(damaged.map((bytes, index) => [`${index}.${ending}`, Buffer.from(bytes)])),
    );
    expect(all).toHaveLength(80);
    expect(all.filter(({ graderFault }) => graderFault)).toEqual([]);
    for (const { read } of all.filter(({ files }) => files.includes("data.txt")))
      expect(read("data.txt")).toBe(text);
  });

  test(`in a class's ${ending}, a bad entry counts against its owner alone`, async () => {
    const tree = {
      "a/run.sh": RUN,
      "b/run.sh": { link: "../a/run.sh" },
      "b/x": "",
      "c/run.sh": RUN,
      "c/../a/run.sh": "spoilt",
    };
    const { all } = await collected({ all: await pack(tree) }, ["all"]);
    expect(all[0].read("run.sh")).toBe(RUN);
    expect(all.map(({ problem }) => problem)).toEqual([
      undefined,
      expect.stringMatching(/points outside/),
      expect.stringMatching(/leads out/),
    ]);
  });
}

test("a link from one folder to another student's is refused", async () => {
  const { kinds } = await collected({ "a/run.sh": RUN, "b/run.sh": { link: "../a/run.sh" } });
  expect(kinds).toEqual({ a: "program", b: "unusable" });
});

test("a bomb hidden in what is left out is still stopped", async () => {
  const bomb = gzipSync(tarOf({ "run.sh": RUN, "node_modules/zeros": Buffer.alloc(5 * 2 ** 20) }));
  const { all } = await collected({ "bomb.tgz": bomb, "twice.tgz": gzipSync(bomb) }, ["."], { limits });
  expect(all.map(({ problem }) => problem)).toEqual([
    expect.stringMatching(/limit/),
    expect.stringMatching(/twice/),
  ]);
});

test("each kind of unusable submission is told why", async () => {
  const { all } = await collected({
    "1.rar": "Rar!\x1a\x07",
    "2.zip": "",
    "3.zip": await zipOf({}),
    "4/v1/run.sh": RUN,
    "4/v2/run.sh": RUN,
  });
  const reasons = [/RAR/, /damaged/, /No files/, /several solutions \(v1, v2\)/];
  expect(all.map(({ problem }) => problem)).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
});

test("what the grader cannot read is its own fault, not the student's", async () => {
  const { all } = await collected({ gone: { link: "nowhere" }, "newer/satladder.json": '{"version": 2}' });
  expect(all).toMatchObject([
    { graderFault: true },
    { graderFault: true, problem: expect.stringContaining("upgrade") },
  ]);
});

test("a download that was cut short is refused whole, so that no student is silently missing", async () => {
  const inner = await zipOf({ "run.sh": RUN });
  const zip = await zipOf({ "student001_11_101_a.zip": inner, "student002_12_102_a.zip": inner });
  const tar = tarOf({ "a/run.sh": RUN, "b/run.sh": RUN, "c/run.sh": "x".repeat(4000) });
  await expect(collected({ "submissions.zip": zip.subarray(0, -30) }, ["submissions.zip"])).rejects.toThrow(
    /damaged/,
  );
  await expect(collected({ "all.tar": tar.subarray(0, 3000) }, ["all.tar"])).rejects.toThrow(/damaged/);
});
