import { expect, test } from "vitest";
import { parseSolverOutput } from "./solver-output.ts";

const SAT = { status: "SAT", model: Int8Array.of(0, -1, 1, 0) };
const json = (fields) => JSON.stringify({ Instance: "a.cnf", Time: "0.5", ...fields });

test.for([
  ["c hi\ns SATISFIABLE\nv 2\nc more\nv -1 0\n", SAT],
  ["s = 3\nv = 4\nv -1 2 2 0\r\ns SATISFIABLE\r\nc Result: fine\r\n", SAT],
  [Buffer.from("\ufeffs SATISFIABLE\r\nv -1 2 0\r\n", "utf16le"), SAT],
  ["s UNSATISFIABLE", { status: "UNSAT" }],
  ["s UNKNOWN\n", { status: "UNKNOWN" }],
  [`debug\n${json({ Solution: "1 False 2 true ", Result: "SAT" })}\n\n`, SAT],
  [`s UNSATISFIABLE\n${json({ Result: "SAT", Solution: "-1 2" })}`, SAT],
  [json({ Result: "UNSAT", Solution: "--" }), { status: "UNSAT" }],
  [json({ Result: "--" }), { status: "UNKNOWN" }],
  ["Instance: a b.cnf Time: 0.37 Result: SAT 1 false 2 true", SAT],
  ["Instance: a.cnf Time: 0.37 Result: SAT Solution: 1 false 2 true", SAT],
  ["Instance: a.cnf Time: 0.37 Result: UNSAT", { status: "UNSAT" }],
])("reads %j", ([output, expected]) => {
  expect(parseSolverOutput(output, 3)).toEqual(expected);
  expect(parseSolverOutput(output, 3, { lenient: true })).toEqual(expected);
});

test.for([
  ["", "no output"],
  ["UNSATISFIABLE\n", 'no "s" line'],
  ["s SAT\nv 1 0\n", 'must be "s SATISFIABLE"'],
  ["s SATISFIABLE\ns UNSATISFIABLE\n", "exactly one"],
  [json({ Result: true }), "the Result is true"],
  ["Instance: a.cnf Time: 1 Result: ?", 'the Result is "?"'],
  [json({ Result: "UNSAT" }).slice(1), 'must start with "{"'],
  ["{'Result': 'UNSAT'}", "not valid JSON"],
  [`${json({ Result: "UNSAT" })}\ndone`, "on the last line"],
])("calls %j malformed", ([output, problem]) => {
  expect(parseSolverOutput(output, 3)).toEqual({
    status: "MALFORMED",
    problem: expect.stringContaining(problem),
  });
});

test.for([
  ["s SATISFIABLE\n", 'no "v" line'],
  ["s SATISFIABLE\nv 1 2", "does not end in 0"],
  ["s SATISFIABLE\nv 1 0 2 0", "after its closing 0"],
  ["s SATISFIABLE\nv 1 -1 0", "both true and false"],
  ["s SATISFIABLE\nv 4294967297 0", "from 1 to 3"],
  ["s SATISFIABLE\nv 1e0 0", "not a literal"],
  [json({ Result: "SAT" }), "no Solution"],
  [json({ Result: "SAT", Solution: "1 true 1 false" }), "both true and false"],
  [json({ Result: "SAT", Solution: "1 true 2" }), "not a variable and true or false"],
])("%j claims SAT without a usable model", ([output, problem]) => {
  expect(parseSolverOutput(output, 3)).toEqual({ status: "SAT", problem: expect.stringContaining(problem) });
});

test.for([
  ["SAT\n-1 2 0\n", SAT],
  ["-1 2", SAT],
  ["c mine\n-1\n2\n0\n", SAT],
  ["[-1, 2]", SAT],
  ["v -1 2 0", SAT],
  ["1 false 2 true", SAT],
  [JSON.stringify({ Result: "SAT", Solution: "1 false 2 true" }, null, 2), SAT],
  ["restarts : 1\n\nUNSATISFIABLE\n", { status: "UNSAT" }],
  ["INDET\n", { status: "UNKNOWN" }],
])("reads %j only when lenient", ([output, expected]) => {
  expect(parseSolverOutput(output, 3, { lenient: true })).toEqual(expected);
  expect(parseSolverOutput(output, 3).status).toBe("MALFORMED");
});
