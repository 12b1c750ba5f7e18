import fc from "fast-check";
import { expect, test } from "vitest";
import { parseProgramOutput } from "./program-output.ts";

const read = (output) => parseProgramOutput(output, 4);
const MODEL = { status: "SAT", model: Int8Array.of(0, -1, 1, 1, -1) };
const DEBUG = [
  "SAT solver v1.0",
  "checking whether the formula is sat",
  "unsat clauses remaining: 3",
  "sat: 2",
  "unsat = 0",
  "Satisfiable? False",
  "c UNSAT",
  "Decisions: 3",
  "Assignments: 2",
  "Solution time: 3",
  "4 variables, 9 clauses",
  "0.013",
  "s = 3",
  "v = 4",
];

const WITH_MODEL = [
  "SAT\n-1 2 3 -4",
  "sat\n-1 2 3 -4 0",
  "Satisfiable.\n-1 2\n3 -4\n0",
  "SATISFIABLE -1 +2 +3 -4",
  "SAT: [-1, 2, 3, -4]",
  "SAT\nModel:\n2\n-1\n3\n-4",
  "SAT\n[\n-1,\n2,\n3,\n-4\n]",
  "SAT\nv -1 2\nc so far\nv 3 -4",
  "SAT\nv -1 2\n3 -4 0",
  "s SATISFIABLE\nv -1 2 3 -4",
  "s SATISFIABLE\n[-1, 2, 3, -4]",
  "s SAT\nv -1 2\ntime: 1\nv 3 -4 0",
  "sat\n1=false 2=true 3=True 4=FALSE",
  "SAT\n1 = 0\n2 = 1\n3 = 1\n4 = 0",
  "SAT\nx1 -> F, x2 -> T, x3 -> T, x4 -> F",
  "SAT\n1 false 2 true 3 true 4 false",
  "SAT\n[(1, False), (2, True), (3, True), (4, False)]",
  "SAT\n[False, True, True, False]",
  "RESULT:SAT\nASSIGNMENT:1=0 2=1 3=1 4=0",
  "Result: SAT\nSolution: -1 2 3 -4",
  "Satisfiable with assignment: {1: False, 2: True, 3: True, 4: False}",
  "SAT\nTime: 2 s\nSatisfying assignment: ~1 2 3 ~4",
  "SAT\n2\n-1 2 3 -4\n3\n17 40",
  "SAT (0.02 s)\n-1 2 3 -4 0 in 2 ms",
  "\x1b[32mSAT\x1b[0m\n-1\t2\t3\t-4",
  "-1 2 3 -4\nSAT",
  "-1 2 3 -4\nTime: 0.1\nSAT",
  "1=false\n2=true\n3=true\n4=false\nSAT",
  "Status: SAT\nAssignment (4 variables): -1 2 3 -4",
  "a.cnf: SAT\nThe assignment that the solver has found for this formula is: -1 2 3 -4",
  "SAT\ndefaultdict(<class 'bool'>, {1: False, 2: True, 3: True, 4: False})",
  "SAT\n[None, False, True, True, False]",
  "SAT\n[0, -1, 2, 3, -4]",
  "SAT\n-1 1 1 -1",
  "SAT\n1 0\n2 1\n3 1\n4 0",
  "SAT\nx[1] = 0, x[2] = 1, x[3] = 1, x[4] = 0",
  "SAT\n1 is False\n2 is True\n3 is True\n4 is False",
  "SAT\n[np.int64(-1), np.int64(2), np.int64(3), np.int64(-4)]",
  "1 2\nunsat (level 2)\nsat\nSAT\n-1 2 3 -4",
  'done {1: 2}{"Solution": "1 false 2 true 3 true 4 false", "Result": "SAT"}',
  'c 12 conflicts{"Result": "SAT", "Solution": "-1 2 3 -4"}',
  '{"Solution": {"1": false, "2": true, "3": true, "4": false}, "Result": "SAT"}',
];
const WITHOUT_MODEL = [
  "SAT",
  "s SATISFIABLE",
  "1 2 0\nv 3\nsatisfiable",
  "SAT\n1234",
  "SAT\nModel: None",
  "SAT\nVariables: [1, 2, 3, 4]",
  "Instance: a.cnf Time: 1 Result: SAT",
  '{"Result": "SAT", "Solution": "--"}',
];
const UNSAT = [
  "UNSAT",
  "unsatisfiable!",
  "Unsat in 3 ms",
  "RESULT:UNSAT",
  'sat? {"Result": "UNSAT"}',
  "UNSAT\n0",
  "UNSAT {}",
  "UNSAT None",
];

test.for([
  ...WITH_MODEL.map((output) => [output, MODEL]),
  ...WITHOUT_MODEL.map((output) => [output, { status: "SAT" }]),
  ...UNSAT.map((output) => [output, { status: "UNSAT" }]),
  ["unsat (level 2)\nUNKNOWN", { status: "UNKNOWN" }],
  ["SAT\n2=true 3=None", { status: "SAT", model: Int8Array.of(0, 0, 1, 0, 0) }],
])("reads %j, whatever is printed around it", ([output, expected]) => {
  expect(read(output)).toEqual(expected);
  const noise = fc.array(fc.constantFrom(...DEBUG), { maxLength: 3 });
  fc.assert(
    fc.property(noise, noise, fc.constantFrom("\n", "\r\n"), (before, after, ending) => {
      expect(read([...before, ...output.split("\n"), ...after, ""].join(ending))).toEqual(expected);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.for([
  ["SAT\nUNSAT", "both answers"],
  ["unsat\nsat\n-1 2 3 -4", "both answers"],
  ["s SATISFIABLE\ns UNSATISFIABLE", "both answers"],
  ["UNSAT\ns SATISFIABLE", "both answers"],
  ['UNSAT\n{"Result": "SAT"}', "both answers"],
  ['{"Result": "SAT"}{"Result": "UNSAT"}', "not valid JSON"],
  ["SAT UNSAT", "no line of SAT or UNSAT"],
  ["UNSAT or SAT", "no line of SAT or UNSAT"],
  ["not satisfiable", "no line of SAT or UNSAT"],
  ["-1 2 3 -4", "no line of SAT or UNSAT"],
  [DEBUG.join("\n"), "no line of SAT or UNSAT"],
])("%j is no answer", ([output, problem]) => {
  expect(read(output)).toEqual({ status: "MALFORMED", problem: expect.stringContaining(problem) });
});

test.for([
  ["SAT\n1 -1", "both true and false"],
  ["SAT\n1 2 9", "from 1 to 4"],
  ["SAT\n0=true 1=true", "from 1 to 4"],
  ["SAT\n1 0 2 0", "after its closing 0"],
  ["SAT\n1=maybe 2=maybe", "no model can be read"],
  ["SAT\nModel: A B ~C", "no model can be read"],
  ["s SATISFIABLE\nv 1e0 0", "no model can be read"],
  ["v 1 -1 0\ns SATISFIABLE", "both true and false"],
  ['{"Result": "SAT", "Solution": "anything"}', "no model can be read"],
])("the broken model of %j does not pass for none", ([output, problem]) => {
  expect(read(output)).toEqual({ status: "SAT", problem: expect.stringContaining(problem) });
});
