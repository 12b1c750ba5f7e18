import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { bundled } from "../test/bundled.ts";
import { scratchFolder } from "../test/support.ts";

const library = bundled("index.ts");
const { checkModel, createContext, FormulaBuilder, formulaFromClauses, IncrementalSolver, solve, UserError } =
  library;
const formula = formulaFromClauses([[1, 2]]);
const ODD = [
  undefined,
  null,
  0,
  1.5,
  Number.NaN,
  7n,
  true,
  "",
  Symbol("odd"),
  [],
  [1, 2],
  [null],
  [[null]],
  [Symbol("odd")],
  {},
  Object.create(null),
  new Set([1]),
  () => {},
  Promise.resolve(),
];

async function thrownBy(call) {
  try {
    const result = await call();
    await result?.next?.();
  } catch (error) {
    return error;
  }
}

function silenceWarnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn;
}

const missing = () => join(scratchFolder(), "missing");
const builder = () => {
  const made = new FormulaBuilder();
  made.variables(3);
  return made;
};
const method =
  (make, name) =>
  (...values) =>
    make()[name](...values);
/** Each function with arguments that are right. An object lists settings to spoil one by one. */
const SEARCH = {
  assumptions: [],
  signal: null,
  seconds: 9,
  ticks: 99,
  conflicts: 9,
  interrupted: null,
  seed: 1,
  options: {},
  onWarning: null,
};
const CALLS = {
  formulaFromClauses: [[[1]], 2],
  parseDimacs: ["1 0", { name: "a", onWarning: null, onCube: null }],
  dimacsText: [formula, ["a"]],
  checkModel: [formula, [0, 1, 1]],
  checkProof: [formula, "0", { format: "drat", shouldStop: null }],
  createContext: [{ seed: 1, seconds: 1, interrupted: null }],
  solve: [formula, { ...SEARCH, stage: 4, onProof: null, onTrace: null }],
  models: [formula, { ...SEARCH, over: [1] }],
  generate: [{ family: "pigeonhole", parameters: {}, seed: 1 }],
  readFormula: [missing, { signal: null }],
  checkProofFile: [formula, missing, { format: "drat" }],
  readResults: [missing],
  grade: [{ out: missing, assignment: missing, paths: [], suites: [], timeout: 1, due: null, stage: null }],
  compare: [{ out: missing, suites: [], solvers: [], seeds: 1, measure: "ticks" }],
};
const OTHERS = [
  ...["dpll", "cdcl", "portfolio"].map((name) => [
    `${name}.solve`,
    library[name].solve,
    [formula, { jobs: undefined }, createContext],
  ]),
  [
    "new IncrementalSolver",
    (...values) => new IncrementalSolver(...values),
    [formula, { seed: 1, options: {} }],
  ],
  ["addClause", method(() => new IncrementalSolver(), "addClause"), [[1]]],
  ["IncrementalSolver.solve", method(() => new IncrementalSolver(), "solve"), [[1], { seconds: 1 }]],
  ["new FormulaBuilder", (take) => new FormulaBuilder(take).clause("a"), [undefined]],
  ...[
    "variable",
    "variables",
    "clause",
    "require",
    "atMost",
    "atLeast",
    "exactly",
    "not",
    "and",
    "or",
    "xor",
    "implies",
    "iff",
    "read",
  ].map((name) => [`builder.${name}`, method(builder, name), [1, 2]]),
];

test("every function is in the list", () => {
  const functions = Object.keys(library).filter(
    (name) => /^[a-z]/.test(name) && typeof library[name] === "function",
  );
  expect(functions.sort()).toEqual(Object.keys(CALLS).sort());
});

test.each([...Object.entries(CALLS).map(([name, right]) => [name, library[name], right]), ...OTHERS])(
  "%s throws nothing but a UserError, or the file system's",
  async (name, call, right) => {
    silenceWarnings();
    const made = (value) => (typeof value === "function" ? value() : value);
    const isSettings = (value) => value?.constructor === Object && value !== formula;
    const values = () =>
      right.map((value) =>
        isSettings(value)
          ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, made(item)]))
          : made(value),
      );
    const errors = [];
    for (const [place, value] of right.entries()) {
      for (const key of [undefined, ...(isSettings(value) ? Object.keys(value) : [])]) {
        // Without its assignment, `grade` would have real work to do; and "" is the working folder.
        if (name === "grade" && key === "assignment") continue;
        for (const odd of ODD.filter((each) => key !== "out" || each !== "")) {
          const given = values();
          given[place] = key === undefined ? odd : { ...given[place], [key]: odd };
          errors.push(await thrownBy(() => call(...given)));
        }
      }
    }
    const expected = (error) =>
      error === undefined ||
      error instanceof UserError ||
      error.code === "ENOENT" ||
      error.name === "SearchStopped";
    expect(errors.filter((error) => !expected(error))).toEqual([]);
    expect(errors.some((error) => error instanceof UserError)).toBe(true);
  },
);

test.each([
  [() => formulaFromClauses([1, 2]), "clause 1 must be an array of literals, as in [[1, 2], [-1]], but is 1"],
  [() => formulaFromClauses([new Set([1])]), "but is an object of the kind Set"],
  [() => formulaFromClauses([["1"]]), 'the text "1" is not a literal'],
  [() => solve([[1, 2]]), "formulaFromClauses("],
  [() => solve(Promise.resolve(formula)), "needs an await"],
  [() => solve(formula, { signal: new AbortController() }), "controller.signal"],
  [() => checkModel(formula, [1, -2]), "model[1] must be 1 if variable 1 is true"],
  [() => builder().require(builder().atMost(1, 1, 2)), "they are demands"],
  [() => builder().iff(1, 2, 3), "iff takes two terms"],
  [() => new IncrementalSolver().addClause([1], [2]), "one clause at a time"],
  [() => createContext({ proof: {} }), "with the methods add and delete"],
  [() => builder().atMost(["a", "b"], 1), "which comes first"],
])("a common mistake is named: %s", async (call, message) => {
  expect(await thrownBy(call)).toMatchObject({
    name: "UserError",
    message: expect.stringContaining(message),
  });
});

test("an unknown setting, or another strategy's option, gets a warning and an answer", async () => {
  const warn = silenceWarnings();
  expect((await solve(formula, { asumptions: [-1] })).status).toBe("SAT");
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/no setting "asumptions".* assumptions/)]]);
  const onWarning = vi.fn();
  await solve(formula, { stage: "portfolio:barrier=false", timeout: 1, onWarning });
  expect(onWarning.mock.calls).toEqual([
    [expect.stringContaining('"timeout"')],
    [expect.stringContaining("barrier")],
  ]);
  expect(warn).toHaveBeenCalledTimes(1);
});

test("a formula and a model that went through JSON work as before", async () => {
  const copy = (value) => JSON.parse(JSON.stringify(value));
  const xor = copy(library.parseDimacs("-1 0\nx1 2 0\n"));
  const { model } = await solve(xor);
  expect([[...model].slice(1), checkModel(xor, copy(model))]).toEqual([[-1, 1], { ok: true }]);
});

test("a UserError of another bundle is one of this", async () => {
  expect(await thrownBy(() => bundled("solver.ts").formulaFromClauses([1]))).toBeInstanceOf(UserError);
  expect(new Error("other")).not.toBeInstanceOf(UserError);
  expect(new UserError("plain")).not.toBeInstanceOf(class extends UserError {});
});
