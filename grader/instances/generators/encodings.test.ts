// Each encoding against the problem itself, solved by trying everything.
import fc from "fast-check";
import { expect, test } from "vitest";
import { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import { createContext } from "../../../shared/solver.ts";
import { cdcl } from "../../../stages/4-cdcl/stage.ts";
import { multiplier, prefixAdder, rippleAdder } from "./miter.ts";
import { encodeSchedule } from "./scheduling.ts";
import { encodeTimetable } from "./timetable.ts";

const settings = { seed: 1, numRuns: 150 };

function solveEncoding(encode) {
  const builder = new FormulaBuilder();
  const outputs = encode(builder);
  return { outputs, ...cdcl.solve(builder.build(), {}, createContext()) };
}

function fixedInputs(builder, bits) {
  const variables = builder.variables(bits.length);
  for (const [index, variable] of variables.entries()) builder.clause([bits[index] ? variable : -variable]);
  return variables;
}

test.for([
  ["the ripple adder", rippleAdder, (left, right) => left + right],
  ["the prefix adder", prefixAdder, (left, right) => left + right],
  ["the multiplier", multiplier, (left, right) => left * right],
])("%s computes what it should", ([, circuit, compute]) => {
  const numberOf = (bits) => bits.reduce((sum, bit, index) => sum + bit * 2 ** index, 0);
  const columns = fc.array(fc.tuple(fc.boolean(), fc.boolean()), { minLength: 2, maxLength: 11 });
  const property = fc.property(columns, (pairs) => {
    const inputs = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const { outputs, model } = solveEncoding((builder) =>
      circuit(builder, ...inputs.map((bits) => fixedInputs(builder, bits))),
    );
    expect(numberOf(outputs.map((literal) => model[Math.abs(literal)] * literal > 0))).toBe(
      compute(...inputs.map(numberOf)),
    );
  });
  fc.assert(property, { ...settings, numRuns: 50 });
});

test("a schedule exists at the best makespan, and not below it", () => {
  const best = ([job, ...rest], loads) =>
    job === undefined
      ? Math.max(...loads)
      : Math.min(...loads.map((load, at) => best(rest, loads.with(at, load + job))));
  const jobLists = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 7 });
  const property = fc.property(jobLists, fc.integer({ min: 1, max: 3 }), (jobs, machines) => {
    const optimum = best(jobs, Array(machines).fill(0));
    const statusAt = (deadline) =>
      solveEncoding((builder) => encodeSchedule(jobs, machines, deadline, builder)).status;
    expect([statusAt(optimum), statusAt(optimum - 1)]).toEqual(["SAT", "UNSAT"]);
  });
  fc.assert(property, settings);
});

test("a timetable's clauses are satisfiable exactly when its courses can be placed", () => {
  const school = { classes: 3, teachers: 3, rooms: 2, slots: 3 };
  const HOURS = {
    1: [[0], [1], [2]],
    2: [
      [0, 1],
      [0, 2],
      [1, 2],
    ],
    3: [[0, 1, 2]],
  };
  const canPlace = ([course, ...rest], taken) =>
    course === undefined ||
    HOURS[course.hours].some((slots) =>
      course.teachers.some((teacher) =>
        [0, 1].slice(course.smallestRoom).some((room) => {
          const needs = slots.flatMap((slot) => [
            `c${course.schoolClass} ${slot}`,
            `t${teacher} ${slot}`,
            `r${room} ${slot}`,
          ]);
          return needs.every((need) => !taken.includes(need)) && canPlace(rest, [...taken, ...needs]);
        }),
      ),
    );
  const course = fc.record({
    schoolClass: fc.nat(2),
    hours: fc.constantFrom(1, 1, 2, 3),
    teachers: fc.subarray([0, 1, 2], { minLength: 1, maxLength: 2 }),
    smallestRoom: fc.nat(1),
  });
  const property = fc.property(fc.array(course, { minLength: 2, maxLength: 4 }), (courses) => {
    const { status } = solveEncoding((builder) => encodeTimetable(courses, school, builder));
    expect(status).toBe(canPlace(courses, []) ? "SAT" : "UNSAT");
  });
  fc.assert(property, settings);
});
