import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import {
  bruteForce,
  INSTANCES,
  needInstances,
  needProgram,
  satladder,
  scratchFolder,
} from "../../test/support.ts";
import { clausesOf } from "../formula.ts";
import { parseDimacs } from "./parse.ts";
import { readFormula } from "./read.ts";

const TEXT = `p cnf 60000 60000\n${Array.from({ length: 60_000 }, (_, index) => `${index + 1} -7 0\n`).join("")}`;

function fileOf(bytes) {
  const path = join(scratchFolder(), "formula.cnf");
  writeFileSync(path, bytes);
  return path;
}

test.for(["gzip", "xz", "bzip2", "lzma", "zstd"])(
  "%s: whole, in several streams, cut short and damaged",
  async (kind, context) => {
    const pack =
      kind === "gzip" ? gzipSync : (input) => execFileSync(needProgram(context, kind), ["-1"], { input });
    const whole = pack(TEXT);
    const padding = Buffer.alloc(kind === "xz" ? 8 : 0);
    const several = Buffer.concat([
      pack(TEXT.slice(0, 1001)),
      padding,
      pack(""),
      pack(TEXT.slice(1001)),
      padding,
    ]);
    const expected = Buffer.from(parseDimacs(TEXT).literals.buffer);
    for (const archive of [whole, several]) {
      const { literals } = await readFormula(fileOf(archive), { strict: true });
      expect(Buffer.from(literals.buffer).equals(expected)).toBe(true);
    }
    for (const cut of [
      whole.subarray(0, 9),
      whole.subarray(0, -1),
      several.subarray(0, several.length >> 1),
    ]) {
      await expect(readFormula(fileOf(cut))).rejects.toThrow(`this ${kind} archive is cut short`);
    }
    const damaged = Buffer.from(whole);
    damaged[damaged.length >> 1] ^= 0x55;
    await expect(readFormula(fileOf(damaged))).rejects.toMatchObject({ name: "UserError" });
    // A mistake inside an archive is the formula's, and leaves the decoder fit for the next file.
    await expect(readFormula(fileOf(pack(`oops\n${TEXT}`)))).rejects.toThrow("line 1, column 1");
    await expect(readFormula(fileOf(whole), { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: "ReadingStopped",
    });
    expect((await readFormula(fileOf(whole))).clauseCount).toBe(60_000);
  },
);

test("reads compressed standard input", () => {
  const run = satladder(["verify", "-", "--model", fileOf("7 0")], { input: gzipSync("p cnf 7 1\n7 0\n") });
  expect(run.stdout).toContain("s VERIFIED");
});

test("stops between chunks when asked", async () => {
  let asked = 0;
  await expect(readFormula(fileOf(TEXT), { shouldStop: () => ++asked > 1 })).rejects.toMatchObject({
    name: "ReadingStopped",
  });
});

test("stops while it waits on a silent pipe", async (context) => {
  const pipe = join(scratchFolder(), "pipe");
  execFileSync(needProgram(context, "mkfifo"), [pipe]);
  await expect(readFormula(pipe, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: "ReadingStopped",
  });
});

test("names a folder for what it is", async () => {
  await expect(readFormula(scratchFolder())).rejects.toThrow("this is a folder");
});

function rowsOf(suite) {
  const lines = readFileSync(join(INSTANCES, suite, "expected.tsv"), "utf8")
    .trimEnd()
    .split("\n");
  return lines.slice(1).map((line) => line.split("\t"));
}

test("every oddity gives its expected result", async (context) => {
  needInstances(context);
  for (const [file, status, forced, note] of rowsOf("oddities")) {
    const warnings = [];
    const reading = readFormula(join(INSTANCES, "oddities", file), {
      onWarning: (message) => warnings.push(message),
    });
    if (status === "ERROR") {
      const named = new RegExp(`: .*${note.split(" ").at(-1)}`);
      await expect(reading, file).rejects.toMatchObject({
        name: "UserError",
        message: expect.stringMatching(named),
      });
      continue;
    }
    const formula = await reading;
    const clauses = clausesOf(formula);
    expect([bruteForce(clauses, formula.variableCount), warnings.length > 0], file).toEqual([
      status,
      note === "warning",
    ]);
    for (const literal of forced.split(" ").filter(Boolean)) {
      expect(bruteForce([...clauses, [-literal]], formula.variableCount), file).toBe("UNSAT");
    }
  }
});

test("every SATLIB file has the clauses that it declares, none of them empty", async (context) => {
  needInstances(context);
  for (const [file] of rowsOf("satlib")) {
    const path = join(INSTANCES, "satlib", file);
    const declared = /^p\s+cnf\s+(\d+)\s+(\d+)/m.exec(readFileSync(path, "latin1")).slice(1).map(Number);
    const formula = await readFormula(path);
    expect([formula.variableCount, formula.clauseCount], file).toEqual(declared);
    expect(clausesOf(formula), file).not.toContainEqual([]);
  }
});

test.for(["dict=5000", "lc=0,lp=2,pb=0"])("lzma with the rare settings %s", async (settings, context) => {
  const archive = execFileSync(needProgram(context, "xz"), ["--format=lzma", `--lzma1=${settings}`], {
    input: TEXT,
  });
  expect((await readFormula(fileOf(archive), { strict: true })).clauseCount).toBe(60_000);
});
