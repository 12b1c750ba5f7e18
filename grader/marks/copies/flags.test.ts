import { expect, test } from "vitest";
import { packagePath } from "../../../shared/installation.ts";
import { STAGE_NAMES } from "../../../shared/solver.ts";
import { starterSources } from "../../exercises/cut.ts";
import { EXERCISES } from "../../exercises/exercises.ts";
import { readStudentFiles } from "../../exercises/sources.ts";
import { fingerprintsOf } from "./fingerprints.ts";
import { disguised, withoutComments } from "./fixtures/disguise.ts";
import { entryOf } from "./fixtures/entries.ts";
import { DISGUISED, SOLUTIONS } from "./fixtures/solutions.ts";
import { findFlags } from "./flags.ts";
import { referenceCode } from "./reference.ts";
import { GivenCode, usualFingerprints } from "./works.ts";

const knowledge = { given: new GivenCode(), usual: usualFingerprints() };
const ofStage = (stage) => EXERCISES.filter((each) => each.stage === stage);
const solution = (id) => SOLUTIONS.find((each) => each.id === id);
// The package's usual fingerprints owe nothing to these.
const OTHERS = Object.fromEntries(
  ["second", "third", "fourth"].map((name) => [
    name,
    readStudentFiles(packagePath(`grader/exercises/fixtures/${name}-solution`)),
  ]),
);

function flagged(members, exercises = EXERCISES) {
  const flags = findFlags(
    Object.entries(members).map(([id, files]) => entryOf(id, files)),
    { ...knowledge, exercises },
  );
  return [...flags].flatMap(([id, own]) => own.map((flag) => `${id} ${flag.kind} ${flag.with}`));
}

test("independent solutions, and workspaces with no work, are not flagged", () => {
  const blank = Object.fromEntries(starterSources());
  const guided = Object.fromEntries(SOLUTIONS.map(({ id, guided }) => [id, guided]));
  expect(flagged({ ...OTHERS, blank, empty: blank })).toEqual([]);
  expect(flagged({ ...guided, ...OTHERS })).toEqual([]);
  expect(flagged(Object.fromEntries(SOLUTIONS.map(({ id, open }) => [id, open])))).toEqual([]);
});

test.each(STAGE_NAMES)("copies of %s are flagged in a class of five, however they are disguised", (stage) => {
  // The second is the natural answer: all of it is usual.
  for (const source of [OTHERS.second, solution("02").guided]) {
    for (const copy of [source, withoutComments(source), disguised(source)]) {
      const members = {
        source,
        copy,
        third: OTHERS.third,
        fourth: OTHERS.fourth,
        last: disguised(referenceCode(EXERCISES)),
      };
      expect(flagged(members, ofStage(stage))).toEqual([
        "source similar copy",
        "copy similar source",
        "last reference-copy reference",
      ]);
    }
  }
});

test("copies that a model disguised are flagged", () => {
  for (const { source, stage, files } of DISGUISED.filter(({ isEdited }) => !isEdited)) {
    const members = source === "reference" ? {} : { [source]: solution(source)[stage ? "guided" : "open"] };
    expect(flagged({ ...members, copy: files }, ofStage(stage ?? "cdcl")).at(-1)).toMatch(
      new RegExp(`^copy .* ${source}$`),
    );
  }
});

test("a copy does not become common by being handed in often", () => {
  const many = (count, files) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`s${index}`, files]));
  const copiers = (members) =>
    new Set(flagged(members, ofStage("dpll")).map((line) => line.split(" ")[0])).size;
  expect(flagged(many(30, referenceCode(EXERCISES)), ofStage("dpll"))).toHaveLength(30);
  expect(copiers({ ...many(4, OTHERS.second), third: OTHERS.third })).toBe(4);
  expect(
    copiers({
      ...many(60, OTHERS.second),
      ...Object.fromEntries(SOLUTIONS.map(({ id, guided }) => [id, guided])),
    }),
  ).toBe(60);
});

test("only the exercises that are marked are looked at, and one of them can be enough", () => {
  const caughtUp = { ...OTHERS.third, ...referenceCode(ofStage("dpll")) };
  expect(
    flagged(
      { one: caughtUp, other: { ...caughtUp, ...OTHERS.fourth, ...referenceCode(ofStage("dpll")) } },
      ofStage("heuristics"),
    ),
  ).toEqual([]);
  const analyze = EXERCISES.filter(({ id }) => id === "analyze");
  const own = { ...OTHERS.third, ...referenceCode(analyze) };
  expect(flagged({ own }, ofStage("cdcl"))).toEqual(["own reference-copy reference"]);
  expect(
    flagged(
      { own },
      ofStage("cdcl").filter(({ id }) => id !== "analyze"),
    ),
  ).toEqual([]);
});

test("small exercises of the reference add up, and are traced to it and not to others who have it", () => {
  const named = (...ids) => EXERCISES.filter(({ id }) => ids.includes(id));
  const marked = named("pure-literals", "dpll-search");
  expect(flagged({ all: referenceCode(marked) }, marked)).toEqual(["all reference-copy reference"]);
  const stage = ofStage("heuristics");
  expect(flagged({ most: referenceCode(stage.slice(0, -1)) }, stage)).toEqual([
    "most reference-copy reference",
  ]);
  const members = { all: referenceCode(ofStage("dpll")), one: referenceCode(named("propagate")) };
  expect(flagged(members, ofStage("dpll"))).toEqual([
    "all reference-copy reference",
    "one reference-copy reference",
  ]);
});

test("code that most programs hold is no evidence, and a copy among them still is", () => {
  const library = { ...solution("11").open, ...solution("15").open, ...solution("04").open };
  const own = ["trail", "propagate", "search", "pure"].map((name) => ({
    "own.ts": OTHERS.third[`stages/1-dpll/${name}.ts`],
  }));
  own[0] = {
    "own.ts": OTHERS.third["stages/4-cdcl/analyze.ts"] + OTHERS.third["stages/5-portfolio/watcher.ts"],
  };
  const members = { ...own.map((files) => ({ ...library, ...files })), blank: library, empty: library };
  expect(flagged(members)).toEqual([]);
  expect(flagged({ ...members, copy: members[0] })).toEqual(["0 similar copy", "copy similar 0"]);
});

test.each([
  [
    "a.py",
    'def f(a: int, b) -> int:\n  """It adds."""\n  var = a + b  # the sum\n  return var * a - b[0] + 1_000',
    "#= \ndef g(x,sub):\n\tnew = (x +\n sub)\n\treturn new*x-sub[0]+1e3",
  ],
  [
    "a.rs",
    "fn f<'a>(v: &'a [u8]) { let c = 'x'; v[0] + v[1] + v[2] * c /* \" */ }",
    "fn g<'b>(w: &'b [u8])\n{\n let d = '\"'; // '\n w[0]+w[1]+w[2]*d }",
  ],
  ["a.hs", "f xs = [x | x <- xs, x > 0] ++ [1] -- keep", "g {- ys -} ys = [y | y <- ys, y > 0] ++ [1]"],
  ["a.ml", "let f x' = x' + x' * 2 - 3 / x' + 4 (* one *)", "(* two *) let g y' = y' + y' * 2 - 3 / y' + 4"],
  ["a.hs", "f xs ys = [x | x <- xs, x > 0] ++ ys", "f l l' = [c' | c' <- l, c' > 0] ++ l'"],
  [
    "a.cpp",
    "std::vector<int> v(n + 1, 0); std::swap(v[0], v[n]);",
    "using namespace std;\nvector<int> w(m + 1, 0);\n#if 0\nit's\n#endif\nswap(w[0], w[m]);",
  ],
  [
    "a.sh",
    'n=$((n + 1)); [ "$n" -gt 3 ] && echo "$a" | cut -f 1',
    `k=$((k + 1)); [ \${k} -gt 3 ] && echo $b | cut -f 1`,
  ],
  [
    "solve",
    "#!/usr/bin/env node\nfor (let i = 0; i < n; i++) s += a[i]; // sum",
    "#!/bin/node\nfor (var k = 0; k < m; k++) {\n t += b[k] }",
  ],
])("in %s, names, layout and comments change no fingerprint", (path, one, other) => {
  const hashes = (text) => fingerprintsOf(path, text).map(({ hash }) => hash);
  expect(hashes(one)).not.toEqual([]);
  expect(hashes(other)).toEqual(hashes(one));
  expect(hashes(other.replace("+", "-"))).not.toEqual(hashes(one));
});

test("a file that opens and never closes is read to its end", () => {
  for (const path of ["a.ts", "a.py", "a.c", "a.rb", "a.lua", "run.sh"])
    for (const part of ["/*", '"\\', "'", "(", "{ a: ", "import {", "new A<", "a: A<", " ", "->", "\n=pod"])
      expect(fingerprintsOf(path, part.repeat(20_000)).length).toBeLessThan(80_000);
});
