// Stage 4's search loop, in every combination of the things that can be due.

import { times } from "../../../instances/generators/common.ts";
import type { RuleText } from "../../../referee/rule.ts";
import { type Call, OUTCOMES, ROUNDS, type Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault, type Section, trialOf } from "../check.ts";
import { byResult, drillCheck } from "../drills.ts";
import { BUDGET } from "../refereed.ts";
import { MANY_ROUNDS, quantity } from "../sizes.ts";

const PRIORITIES: RuleText = {
  name: "rounds-follow-priorities",
  statement: "Each round propagates, and then does the first thing in the contract's list that is due.",
  hint: "Compare your loop with the seven steps above `search`. The course's options never make a chore due, but the default ones do: simplification is one.",
};

const ANSWERS: RuleText = {
  name: "search-heeds-results",
  statement:
    "The answer is SAT when `satisfied` says so, and UNSAT when `doChores` or `decide` returns false.",
  hint: "Simplification can refute a formula, or take variables away without putting them on the trail, and an assumption can be false. Only those three functions know.",
};

/** With the unit, variable 1 is true from the start. The others are free, and the last is in no clause. */
const OPEN = { variables: 6, clauses: [[1], [-2, 3], [4, 5]] };
const SATISFIED = { variables: 2, clauses: [[1]] };

function expectedOf({ variables, calls, assigned }: Trial): { rounds: string[]; answer: string } {
  if (variables === SATISFIED.variables && assigned.length === 0) return { rounds: [], answer: "SAT" };
  const rounds = calls.map(([name]) => name);
  const isRefuted = calls.some(([, variable]) => variable === 0) || assigned.length > 0;
  return isRefuted ? { rounds, answer: "UNSAT" } : { rounds: [...rounds, "decide"], answer: "SAT" };
}

function judgeRounds(trial: Trial, rows: number[][]): Fault | undefined {
  const expected = expectedOf(trial);
  const [answer, made] = [OUTCOMES[rows.at(-1)?.[0] ?? -1], rows.slice(0, -1)];
  const names = made.map(([round]) => ROUNDS[round]);
  const rounds = names.filter((name, index) => name !== "decide" || names[index - 1] !== name);
  const skipsChore = expected.rounds.includes("doChores") && !rounds.includes("doChores");
  if (answer === "UNKNOWN") return fault(BUDGET, "It answers UNKNOWN, though its budget is not exhausted.");
  if (answer !== expected.answer && !skipsChore)
    return fault(ANSWERS, `It answers ${answer}, and should answer ${expected.answer}.`);
  if (rounds.join() !== expected.rounds.join()) {
    const [did, due] = [rounds, expected.rounds].map((list) => list.join(", ") || "nothing");
    return fault(PRIORITIES, `It does: ${did}. It should do: ${due}.`);
  }
  const hasty = made.find(([, waiting]) => waiting !== 0);
  return hasty && fault(PRIORITIES, `It calls ${ROUNDS[hasty[0]]} while a literal waits for propagation.`);
}

function showSituation({ variables, calls, assigned, sized }: Trial): Section[] {
  const chore = (variable: number): string =>
    variable === 0 ? ", and refutes the formula" : ", and finds a unit";
  const lines = [
    variables === SATISFIED.variables
      ? "no variable is free, though one is not on the trail"
      : "some variables are free",
    ...calls.map(([name, variable]) => `${name} is due${variable === undefined ? "" : chore(variable)}`),
    ...assigned.map(() => "an assumption is false"),
  ];
  return [
    { title: "Input", lines: sized ? [sized.about] : [] },
    { title: "At the start", lines },
  ];
}

const DRILL = byResult("rounds", judgeRounds, showSituation);

function situations(): Trial[] {
  const chores: Call[][] = [
    [],
    [
      ["doChores", 2],
      ["doChores", 4],
    ],
    [["doChores", 0]],
  ];
  const dues = times(8, (bits) =>
    ROUNDS.slice(0, 3)
      .filter((_, place) => (bits >> place) & 1)
      .map((name): Call => [name]),
  );
  const scripts = dues.flatMap((due) => chores.map((chore) => [...due, ...chore]));
  return [
    ...scripts.flatMap((calls) => [
      trialOf({ ...OPEN, calls }),
      trialOf({ ...OPEN, calls, assigned: [-1] }),
      trialOf({ ...SATISFIED, calls }),
    ]),
    trialOf({ ...SATISFIED, assigned: [-1] }),
  ];
}

export const ROUND_QUANTITIES = [
  quantity(DRILL, "N rounds, in each of which a restart is due", [MANY_ROUNDS], (repeats) => ({
    ...OPEN,
    calls: [["restart"]],
    options: { repeats },
  })),
];

export function roundsCheck(needs: readonly string[]): Check {
  return drillCheck(DRILL, {
    name: "takes every branch in its turn",
    scale: "awkward",
    needs,
    trials: situations,
  });
}
