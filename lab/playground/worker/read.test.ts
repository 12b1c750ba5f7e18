import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { generate } from "../../../grader/instances/generators/generate.ts";
import { clausesOf } from "../../../shared/formula.ts";
import { read } from "./read.ts";

async function spelt(text: string) {
  const { formula, names, problems } = await read({ text });
  expect(problems.filter(({ isWarning }) => !isWarning)).toEqual([]);
  const name = (literal) => (literal < 0 ? "!" : "") + (names?.[Math.abs(literal)] ?? Math.abs(literal));
  return clausesOf(formula).map((clause) => clause.map(name).join(" "));
}

test.each([
  ["a | !b\nb", ["a !b", "b"]],
  ["(a | !b) & (b | c) & !c", ["a !b", "b c", "!c"]],
  ["(a ∨ ¬b) ∧\n(b ∨ c)\r\n∧ ~c", ["a !b", "b c", "!c"]],
  ["(a || -b) && (b \\/ c) /\\ (not c OR d)(e)", ["a !b", "b c", "!c d", "e"]],
  ["# note\nrain | !!wet // another\n\n% a third", ["rain wet"]],
  ["c | d\nc\np | cnf", ["c d", "c", "p cnf"]],
  ["c\n!c", ["c", "!c"]],
  ["1 | -2\nx2 | 3", ["x1 !x2", "x2 x3"]],
  ["is-red | grün | 雨 | x[1] | <b>x</b> | __proto__", ["is-red grün 雨 x[1] <b>x</b> __proto__"]],
  ["nothing | order | android", ["nothing order android"]],
  ["a ∣ b\n–a\n∼b\u200b ｜ ！x₁\n￢x1", ["a b", "!a", "!b !x1", "!x1"]],
  ["a & ()", ["a", ""]],
  ["c a | b is no clause here\np cnf 2 1\n1 -2 0", ["1 !2"]],
  ["c no header\n1 -2 0\n2 0", ["1 !2", "2"]],
])("%j is read", async (text, clauses) => {
  expect(await spelt(text)).toEqual(clauses);
});

test("variables are numbered in the alphabet's order", async () => {
  expect((await read({ text: "x10 | b\nx2 | A" })).names).toEqual(["", "A", "b", "x2", "x10"]);
});

test.each([
  ["a b", 'put | between "a"'],
  ["a |", "a name is missing at the end"],
  ["| a", "a name is missing before |"],
  ["a & b | c", "needs brackets"],
  ["a | b & c", "needs brackets"],
  ["(a & b) | c", "cannot hold &"],
  ["(a | b) | c", "cannot be part of another"],
  ["a | (b | c)", "no further brackets"],
  ["!(a | b)", "only a name can be negated"],
  ["(a | b", "a ) is missing"],
  ["a | b)", "closes nothing"],
  ["(a) b", "put & between"],
  ["a -> b", "write a -> b as !a | b"],
  ["a<->b", '"<->" has no place'],
  ["a,b", '"," has no place'],
  ["a+b", '"+" has no place'],
  ["a xor b", '"xor" has no place'],
  ["a | true", '"true" has no place'],
  ...["a.", "a'", "a⊃b", "⊥", "0", "\\lnot"].map((name) => [`b | ${name}`, "is not a name"]),
  ["a".repeat(33), "over 32 characters"],
])("%j is a mistake on its line", async (line, message) => {
  const { formula, problems } = await read({ text: `p | q\n${line}\nq\n${line}` });
  expect(formula).toBeUndefined();
  expect(problems).toEqual(
    [2, 4].map((number) => ({ line: number, message: expect.stringContaining(message) })),
  );
});

test("a mistake in DIMACS has its line, and so has a warning", async () => {
  expect((await read({ text: "p cnf 2 2\n1 2 0\n1 y 0\n" })).problems).toMatchObject([
    { line: 3, isWarning: false },
  ]);
  expect(await read({ text: "p cnf 2 1\n\n1 3 0\n" })).toMatchObject({
    problems: [{ line: 3, isWarning: true }],
    size: { variables: 3, clauses: 1 },
  });
});

test("a recipe gives the formula that generate does", async () => {
  const { formula, text } = await read({ recipe: "random:variables=20,seed=3" });
  expect(formula).toEqual(generate({ family: "random", parameters: { variables: 20 }, seed: 3 }).formula);
  expect((await read({ text })).formula).toEqual(formula);
});

test.each([
  [{ text: " \n" }, "no clauses yet"],
  [{ text: "p cnf 3000000 1\n1 0" }, "over 2,000,000 variables"],
  [{ recipe: "random:variables=9000000" }, "over 10,000,000 literals"],
  [{ recipe: "sudoku" }, "unknown family"],
  [{ file: new File([gzipSync("p cnf 1 1\n1 0\n")], "f.cnf.gz") }, "unpack it first"],
  [{ file: new File(["%PDF-1.4\n"], "f.pdf") }, "a PDF document"],
  [{ file: { size: 2 ** 27 } }, "over 64 MiB"],
])("%j is refused with its cause", async (source, message) => {
  const { formula, problems } = await read(source);
  expect(formula).toBeUndefined();
  expect(problems).toMatchObject([{ message: expect.stringContaining(message) }]);
});
