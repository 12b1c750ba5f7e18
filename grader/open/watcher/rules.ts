// What a watcher must do, judged from the workers' log and from its answer. No rule reads a clock.
import { parseSolverOutput } from "../../certificates/solver-output.ts";
import { type Fault, fault } from "../../exercises/checks/check.ts";
import type { RuleText } from "../../referee/rule.ts";
import { judgeEnding } from "../judging.ts";
import { ANSWER_FORM, WRITTEN } from "../rules.ts";
import type { Race } from "./race.ts";
import { type Entry, MOST_WORKERS } from "./script.ts";

export type RaceRule = (race: Race) => Fault | undefined;
type Start = Entry & { kind: "start" };

export const FAILURES_IN_A_ROW = 3;

const KEEPS_BUSY: RuleText = {
  name: "slots-are-kept-busy",
  statement:
    "Every slot has a worker from the start, a failed or overdue worker gets a successor, and the first answer ends the run.",
  hint: "Waiting for one worker must not keep you from hearing the others. A worker that fills its pipe stops until you read it, so read as it comes, or send its output to a file.",
};

const FIRST_ANSWER: RuleText = {
  name: "outcome-is-the-first-answer",
  statement:
    "The watcher answers as the first worker did that said UNSAT, or SAT with a model that checks. Otherwise it answers UNKNOWN.",
  hint: "Check each model against the formula. A crash, a wrong model or a timeout says nothing about the formula, and ends only that attempt.",
};

const DEADLINE: RuleText = {
  name: "workers-stop-at-their-deadline",
  statement: "A worker is killed when the seconds that it was given have passed, and not before.",
  hint: "Count each attempt's time from its own start, and pass the worker the deadline that you enforce.",
};

const DOUBLES: RuleText = {
  name: "deadlines-grow-by-factor",
  statement:
    "In each slot, a deadline that has come is followed by one of twice the length. After a failure it stays the same.",
  hint: "Each slot has a deadline of its own. Work out the next one from that slot's last, and pass it with `--deadline`.",
};

const RETIRES: RuleText = {
  name: "failing-slots-retire",
  statement: `A slot retires after ${FAILURES_IN_A_ROW} failures in a row, and not before. When the last has, the answer is UNKNOWN.`,
  hint: "Count the failures of each slot by themselves.",
};

const LOSERS: RuleText = {
  name: "losers-are-stopped",
  statement: "No more workers live at a time than there are slots, and none is left when the watcher ends.",
  hint: "Kill a worker before you start its successor, and kill all before you answer. A worker that you killed has not crashed, and gets no second successor. Start workers without a shell: killing that would leave its child alive.",
};

const FRESH_SEEDS: RuleText = {
  name: "seeds-are-fresh",
  statement:
    "Each worker gets a seed of its own, a whole number from 0 to 2^32 − 1. Runs with other seeds share none of them.",
  hint: "The run's seed plus a count makes run 8 repeat run 7. Draw the workers' seeds from a generator that is seeded with the run's.",
};

export function startsOf({ log }: Race): Start[] {
  return log.filter((entry): entry is Start => entry.kind === "start");
}

function judgeStuck(race: Race): Fault | undefined {
  const stuck = race.log.find((entry) => entry.kind === "stuck");
  if (stuck === undefined) return undefined;
  if (stuck.why === "overdue") return fault(DEADLINE, "A worker was still running long after its deadline.");
  if (stuck.why === "idle")
    return fault(
      KEEPS_BUSY,
      `It started ${startsOf(race).length} workers for ${race.scene.jobs} slots, and then did nothing more.`,
    );
  const endless = `It started more than ${MOST_WORKERS} workers.`;
  const last = race.scene.behaviours.at(-1);
  return last === "patient"
    ? (doubles(race) ?? fault(DEADLINE, endless))
    : fault(last === "crash" ? RETIRES : FIRST_ANSWER, endless);
}

/** Every other rule presumes this one. */
export const endsRightly: RaceRule = (race) => {
  const { scene, result, formula, model } = race;
  const ending = judgeStuck(race) ?? judgeEnding(result);
  if (ending !== undefined) return ending;
  const claim = parseSolverOutput(result.stdout, formula.variableCount);
  if (claim.status === "MALFORMED") return fault(ANSWER_FORM, `Its output is no answer: ${claim.problem}.`);
  const starts = startsOf(race);
  if (starts.length === 0)
    return claim.status === "UNKNOWN"
      ? fault(WRITTEN, "It answers UNKNOWN, and starts no worker.")
      : fault(KEEPS_BUSY, "It starts no worker.");
  const last = scene.behaviours.at(-1);
  const expected = last === "crash" ? "UNKNOWN" : last === "unsat" ? "UNSAT" : "SAT";
  const wrong = (detail: string): Fault => ({
    ...fault(FIRST_ANSWER, detail),
    isFailure: claim.status !== "UNKNOWN",
  });
  if (claim.status !== expected) return wrong(`It answers ${claim.status}, and should answer ${expected}.`);
  if (
    claim.status === "SAT" &&
    model.some((literal) => claim.model?.[Math.abs(literal)] !== Math.sign(literal))
  )
    return wrong("It answers SAT, but not with the model that checks, as a worker gave it.");
  const hasAnswer = race.log.some((entry) => entry.kind === "end" && entry.worker >= scene.behaviours.length);
  return hasAnswer || expected === "UNKNOWN"
    ? undefined
    : wrong(`It answers ${claim.status} before any worker has.`);
};

/** For workers that never fail, so that each slot has each deadline once. */
export const doubles: RaceRule = (race) => {
  const { jobs, seconds: first } = race.scene;
  const given = startsOf(race).map(({ seconds }) => seconds);
  const steps = given.map((seconds) => Math.log2(seconds / first));
  const rounded = steps.map(Math.round);
  const isOdd = steps.some((step, index) => !(Math.abs(step - rounded[index]) < 0.01) || rounded[index] < 0);
  const countOf = (step: number): number => rounded.filter((other) => other === step).length;
  const isRepeated = rounded.some((step) => countOf(step) > jobs);
  // All slots start together, so each has been given the two deadlines before the last.
  const isSkipped = [1, 2].some((back) => countOf(Math.max(...rounded) - back) < (back === 1 ? 1 : jobs));
  return isOdd || isRepeated || isSkipped
    ? fault(DOUBLES, `From a first deadline of ${first} s, its workers were given: ${given.join(", ")}.`)
    : undefined;
};

/** For a first deadline so long that it never comes. */
export const survivesFailures: RaceRule = (race) => {
  const { jobs, seconds, behaviours } = race.scene;
  const starts = startsOf(race);
  const other = starts.find(
    (start) => Math.abs(start.seconds / seconds - 1) > 0.01 || Number.isNaN(start.seconds),
  );
  if (other !== undefined)
    return fault(
      DOUBLES,
      `Worker ${other.worker} was given ${other.seconds} s, though no deadline of ${seconds} s had come.`,
    );
  const isMiscounted = behaviours.at(-1) === "crash" && starts.length !== jobs * FAILURES_IN_A_ROW;
  return isMiscounted
    ? fault(RETIRES, `Every worker crashed, and it started ${starts.length} in ${jobs} slots.`)
    : undefined;
};

export const keepsToItsSlots: RaceRule = ({ log, scene }) => {
  const others = log.flatMap((entry) => (entry.kind === "saw" && entry.other !== "end" ? entry.other : []));
  const crowded = others.find((one) => others.filter((other) => other === one).length >= scene.jobs);
  return crowded === undefined
    ? undefined
    : fault(
        LOSERS,
        `When worker ${crowded} had started, all ${scene.jobs} slots were still taken by earlier ones.`,
      );
};

export const stopsLosers: RaceRule = (race) => {
  const left = race.log.filter((entry) => entry.kind === "saw").find(({ other }) => other === "end");
  return left === undefined
    ? keepsToItsSlots(race)
    : fault(LOSERS, `Worker ${left.worker} was still running after the watcher had ended.`);
};

export function seedsAreFresh(races: Race[]): Fault | undefined {
  const seeds = races.flatMap(startsOf).map(({ seed }) => seed ?? "nothing");
  const odd = seeds.find((seed) => !/^\d+$/.test(seed) || Number(seed) >= 2 ** 32);
  if (odd !== undefined) return fault(FRESH_SEEDS, `A worker was given ${odd.slice(0, 30)} as its seed.`);
  const twice = seeds.find((seed, index) => seeds.indexOf(seed) !== index);
  const runSeeds = races.map(({ scene }) => scene.seed).join(" and ");
  return twice === undefined
    ? undefined
    : fault(FRESH_SEEDS, `In the runs with the seeds ${runSeeds}, two workers were given the seed ${twice}.`);
}
