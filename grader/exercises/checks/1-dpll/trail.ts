// Stage 1's trail, against a list of levels.

import type { Random } from "../../../../shared/random.ts";
import { times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import { undoIsComplete } from "../../../referee/rules/common.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault } from "../check.ts";
import { byCalls, type CallJudge, drillCheck, perCall } from "../drills.ts";
import { allLiterals, growing, once, randomClause } from "../inputs.ts";
import { ALL_SIZES, LONG_RUN, quantity, repeated, timed } from "../sizes.ts";

const RECORDS = {
  name: "trail-records-assignments",
  statement:
    "Each assignment sets both of its literals' values, notes its level and reason, and joins the trail.",
  hint: "`values` is by literal, but `levels` and `reasons` are by variable. Level n starts at `levelStarts[n]`, with n from 1.",
};

const REWINDS = {
  name: "propagation-index-is-rewound",
  statement: "After a backtrack, `propagated` is at most `size`, and is never moved forward.",
  hint: "If it points past the end, propagation passes over the next literals to be assigned. If it was lower already, the literals after it still wait their turn.",
};

const INCREMENTAL = {
  name: "undo-is-incremental",
  statement: "An assignment takes constant time, and a backtrack takes time for the freed literals only.",
  hint: "`levelStarts` tells where the undone part of the trail begins, so there is nothing to search for.",
};

interface Entry {
  literal: number;
  level: number;
  reason: number;
}

function differs(what: string, actual: number[], expected: number[]): string | undefined {
  const place = expected.findIndex((each, index) => each !== actual[index]);
  if (place < 0 && actual.length === expected.length) return undefined;
  // Long lists are shown cut short.
  if (place >= 16)
    return `${what} should have ${expected[place]} in place ${place + 1}, not ${actual[place]}.`;
  return `${what} should be [${showList(expected)}], not [${showList(actual)}].`;
}

function wrongValue(trial: Trial, entries: Entry[], values: number[]): string | undefined {
  const truths = new Set(entries.map(({ literal }) => literal));
  const name = (value: number): string => ({ 1: "TRUE", 0: "FREE", "-1": "FALSE" })[value] ?? String(value);
  for (const [index, literal] of allLiterals(trial.variables).entries()) {
    const expected = truths.has(literal) ? 1 : truths.has(-literal) ? -1 : 0;
    if (values[index + 2] !== expected)
      return `The literal ${literal} is ${name(values[index + 2])}, and should be ${name(expected)}.`;
  }
  return undefined;
}

function trailJudge(trial: Trial): CallJudge {
  const entries: Entry[] = [];
  const starts: number[] = [];
  let propagated = 0;
  let backtracked = false;

  function look(next: () => number[]): Fault | undefined {
    const [[size, level, index], literals, values, levels, reasons, levelStarts] = times(6, next);
    const column = (field: keyof Entry): number[] => entries.map((entry) => entry[field]);
    const problem =
      wrongValue(trial, entries, values) ??
      differs("[size level]", [size, level], [entries.length, starts.length]) ??
      differs("The trail's literals", literals, column("literal")) ??
      differs("Their levels", levels, column("level")) ??
      differs("Their reasons", reasons, column("reason")) ??
      differs(`levelStarts[1 … ${level}]`, levelStarts, starts);
    if (problem !== undefined) return fault(backtracked ? undoIsComplete : RECORDS, problem);
    return index === propagated
      ? undefined
      : fault(REWINDS, `With ${size} on the trail, propagated is ${index} and should be ${propagated}.`);
  }

  return ([name, first, reason = 0], next): Fault | undefined => {
    if (name === "look") return look(next);
    backtracked = name === "backtrack";
    if (name === "propagated") propagated = first;
    else if (name === "backtrack") {
      entries.length = starts.splice(first)[0];
      if (propagated > entries.length) propagated = entries.length;
    } else {
      if (name === "decide") starts.push(entries.length);
      entries.push({ literal: first, level: starts.length, reason });
    }
    return undefined;
  };
}

function showCall([name, first, reason]: Call): string | undefined {
  if (name === "look") return undefined;
  return name === "propagated"
    ? `trail.propagated = ${first}`
    : `trail.${name}(${first}${reason ? `, reason ${reason}` : ""})`;
}

/** Random decisions and implications, with the other kinds of call that are asked for. */
export function trailCalls(random: Random, variables: number, count: number, extras: string[]): Call[] {
  const levels: number[][] = [[]];
  const calls: Call[] = [];
  for (let tries = 0; tries < count; tries++) {
    const name = ["decide", "imply", "imply", "decide", ...extras][random.below(4 + extras.length)];
    const assigned = levels.flat();
    const [literal] = randomClause(random, variables, variables).filter(
      (each) => !assigned.includes(Math.abs(each)),
    );
    if (name === "propagated")
      calls.push([name, random.boolean() ? assigned.length : random.below(assigned.length)]);
    else if (name === "backtrack" && levels.length > 1) {
      levels.length = 1 + random.below(levels.length - 1);
      calls.push([name, levels.length - 1]);
    } else if (name !== "backtrack" && literal !== undefined) {
      if (name === "decide") levels.push([]);
      levels[levels.length - 1].push(Math.abs(literal));
      calls.push(name === "decide" ? [name, literal] : [name, literal, 4 + 8 * random.below(12)]);
    }
  }
  return calls;
}

export const TRAIL = byCalls("trail", trailJudge, showCall);

function scripts(name: string, extras: string[]): Check {
  const trials = growing(20, (random, index) => {
    const variables = 3 + (index >> 1);
    const calls = trailCalls(random, variables, 5 + 2 * index, extras);
    return { variables, calls: calls.flatMap((call): Call[] => [call, ["look"]]) };
  });
  return drillCheck(TRAIL, { name, ...trials });
}

const DEEP = 2000;

function deepThenShallow(): Partial<Trial> {
  const deep = times(DEEP, (index): Call => (index % 2 ? ["decide", index + 3] : ["imply", index + 3, 4]));
  const shallow = times(DEEP / 2, (): Call[] => [
    ["decide", 1],
    ["imply", -2, 4],
    ["backtrack", DEEP / 2],
  ]);
  return { variables: DEEP + 2, calls: [...deep, ...shallow.flat(), ["look"]] };
}

export const TRAIL_CHECKS: Check[] = [
  scripts("records assignments", []),
  scripts("undoes levels", ["backtrack"]),
  scripts("rewinds propagation", ["backtrack", "propagated"]),
  drillCheck(TRAIL, {
    name: "undoes a little of a long trail quickly",
    ...once(deepThenShallow),
    cost: perCall(INCREMENTAL),
  }),
];

const LARGEST_CLAUSE = 2 ** 31 - 1;

/** The last level implies a literal, by a reason from the far end of the arena. */
function manyLevels(size: number): Partial<Trial> {
  const decisions = times(size, (index): Call => ["decide", index % 2 === 0 ? index + 1 : -index - 1]);
  const last: Call[] = [
    ["imply", -size - 1, LARGEST_CLAUSE - size],
    ["decide", size + 2],
    ["propagated", size + 2],
  ];
  return {
    variables: size + 2,
    calls: [...decisions, ...last, ["look"], ["backtrack", size], ["look"], ["backtrack", 1], ["look"]],
  };
}

function longLevel(size: number): Partial<Trial> {
  const implied = times(size, (index): Call => ["imply", index + 3, 4 + 8 * index]);
  const calls: Call[] = [
    ["decide", 1],
    ["decide", 2],
    ...implied,
    ["propagated", size],
    ["backtrack", 1],
    ["look"],
  ];
  return { variables: size + 2, calls };
}

export const TRAIL_QUANTITIES = [
  timed(quantity(TRAIL, "N levels", ALL_SIZES, manyLevels)),
  timed(quantity(TRAIL, "A level of N implied literals", ALL_SIZES, longLevel)),
  quantity(TRAIL, "N decisions, each undone before the next", LONG_RUN, (size) => ({
    variables: 3,
    calls: [
      ["decide", 1],
      ...repeated(size, ["decide", 2], ["imply", -3, 4], ["backtrack", 1]),
      ["decide", 3],
      ["look"],
    ],
  })),
];
