import { expect, test } from "vitest";
import { cutSource, exerciseFiles, isStretch, packageSources, starterSources } from "./cut.ts";
import { EXERCISES } from "./exercises.ts";

const MARKED = `// Head.
import { one } from "./one.ts";
import {
  two,
} from "./two.ts";

/** Contract. */
export function sum(): number {
  // #region exercise sum
  return helper(one) + two;
  // #endregion
}

// #region solution
function helper(value: number): number {
  return value;
}
// #endregion
`;

test.each(["\n", "\r\n"])("a gap keeps its contract and markers, and a helper goes (%j)", (end) => {
  expect(cutSource("stages/1-dpll/sum.ts", MARKED.replaceAll("\n", end))).toBe(`// Head.
import { one } from "./one.ts";
import {
  two,
} from "./two.ts";
import { Unfinished } from "../../shared/unfinished.ts";

/** Contract. */
export function sum(): number {
  // #region exercise sum
  throw new Unfinished("sum");
  // #endregion
}
`);
});

test.each([
  ["// #region exercise sum", "// #region excercise sum", 9],
  ["// #region exercise sum", "//#region exercise sum", 9],
  ["// #region exercise sum", "/* #region exercise sum */", 9],
  ["// #region exercise sum", "// #region exercise", 9],
  ["  // #endregion\n", "", 13],
  ["}\n// #endregion", "}", 14],
])("a faulty marker is an error, not a leak: %j as %j", (from, to, line) => {
  expect(() => cutSource("stages/1-dpll/sum.ts", MARKED.replace(from, to))).toThrow(`sum.ts:${line}:`);
});

test("cutting the starter again changes nothing, as a kit does", () => {
  expect(starterSources(0, starterSources())).toEqual(starterSources());
});

test.each([0, 1, 2, 3, 4, 5])("with %i solved, just the later stages have gaps", (solved) => {
  const withGaps = [...starterSources(solved)].filter(([, text]) => text.includes("throw new Unfinished("));
  const stages = new Set(withGaps.map(([path]) => Number(path["stages/".length])));
  expect([...stages]).toEqual([1, 2, 3, 4, 5].slice(solved));
});

test("the marked gaps are the listed exercises, and no test is handed out", () => {
  const marked = [...exerciseFiles()].filter(([id]) => !isStretch(id));
  expect(Object.fromEntries(marked)).toEqual(
    Object.fromEntries(EXERCISES.map(({ id, file }) => [id, [file]])),
  );
  expect([...packageSources().keys()].filter((path) => /test|fixtures/.test(path))).toEqual([]);
});
