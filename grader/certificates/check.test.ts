import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseDimacs } from "../../shared/dimacs/parse.ts";
import { writeDimacsFile } from "../../shared/file-output.ts";
import { clausesOf, formulaFromClauses } from "../../shared/formula.ts";
import { INSTANCES, needInstances, needProgram, satladder, scratchFolder } from "../../test/support.ts";
import { generate } from "../instances/generators/generate.ts";
import { checkProof } from "./check.ts";
import { checkProofFile } from "./check-file.ts";
import { BinaryReader } from "./readers.ts";

const SQUARE_TEXT = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
const SQUARE = parseDimacs(SQUARE_TEXT);
const LRAT = "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n";
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

test.for([
  ["plain", "1 0\n0\n", "drat"],
  ["all on a line, with no final newline", "1 0 0", "drat"],
  ["comments, CRLF and a mark", "\ufeffc hi\r\n1 0\r\ns UNSATISFIABLE\r\n0\r\n", "drat"],
  ["UTF-16", Buffer.from("\ufeff1 0\r\n0\r\n", "utf16le"), "drat"],
  ["anything after the empty clause", "1 0\n0\nnonsense -", "drat"],
  ["an absent deletion first", "d 1 2 9 0\n1 0\n0\n", "drat"],
  ["repeats and a tautology", "2 -2 0\n1 1 0\n0\n", "drat"],
  ["one of two copies deleted", "2 1 0\nd 1 2 0\n1 0\n0\n", "drat"],
  ["a huge new variable by RAT", "2147483647 0\n-2147483647 1 0\n0\n", "drat"],
  ["binary", hex("61 02 00 61 00"), "binary-drat"],
  ['binary that starts like "d 1\\n"', hex("64 20 31 0a 00 61 02 00 61 00"), "binary-drat"],
  ["no final 0, once propagation refutes the formula", "2 0\n", "drat"],
  ["the same, with a needed clause deleted afterwards", "2 0\nd 1 -2 0\n", "drat"],
  ["the same in binary", hex("61 04 00"), "binary-drat"],
  ["binary DRAT whose first literal could be an id", hex("61 12 00 61 13 02 00 61 00"), "binary-drat"],
  ["binary LRAT", hex("61 0a 02 00 02 04 00 64 02 04 00 61 0c 00 0a 06 08 00"), "binary-lrat"],
  [
    "binary LRAT that starts with a deletion",
    hex("64 00 61 0a 02 00 02 04 00 61 0c 00 0a 06 08 00"),
    "binary-lrat",
  ],
  ["a comment that touches the 0", "1 0c note\n0c", "drat"],
  ["LRAT", LRAT, "lrat"],
  ["LRAT that starts with a deletion", `4 d 0\n${LRAT}`, "lrat"],
])("accepts: %s", ([, proof, format]) => {
  expect(checkProof(SQUARE, proof)).toMatchObject({ ok: true, format });
});

test.for([
  ["", "never adds the empty clause"],
  ["1 2 9 0\n", "never adds the empty clause"],
  ["d 1 2 0\n1 0\n", "line 2: the clause (1) does not follow"],
  ["5 1 0 1 2 0\n", "never adds the empty clause"],
  [hex("61 0a 02 00 02 00 61 0c 00 0a 06 08 00"), "step 1: the clause (1) does not follow"],
  [hex("61 0a 02 00 02 04 00 61 0c 00 0a 06"), "step 2: the proof is cut short"],
  ["1 0\n-1", "line 2: the proof is cut short"],
  ["c\n0\n", "line 2: the empty clause does not follow"],
  ["d 2 1 1 0\n1 0\n0\n", "line 2: the clause (1) does not follow"],
  ["1 d 2 0 0", "LRAT line"],
  ["1 0\n1 d 2 0\n0", "lacks its final 0"],
  ["1 x 0\n0\n", '"x" does not belong'],
  ["1 -0\n0\n", "minus sign"],
  ["4294967297 0\n0\n", "over the limit"],
  [hex("61 82 80 80 80 10 00 61 00"), "step 1: a number is over the limit"],
  [hex("61 01 00 61 00"), "variable 0"],
  [hex("61 02 00 62"), "step 2"],
  [hex("61 02 00 61"), "cut short"],
  ["5 1 0 1 0\n6 0 5 3 4 0\n", "line 1: the clause (1) does not follow"],
  ["5 1 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n", "hint 3 names no clause"],
  ["5 0 1 2 0\n", "hint 1 is not unit"],
  ["5 1 0 5 0\n", "hint 5 names no clause"],
  ["5 1 0 1 2 0\n5 0 5 3 4 0\n", "id 5 is in use"],
])("rejects %j", ([proof, reason]) => {
  expect(checkProof(SQUARE, proof)).toEqual({ ok: false, reason: expect.stringContaining(reason) });
});

test.for([
  ["a deleted unit", "1 0", "d 1 0\n-1 0\n0\n"],
  ["a deleted reason", "1 0 -1 2 0", "d -1 2 0\n-2 0\n0\n"],
  ["a deleted copy of a unit", "1 0 1 0", "d 1 0\n-1 0\n0\n"],
  ["RAT against an earlier lemma", "1 2 0", "3 0\n-3 0\n0\n"],
  ["a tautology taken for a unit", "1 -1 0", "1 0\n-1 0\n0\n"],
  ["an LRAT case left out", "1 2 0 1 3 0 -2 0", "4 -1 0 0\n5 0 4 3 1 0\n"],
  ["one LRAT case given twice", "1 2 0 1 3 0 -2 0 3 0", "5 -1 0 -2 4 -2 4 0\n6 0 5 3 1 0\n"],
])("a satisfiable formula is not refuted through %s", ([, formula, proof]) => {
  expect(checkProof(parseDimacs(formula), proof).reason).toContain("does not follow");
});

test("binary LRAT is told from DRAT though every list of hints starts with the byte of a deletion", () => {
  const formula = parseDimacs(`${"1 2 0\n".repeat(49)}1 0\n-1 0\n`);
  expect(checkProof(formula, hex("61 68 00 64 66 00"))).toMatchObject({ ok: true, format: "binary-lrat" });
});

test("LRAT is told after any amount of deletions or comments", () => {
  const binary = hex("61 0a 02 00 02 04 00 61 0c 00 0a 06 08 00");
  for (const start of [`64 ${"20 90 01".repeat(200_000)} 00`, "64 20 00".repeat(200_000)])
    expect(checkProof(SQUARE, Buffer.concat([hex(start), binary]))).toMatchObject({
      ok: true,
      format: "binary-lrat",
    });
  expect(checkProof(SQUARE, "c a comment\n".repeat(50_000) + LRAT)).toMatchObject({
    ok: true,
    format: "lrat",
  });
});

test("RAT is tried on the first literal only", () => {
  const formula = parseDimacs("1 5 6 0 1 5 -6 0 1 -5 6 0 1 -5 -6 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0 -1 -2 -3 0");
  // The new variable 9 stands for 1, and the refutation goes through it. (9 -1) is RAT on 9, and not on -1.
  const check = (lemma) => checkProof(formula, `-9 1 0\n${lemma} 0\n-9 2 0\n-9 0\n5 0\n0\n`);
  expect(check("9 -1")).toMatchObject({ ok: true, ratLemmas: 2 });
  expect(check("-1 9").reason).toContain("line 2: the clause (-1 9) does not follow");
});

test("a formula with the empty clause needs no proof", () => {
  expect(checkProof(formulaFromClauses([[1], []]), "").ok).toBe(true);
});

test("reads the binary format's published test vector, a byte at a time", () => {
  const steps = [];
  const take = (numbers, size, deleteAt) => steps.push([deleteAt === 0, ...numbers.subarray(0, size)]);
  const reader = new BinaryReader({ take, complete: false });
  for (const byte of hex("64 7f 83 80 01 00 61 82 02 ff 7f 00")) reader.push(Uint8Array.of(byte));
  expect(steps).toEqual([
    [true, -63, -8193],
    [false, 129, -8191],
  ]);
});

test("a stopped check is undecided, not a rejection", () => {
  expect(checkProof(SQUARE, "1 0\n0\n", { shouldStop: () => true })).toMatchObject({
    ok: false,
    undecided: true,
  });
});

test.for(["--binary", "--no-binary"])(
  "checks CaDiCaL's proof (%s), but not for a weaker formula",
  async (flag, context) => {
    const { formula } = generate({ family: "pigeonhole", parameters: { holes: 7 } });
    const cnf = join(scratchFolder(), "f.cnf");
    const proof = `${cnf}.drat`;
    writeDimacsFile(formula, cnf);
    expect(spawnSync(needProgram(context, "cadical"), [flag, cnf, proof]).status).toBe(20);
    expect(await checkProofFile(formula, proof)).toMatchObject({ ok: true });
    // Without any one of its clauses, the pigeonhole formula is satisfiable.
    for (const dropped of [0, 100, 203]) {
      const weaker = formulaFromClauses(clausesOf(formula).toSpliced(dropped, 1));
      expect((await checkProofFile(weaker, proof)).reason).toContain("does not follow");
    }
  },
);

test("accepts other tools' proofs, and rejects them when damaged", (context) => {
  needInstances(context);
  const folder = join(INSTANCES, "proofs");
  const names = readdirSync(folder).filter((name) => name.endsWith("rat"));
  expect(names.length).toBeGreaterThan(0);
  for (const name of names) {
    const formula = parseDimacs(readFileSync(join(folder, `${name.split(".")[0]}.cnf`)));
    const proof = readFileSync(join(folder, name));
    expect(checkProof(formula, proof), name).toMatchObject({ ok: true });
    expect(checkProof(formula, proof.subarray(0, proof.length >> 1)).ok, name).toBe(false);
    expect(checkProof(formula, "0\n").ok, name).toBe(false);
    const satisfiable = clausesOf(formula).map((clause) => [...clause, formula.variableCount + 1000]);
    expect(checkProof(formulaFromClauses(satisfiable), proof).ok, name).toBe(false);
  }
});

test("verify exits with 0, 2 or 1", () => {
  const cwd = scratchFolder();
  const files = {
    "unsat.cnf": SQUARE_TEXT,
    "sat.cnf": "p cnf 2 2\n-1 0\n1 2 0\n",
    "good.gz": gzipSync(LRAT),
    bad: "0\n",
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const verify = (line, input) => satladder(["verify", ...line.split(" ")], { cwd, input });
  expect(verify("unsat.cnf --proof good.gz")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("s VERIFIED"),
  });
  expect(verify("unsat.cnf --proof bad")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("s NOT VERIFIED"),
  });
  expect(verify("sat.cnf --model -", "SAT\n-1 2 0\n").status).toBe(0);
  expect(verify("sat.cnf --model -", "v 1 2 0")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("clause 1 (-1)"),
  });
  expect(verify("sat.cnf --model -", "s UNSATISFIABLE").status).toBe(2);
  expect(verify("sat.cnf --proof missing")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("missing: no such file"),
  });
  expect(verify("sat.cnf").status).toBe(1);
});
