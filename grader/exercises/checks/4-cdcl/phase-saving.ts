// Stage 4's decisions and their undoing.

import type { Random } from "../../../../shared/random.ts";
import { times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import { undoIsComplete } from "../../../referee/rules/common.ts";
import { phaseIsSaved } from "../../../referee/rules/decisions.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { trailCalls } from "../1-dpll/trail.ts";
import { type Check, type Fault, fault } from "../check.ts";
import { byCalls, type CallJudge, drillCheck } from "../drills.ts";
import { variablesFrom } from "../edge-formulas.ts";
import { between, growing, once, signedAtRandom } from "../inputs.ts";
import { ALL_SIZES, LONG_RUN, quantity, repeated, timed } from "../sizes.ts";

const RELEASED = {
  name: "freed-variables-return",
  statement: "A backtrack tells `state.order` of every variable that it frees, and names only variables.",
  hint: "Call `order.release` with the variable of each literal from the start of level + 1 on. Otherwise it never returns to the heap.",
};

const CHOICE = {
  name: "choice-follows-order-and-phases",
  statement: "`chooseLiteral` takes the variable of `order.next()`, with the sign of `phases.preferred`.",
  hint: "`preferred` gives TRUE or FALSE, which are 1 and −1, and takes `useTarget` as well.",
};

const UNDOES = {
  ...undoIsComplete,
  hint: "End with `trail.backtrack(level)`. The level may be the current one, whose successor has no start yet.",
};

const INCREMENTAL = {
  name: "undo-is-incremental",
  statement: "A backtrack takes time for the freed variables only.",
  hint: "They are on the trail from `trail.levelStarts[level + 1]` on.",
};

function phaseJudge({ variables: count, options }: Trial): CallJudge {
  const trail: number[] = [];
  const starts: number[] = [];
  const saved = new Map<number, number>();
  const targets = new Map<number, number>();
  const savedOf = (variable: number): number =>
    saved.get(variable) ?? (options.initialPhase ? variable : -variable);

  function backtrack(level: number, [reached, size, ...released]: number[]): Fault | undefined {
    const freed = trail.splice(starts.splice(level)[0] ?? trail.length);
    for (const literal of freed) saved.set(Math.abs(literal), literal);
    if (reached !== level || size !== trail.length)
      return fault(
        UNDOES,
        `The trail is left at level ${reached} with ${size} literals, and should be at level ${level} with ${trail.length}.`,
      );
    const variables = freed.map(Math.abs);
    // Releasing a variable that stays assigned does no harm: an order passes over those.
    const told = new Set(released);
    const missed = variables.find((each) => !told.has(each));
    if (
      missed === undefined &&
      released.every((each) => Number.isInteger(each) && each >= 1 && each <= count)
    )
      return undefined;
    const aside = missed === undefined ? "" : ` It leaves out ${missed}.`;
    return fault(
      RELEASED,
      `It frees [${showList(variables)}], and releases [${showList(released)}].${aside}`,
    );
  }

  return ([name, first, useTarget], next): Fault | undefined => {
    if (name === "decide") starts.push(trail.length);
    if (name === "decide" || name === "imply") trail.push(first);
    if (name === "target") targets.set(Math.abs(first), first);
    if (name === "backtrack") return backtrack(first, next());
    if (name === "saved") {
      const [value] = next();
      const expected = Math.sign(savedOf(first));
      // A variable that is still assigned will be saved again before anyone asks.
      if (value === expected || trail.includes(first) || trail.includes(-first)) return undefined;
      return fault(
        phaseIsSaved,
        `phases.saved[${first}] is ${value}, and should be ${expected} (${expected > 0 ? "TRUE" : "FALSE"}).`,
      );
    }
    if (name !== "choose") return undefined;
    const [[literal], expected] = [next(), (useTarget ? targets.get(first) : undefined) ?? savedOf(first)];
    return literal === expected
      ? undefined
      : fault(
          CHOICE,
          `It returns ${literal}, and should return ${expected}: the ${useTarget && targets.has(first) ? "target value, because useTarget is true" : "saved value"}.`,
        );
  };
}

function showCall([name, first, useTarget]: Call): string | undefined {
  if (name === "saved") return undefined;
  if (name === "choose") return `chooseLiteral(state, ${useTarget === 1}), when order.next() is ${first}`;
  if (name === "target") return `the target phase of ${Math.abs(first)} becomes ${first > 0}`;
  return name === "backtrack" ? `backtrack(state, ${first})` : `trail.${name}(${first})`;
}

function backtracks(random: Random, index: number): Partial<Trial> {
  const variables = 3 + (index >> 1);
  const looks = times(variables, (each): Call => ["saved", each + 1]);
  const calls = trailCalls(random, variables, 8 + 2 * index, ["backtrack"]).flatMap((call) =>
    call[0] === "backtrack" ? [call, ...(random.below(4) === 0 ? [call] : []), ...looks] : [call],
  );
  return { variables, calls, options: { initialPhase: index % 2 === 0 } };
}

function choices(random: Random, index: number): Partial<Trial> {
  const calls = times(6, (): Call[] => [
    ["choose", between(random, 1, 3), random.below(2)],
    ["target", signedAtRandom(random, between(random, 1, 3))],
  ]);
  return { variables: 3, calls: calls.flat(), options: { initialPhase: index % 2 === 0 } };
}

function deepThenShallow(): Partial<Trial> {
  const deep = times(1000, (index): Call => ["decide", index + 2]);
  const long = times(1000, (index): Call => ["imply", index + 1002]);
  const shallow = times(500, (): Call[] => [
    ["decide", -1],
    ["backtrack", 1000],
  ]);
  return {
    variables: 2001,
    calls: [
      ...deep,
      ...long,
      ...times(200, (): Call => ["backtrack", 1000]),
      ...shallow.flat(),
      ["saved", 1],
    ],
    options: { initialPhase: true },
  };
}

const DRILL = byCalls("phases", phaseJudge, showCall);

export const PHASE_CHECKS: Check[] = [
  drillCheck(DRILL, { name: "chooses a literal", ...growing(6, choices) }),
  drillCheck(DRILL, {
    name: "saves phases and releases variables",
    needs: ["trail"],
    ...growing(16, backtracks),
  }),
  drillCheck(DRILL, {
    name: "undoes a little of a long trail quickly",
    needs: ["trail"],
    ...once(deepThenShallow),
    cost: { rule: INCREMENTAL, units: () => 500 },
  }),
];

/** `how` assigns all the variables but the first two, against their initial phase. */
function undoneAtOnce(size: number, how: string): Partial<Trial> {
  const made = variablesFrom(3, size).map((variable): Call => [how, -variable]);
  const looks = [2, 3, size >> 1, size + 1, size + 2].flatMap((variable): Call[] => [
    ["saved", variable],
    ["choose", variable, 0],
  ]);
  const calls: Call[] = [["decide", -1], ["decide", -2], ...made, ["backtrack", 1], ...looks];
  return { variables: size + 2, calls, options: { initialPhase: true } };
}

export const PHASE_QUANTITIES = [
  timed(quantity(DRILL, "A backtrack over N levels", ALL_SIZES, (size) => undoneAtOnce(size, "decide"))),
  quantity(DRILL, "A level of N implied literals", ALL_SIZES, (size) => undoneAtOnce(size, "imply")),
  quantity(DRILL, "N decisions, each undone before the next", LONG_RUN, (size) => ({
    variables: 2,
    calls: [...repeated(size, ["choose", 2, 0], ["decide", -1], ["backtrack", 0]), ["saved", 1]],
    options: { initialPhase: true },
  })),
];
