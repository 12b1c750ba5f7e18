import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bruteForce } from "../../test/support.ts";
import { clausesOf, formulaFromClauses } from "../formula.ts";
import { checkModel } from "../model.ts";
import { DimacsParser, parseDimacs } from "./parse.ts";
import { dimacsText } from "./write.ts";

const BODY = "1 2 0\n-1 3 0\n-2 -3 0\n";
const CLEAN = `p cnf 3 3\n${BODY}`;
const CLAUSES = [
  [1, 2],
  [-1, 3],
  [-2, -3],
];
const latin1 = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

function read(input, chunkSize = Number.POSITIVE_INFINITY) {
  const warnings = [];
  const parser = new DimacsParser({ name: "f.cnf", onWarning: (message) => warnings.push(message) });
  const bytes = Buffer.from(input);
  for (let at = 0; at < bytes.length; at += chunkSize) parser.push(bytes.subarray(at, at + chunkSize));
  const formula = parser.finish();
  return { formula, clauses: clausesOf(formula), warnings };
}

test.for([
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", `c a\r${CLEAN.replaceAll("\n", "\r")}`],
  ["tabs and blanks", `\n \t${CLEAN.replaceAll(" ", " \t ").replaceAll("\n", " \n\n")}`],
  ["no final newline", CLEAN.trim()],
  ["Ctrl-Z", `${CLEAN.trim()}\x1a`],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16LE", utf16(`\ufeffc 日本語\n${CLEAN}`)],
  ["UTF-16BE without a mark", utf16(CLEAN).swap16()],
  ["any bytes in a comment", latin1(`c \xff\0\x1a\xe9 % 0\n${CLEAN}`)],
  ["capitals and plus signs", "C a\nP CNF 3 3\n+1 +2 0\n-1 03 0\n-2 -3 0\n"],
  ["pasted characters", "p\u00a0cnf 3\u00a03\n1\u00a02 0\n\u22121 3\u202f0\n\u20132 \u20133 0\n"],
  ["pasted characters in Windows-1252", latin1("p cnf 3 3\n1\xa02 0\n\x961 3 0\n\x962 -3 0\n")],
  ["wrapped clauses", "p cnf 3 3\n1\n2\n0 -1 3 0 -2\n-3\n0\n"],
  ["comments anywhere", "c p cnf 9 9\nc---\np cnf 3 3 c note\n1 c 0\n2 0 c 7 0\n  c\n-1 3 0\n-2 -3 0\nc end"],
  ["a long comment", `c ${"-1".repeat(100_000)} 0\n${CLEAN}`],
  ["a comment that touches the 0", "p cnf 3 3c 9\n1 2 0c note 7\n-1 3 0c\n-2 -3 0C--9\n"],
  ["a % line", `${CLEAN}%\n0\nanything`],
])("%s: as a clean file", ([, input]) => {
  for (const chunkSize of [undefined, 4099, 601]) {
    const { formula, clauses, warnings } = read(input, chunkSize);
    expect([clauses, formula.variableCount, warnings]).toEqual([CLAUSES, 3, []]);
  }
});

test.for([
  [`${CLEAN}0\n`, "line 5: a lone 0"],
  [CLEAN.slice(0, -3), "line 4: the last clause lacks"],
  [CLEAN.replaceAll(" 0", ""), "line 2: lines lack"],
  ["p cnf 3 3\n1 2 0\n-1 3\n-2 -3 0\n", "line 3: lines lack"],
  [`p cnf 3 2\n${BODY}`, "line 4: the header declares 2 clauses, but the file has 3"],
  [`p cnf 2 3\n${BODY}`, "line 3: the header declares 2 variables"],
  [
    `p cnf 3 500000000\n${BODY}`,
    "line 1: the header declares 500000000 clauses, but the file has 3, so it may be cut",
  ],
  [BODY, "line 1: there is no"],
])("%j is read with one warning, and refused when strict", ([input, warning]) => {
  const { clauses, warnings } = read(input);
  expect(clauses).toEqual(CLAUSES);
  expect(warnings).toEqual([expect.stringContaining(`f.cnf, ${warning}`)]);
  expect(() => parseDimacs(input, { strict: true })).toThrow(warning);
});

test.for([
  ["p cnf 1 2\n0\n1 0\n", [[], [1]]],
  ["p cnf 1 2\n1 0\n0\n", [[1], []]],
  ["1 0\n0\n", [[1], []]],
  [
    "p cnf 2 2\n1 1 0\n2 -2 0\n",
    [
      [1, 1],
      [2, -2],
    ],
  ],
  ["p cnf 0 0", []],
  ["1 2\n-1\n", [[1, 2], [-1]]],
  ["p cnf 2 1\n1\n2\n", [[1, 2]]],
  // Its lines match the header, but only by chance: the file is cut short.
  ["p cnf 2 4\n1\n0\n2\n0\n", [[1], [2]]],
])("%j has exactly its clauses", ([input, expected]) => {
  expect(read(input).clauses).toEqual(expected);
});

test.for([
  ["", "empty"],
  ["c nothing\n", "empty"],
  ["p wcnf 2 1 9\n9 1 0\n", "MaxSAT"],
  ["c the form of 2022\n5 1 0\nh -1 0\n", "WCNF"],
  ["* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1 ;\n", "OPB"],
  ["* no counts\nmin: 1 x1 ;\n", "OPB"],
  ["+1 x1 +1 x2 >= 1;\n", "OPB"],
  ["p inccnf\n1 2 0\na -1 0\n", "p inccnf"],
  ["c new form\nh 1 2 0\n", "MaxSAT"],
  ["p cnf 2 1\ne 1 0\n1 0\n", "QDIMACS"],
  ["\n<!DOCTYPE html>", "HTML"],
  ["version https://git-lfs.github.com/spec/v1\n", "Git LFS"],
  [latin1("PK\x03\x04"), "zip"],
  [latin1("\x1f\x8b\x08"), "gzip"],
  ["p cnf 3 1\r\n\r\n1  2x 0", 'f.cnf, line 3, column 4: "2x"'],
  ["p cnf 3 1\n\u22121 1-2 0", 'line 2, column 4: "1-2"'],
  ["p cnf 3 1\n1 - 2 0", '"-"'],
  ["p cnf 3 1\n1 -0", '"-0"'],
  ["p cnf 3 1\n1 cat 0", '"cat"'],
  ["p cnf 3 1\n1 \x1b[0m 0", '"\\u{1b}[0m"'],
  ["p cnf 3\n1 0", "p cnf VARIABLES CLAUSES"],
  ["p cnf 3 1 0\n1 0", "p cnf VARIABLES CLAUSES"],
  [CLEAN + CLEAN, "line 5: a second header"],
  ["p cnf 3 2\nx1 2\n3 0\n", "line 2: this XOR line"],
  ["p cnf 33554433 1\n", "limit of 33554432"],
  ["p cnf 1 536870913\n", "limit of 536870912"],
  ["-33554433 0\n", "limit of 33554432"],
  ["4294967297 0\n", "limit of 33554432"],
  [`${"9".repeat(400)} 0\n`, "limit of 33554432"],
])("refuses %j", ([input, message]) => {
  expect(() => read(input)).toThrow(
    expect.objectContaining({ name: "UserError", message: expect.stringContaining(message) }),
  );
});

test("allocates by what it has read, not by the header's word", () => {
  const { literals, clauseStarts } = parseDimacs(`p cnf 2 500000000\n${"1 2 0\n".repeat(300_000)}`);
  for (const list of [literals, clauseStarts])
    expect(list.buffer.byteLength).toBeLessThanOrEqual(16 * list.byteLength);
});

describe("properties", () => {
  const literal = (most) => fc.integer({ min: -most, max: most }).filter((value) => value !== 0);
  const settings = { seed: 1, numRuns: 200 };

  test("what is written is read back, wherever the chunks end, and a mistake keeps its place", () => {
    const clauses = fc.array(fc.array(literal(2 ** 25)), { maxLength: 40, size: "max" });
    const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
    const property = fc.property(
      clauses,
      fc.integer({ min: 1, max: 40 }),
      lineEnd,
      (given, chunkSize, end) => {
        const text = dimacsText(formulaFromClauses(given), ["é ".repeat(200)]).replaceAll("\n", end);
        expect(read(text, chunkSize)).toMatchObject({ clauses: given, warnings: [] });
        expect(read(utf16(text), chunkSize).clauses).toEqual(given);
        expect(() => read(`${text}1 22 ?`, chunkSize)).toThrow(`line ${given.length + 3}, column 6`);
      },
    );
    fc.assert(property, settings);
  });

  test("the clauses of an XOR line hold exactly when its parity is odd", () => {
    const values = fc.array(fc.constantFrom(1, -1), { minLength: 5, maxLength: 5 });
    const property = fc.property(
      fc.array(literal(5), { maxLength: 10 }),
      values,
      fc.constantFrom("x", "x "),
      (xor, signs, x) => {
        const { formula, clauses, warnings } = read(`p cnf 5 1\n${x}${[...xor, 0].join(" ")}\n`);
        const odd = xor.filter((item) => signs[Math.abs(item) - 1] * item > 0).length % 2 === 1;
        const units = signs.map((sign, index) => [sign * (index + 1)]);
        expect(bruteForce([...units, ...clauses], formula.variableCount)).toBe(odd ? "SAT" : "UNSAT");
        expect(checkModel(formula, [0, ...signs]).ok).toBe(odd);
        expect([formula.ownVariableCount, formula.ownClauseCount, warnings]).toEqual([5, 0, []]);
      },
    );
    fc.assert(property, settings);
  });
});

test("an incremental file gives each cube with the number of clauses before it", () => {
  const cubes = [];
  const options = { strict: true, onCube: (...cube) => cubes.push(cube) };
  const formula = parseDimacs("c x\r\np inccnf\r\na 0\n1 2 0\na -1\n7 0 -2 0\n0\na 2 0", options);
  expect([clausesOf(formula), formula.variableCount]).toEqual([[[1, 2], [-2], []], 7]);
  expect(cubes).toEqual([
    [[], 0],
    [[-1, 7], 1],
    [[2], 3],
  ]);
  for (const cut of ["a 1", "a 1\na 2 0", "1\na 2 0"])
    expect(() => parseDimacs(`p inccnf\n${cut}`, options)).toThrow("lacks its final 0");
});
