// Stage 4's VSIDS and VMTF, against their definitions.

import type { Random } from "../../../../shared/random.ts";
import { sample, times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import { ActivityRanking, betterThan, QueueRanking } from "../../../referee/ranking.ts";
import { decisionFollowsActivity, decisionFollowsQueue } from "../../../referee/rules/decisions.ts";
import { showScore } from "../../../referee/scores.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault, type Options } from "../check.ts";
import { byCalls, type CallJudge, drillCheck } from "../drills.ts";
import { variablesFrom } from "../edge-formulas.ts";
import { between, growing, once } from "../inputs.ts";
import { ALL_SIZES, AWKWARD, LONG_RUN, quantity, repeated, UP_TO_LARGE } from "../sizes.ts";
import { quickCalls } from "./heap.ts";

const RETURNS = {
  name: "freed-variables-return",
  statement: "Every free variable is in the heap.",
  hint: "`release` puts a variable back unless it is there already. `next` pops only assigned variables, and leaves the one that it returns.",
};

const DECAYS = {
  name: "activities-decay",
  statement: "Each conflict adds the increment to its variables, and then the increment grows by 1 / decay.",
  hint: "Grow the increment once for each call of `bump`, not once for each variable.",
};

const RESCALED = {
  name: "activities-are-rescaled",
  statement: "Once the increment passes RESCALE_LIMIT, it and all activities are divided by that limit.",
  hint: "Divide every activity, of assigned variables and those that were not bumped too, and the increment, all by the same number. Without that they reach Infinity, where all variables tie.",
};

const RESCALE_LIMIT = 1e100;

function largestOf(numbers: number[]): number {
  return numbers.reduce((one, other) => Math.max(one, other), 0);
}

function judgeActivities(ranking: ActivityRanking, ranks: number[]): Fault | undefined {
  const largest = largestOf(ranks);
  if (!(largest < 1e105)) return fault(RESCALED, `An activity has reached ${largest}.`);
  const expected = [...ranking.activities.subarray(1)];
  const shares = [ranks, expected].map((all) => {
    const highest = largestOf(all) || 1;
    return all.map((each) => each / highest);
  });
  const wrong = expected.findIndex((_, index) => !(Math.abs(shares[0][index] - shares[1][index]) < 1e-9));
  if (wrong < 0) return undefined;
  const [own, due] = shares.map((all) => showScore(all[wrong]));
  return fault(
    DECAYS,
    `Variable ${wrong + 1} has ${own} times the highest activity, and should have ${due} times.`,
  );
}

function orderJudge({ variables, options }: Trial): CallJudge {
  const all = times(variables, (index) => index + 1);
  const ranking =
    options.decision === "vsids"
      ? new ActivityRanking(variables, Number(options.decay))
      : new QueueRanking(all);
  const free = new Set(all);

  let bumps = 0;

  function unseen([name, ...given]: Call): void {
    if (name === "bump") {
      ranking.bump(given);
      bumps++;
    }
    for (const variable of name === "assign" ? given : []) free.delete(variable);
    for (const variable of name === "release" ? given : []) free.add(variable);
  }

  function judge([name]: Call, row: number[]): Fault | undefined {
    if (name === "ranks") return judgeActivities(ranking as ActivityRanking, row);
    const absent = name === "heap" ? row.find((variable) => free.has(variable)) : undefined;
    if (absent !== undefined) return fault(RETURNS, `Variable ${absent} is free, but is not in the heap.`);
    if (name !== "next") return undefined;
    const [chosen] = row;
    const rule = ranking instanceof QueueRanking ? decisionFollowsQueue : decisionFollowsActivity;
    if (!free.has(chosen)) return fault(rule, `next() is ${chosen}, which is not a free variable.`);
    const better = betterThan(ranking, chosen, [...free]);
    if (better === undefined) return undefined;
    const why =
      ranking instanceof QueueRanking
        ? `ahead of it: the queue should be [${showList(ranking.queue)}], front first`
        : `more active: ${showScore(ranking.activities[better])} against ${showScore(ranking.activities[chosen])}, where the latest bump counts as 1`;
    return fault(rule, `next() is ${chosen}, but ${better} is free and ${why}.`);
  }

  function judgeCall(call: Call, next: () => number[]): Fault | undefined {
    unseen(call);
    const found = judge(call, next());
    // The drills that stop short of a rescaling come first, so a fault after one is a fault of it.
    const firstRescaling = Math.ceil(Math.log(RESCALE_LIMIT) / -Math.log(Number(options.decay)));
    if (found === undefined || found.rule === RESCALED || !(bumps >= firstRescaling)) return found;
    return fault(
      RESCALED,
      `The increment first passes the limit at bump ${firstRescaling}, and this is after bump ${bumps}. ${found.detail}`,
    );
  }
  // Only activities remember how often the same variables were bumped.
  return options.decision === "vsids" ? Object.assign(judgeCall, { unseen }) : judgeCall;
}

function showOrderCall([name, ...given]: Call): string | undefined {
  if (name === "age") return "(a billion bumps go by)";
  if (name === "assign") return `(assigned: ${showList(given)})`;
  return { next: "next()", bump: `bump(${showList(given)})`, release: `release each of ${showList(given)}` }[
    name
  ];
}

/** Rounds as in a search: variables are assigned, some of the assigned are bumped, and some are released. */
function orderCalls(random: Random, variables: number, rounds: number, batch: number, looks: Call[]): Call[] {
  const some = (from: number[], count: number): number[] =>
    sample(random, Math.min(count, from.length), from.length).map((index) => from[index]);
  const all = times(variables, (index) => index + 1);
  const assigned = new Set<number>();
  const calls: Call[] = [];
  for (let round = 0; round < rounds; round++) {
    const fresh = some(all, between(random, 1, batch)).filter((variable) => !assigned.has(variable));
    for (const variable of fresh) assigned.add(variable);
    if (fresh.length > 0) calls.push(["assign", ...fresh]);
    if (assigned.size < variables) calls.push(["next"]);
    calls.push(["bump", ...some([...assigned], between(random, 1, batch))]);
    const released = some([...assigned], between(random, 1, batch));
    for (const variable of released) assigned.delete(variable);
    calls.push(["release", ...released], ...looks, ["next"], ...looks);
  }
  return calls;
}

export const ORDER = byCalls("order", orderJudge, showOrderCall);

function orderScripts(name: string, needs: string[], options: Options, looks: Call[]): Check {
  const trials = growing(16, (random, index) => ({
    variables: 3 + index,
    options,
    calls: orderCalls(random, 3 + index, 2 + 2 * index, 3 + (index >> 1), looks),
  }));
  return drillCheck(ORDER, { name, needs, ...trials });
}

/** The best variables stay assigned, so whoever starts from the top each time pays for them again and again. */
function bestStayAssigned(random: Random, options: Options): Partial<Trial> {
  const [variables, few] = [2000, 12];
  const shift = (call: Call): Call => [
    call[0],
    ...(call.slice(1) as number[]).map((each) => each + variables - few),
  ];
  const best = times(variables - few, (index) => index + 1);
  const steps = times(400, (): Call[] => [["next"], ["next"]]).flat();
  const start: Call[] = [["assign", ...best], ["bump", ...best], ...steps];
  return { variables, options, calls: [...start, ...orderCalls(random, few, 200, 3, []).map(shift)] };
}

const VSIDS = { decision: "vsids", decay: 0.8 };
const VMTF = { decision: "vmtf" };

export const VSIDS_CHECKS = [
  orderScripts("picks the most active free variable", ["heap"], VSIDS, [["heap"]]),
  orderScripts("lets old bumps decay", ["heap"], VSIDS, [["ranks"]]),
  drillCheck(ORDER, {
    name: "rescales its activities",
    needs: ["heap"],
    ...once((random) => ({
      variables: 6,
      options: { ...VSIDS, decay: 0.5 },
      calls: orderCalls(random, 6, 700, 3, [["ranks"]]),
    })),
  }),
  drillCheck(ORDER, {
    name: "never goes through all variables",
    needs: ["heap"],
    ...once((random) => bestStayAssigned(random, VSIDS)),
    cost: quickCalls(
      "A bump or a decision costs a few heap operations, whatever the number of variables.",
      "Grow the increment instead of shrinking every activity, and ask the heap for the best.",
    ),
  }),
];

export const VMTF_CHECKS = [
  orderScripts("picks the free variable nearest the front", [], VMTF, []),
  drillCheck(ORDER, {
    name: "never goes through the whole queue",
    ...once((random) => bestStayAssigned(random, VMTF)),
    cost: quickCalls(
      "A move to the front takes constant time, and `next` goes on from the cursor.",
      "Leave the cursor on the variable that you found, so that the next search does not pass the same assigned ones.",
    ),
  }),
];

/** Large bumps that overlap. The order must then yield its best variable, and a few from anywhere in turn. */
function largeBumps(size: number, random: Random, options: Options, looks: Call[]): Partial<Trial> {
  const all = variablesFrom(1, size + 2);
  const some = (): number[] => sample(random, size, size + 2).map((index) => index + 1);
  const few = sample(random, Math.min(size, 8), size).map((index) => index + 1);
  const calls: Call[] = [
    ["assign", ...all],
    ["bump", ...some()],
    ["bump", ...some()],
    ["bump", ...some().slice(size >> 1)],
    ["bump", ...some().slice(size >> 1)],
    ...looks,
    ["release", ...all],
    ["next"],
  ];
  calls.push(["assign", ...all.filter((variable) => !few.includes(variable))]);
  return {
    variables: size + 2,
    options,
    calls: [...calls, ...few.flatMap((each): Call[] => [["next"], ["assign", each]])],
  };
}

/** The last variables are bumped early on, and then only the first one, all through some rescalings. */
function oldBumps(variables: number, bumps: number, decay: number): Partial<Trial> {
  const early = [2, 1, 0, 1].map((back): Call => ["bump", variables - back]);
  const calls: Call[] = [
    ["assign", 1, variables, variables - 1, variables - 2],
    ...early,
    ...repeated(bumps, ["bump", 1]),
    ["ranks"],
  ];
  calls.push(["release", variables - 2, variables - 1, variables], ["next"], ["release", 1], ["next"]);
  return { variables, options: { ...VSIDS, decay }, calls };
}

function bumpedInTurn(times: number, options: Options): Partial<Trial> {
  const block: Call[] = [["assign", 1, 2], ["bump", 1], ["bump", 2], ["release", 1, 2], ["next"]];
  return { variables: 4, options, calls: [...repeated(times, ...block), ["assign", 2], ["next"]] };
}

export const VSIDS_QUANTITIES = [
  quantity(ORDER, "Bumps of N variables", ALL_SIZES, (size, random) =>
    largeBumps(size, random, VSIDS, [["ranks"]]),
  ),
  quantity(ORDER, "N variables, and a rescaling", UP_TO_LARGE, (size) => oldBumps(size, 340, 0.5)),
  quantity(ORDER, "Activities that are N conflicts old", [...AWKWARD, 500], (size) => oldBumps(5, size, 0.5)),
  quantity(ORDER, "N conflicts at the usual decay", [20_000], (size) => oldBumps(5, size, 0.95)),
  quantity(ORDER, "N pairs of bumps", LONG_RUN, (size) => bumpedInTurn(size, VSIDS)),
];

export const VMTF_QUANTITIES = [
  quantity(ORDER, "A queue of N variables, of which only two near the back are free", ALL_SIZES, (size) => ({
    variables: size,
    options: VMTF,
    calls: [
      ["assign", ...variablesFrom(1, size - 4), size - 2, size - 1],
      ["bump", size - 2],
      ["bump", size - 1],
      ["next"],
    ],
  })),
  quantity(ORDER, "Bumps of N variables", ALL_SIZES, (size, random) => largeBumps(size, random, VMTF, [])),
  quantity(ORDER, "N variables, whose stamps come to their limit", [12, 33], (size, random) => {
    const [before, between, after] = [0, 1, 2].map((): Call[] => [
      ...orderCalls(random, size, 12, 6, []),
      ["release", ...variablesFrom(1, size)],
    ]);
    return { variables: size, options: VMTF, calls: [...before, ["age"], ...between, ["age"], ...after] };
  }),
  quantity(ORDER, "N pairs of bumps", LONG_RUN, (size) => bumpedInTurn(size, VMTF)),
];
