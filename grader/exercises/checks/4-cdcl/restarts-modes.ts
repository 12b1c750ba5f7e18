// Stage 4's restart policies and modes, against the referee's schedule.
import type { Random } from "../../../../shared/random.ts";
import { times } from "../../../instances/generators/common.ts";
import { modesSwitchByTicks, restartsFollowPolicy } from "../../../referee/rules/timing.ts";
import { type Due, LubyPlace, Schedule, WeightedMean } from "../../../referee/schedule.ts";
import { settingsFor } from "../../../referee/settings.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault, type Options } from "../check.ts";
import { byCalls, type CallJudge, drillCheck } from "../drills.ts";
import { between, growing, once } from "../inputs.ts";

const LUBY = {
  name: "luby-sequence",
  statement: "From index 1, the Luby sequence is 1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, …",
  hint: "The index counts from 1. Term 2^k − 1 is 2^(k−1), and after it the sequence starts again.",
};

const AVERAGE = {
  name: "average-has-no-bias",
  statement:
    "A moving average weighs each new sample by 1 / window, and takes out the bias of starting at 0.",
  hint: "The samples so far have the weight 1 − startWeight in all, so divide by that. Before any sample the value is 0.",
};

const RESTARTS = {
  ...restartsFollowPolicy,
  hint: '"Reached" means greater or equal. `noteRestart` starts the count again and moves the sequence on, and only conflicts under the glue policy join the averages.',
};
const SWITCHES = {
  ...modesSwitchByTicks,
  hint: "After the first phase only the current mode's ticks count: not conflicts, and not the clock. A phase's length counts from the switch that starts it.",
};

const CHARGES = {
  name: "ticks-go-to-the-current-mode",
  statement:
    "`charge` adds its ticks to the current mode's count, and `advance` changes the mode but neither count.",
  hint: "`focusedTicks` and `stableTicks` are totals for the whole run.",
};

function disagreement(call: string, said: number, { due, why }: Due): string | undefined {
  if (due === "either" || said === Number(due === "yes")) return undefined;
  return `${call} is ${said === 1}, and should be ${due === "yes"} (${why}).`;
}

function restartJudge({ options }: Trial): CallJudge {
  const settings = settingsFor("cdcl", options);
  const schedule = new Schedule(settings);
  const mean = new WeightedMean(settings.fastWindow);
  let place = new LubyPlace();
  return ([name, first], next): Fault | undefined => {
    const [said] = next();
    if (name === "add") mean.add(first);
    if (name === "noteConflict") schedule.learned(first);
    if (name === "noteRestart") schedule.restarted();
    if (name === "noteModeSwitch") schedule.switched(0);
    if (name === "luby") {
      if (first < place.index) place = new LubyPlace();
      while (place.index < first) place.advance();
      if (said !== place.term) return fault(LUBY, `luby(${first}) is ${said}, and should be ${place.term}.`);
    }
    if (name === "value" && !(Math.abs(said - mean.value) <= 1e-8 * mean.value))
      return fault(AVERAGE, `The value is ${said}, and should be ${mean.value}.`);
    const problem = name === "due" ? disagreement("due()", said, schedule.restart()) : undefined;
    return problem === undefined ? undefined : fault(RESTARTS, problem);
  };
}

function showRestartCall([name, first, second]: Call): string {
  const mode = (stable: number): string => (stable === 1 ? "stable" : "focused");
  if (name === "noteConflict") return `noteConflict(glue ${first}, ${mode(second)})`;
  return `${name}(${name === "due" ? mode(first) : (first ?? "")})`;
}

function restartCalls(random: Random, options: Options, conflicts: number): Call[] {
  const schedule = new Schedule(settingsFor("cdcl", options));
  const calls: Call[] = [];
  for (let made = 0; made < conflicts; made++) {
    const glue = between(random, 1, 9);
    schedule.learned(glue);
    calls.push(["noteConflict", glue, Number(schedule.stable)], ["due", Number(schedule.stable)]);
    if (schedule.restart().due === "yes") {
      schedule.restarted();
      calls.push(["noteRestart"], ["due", Number(schedule.stable)]);
    } else if (options.restart === "auto" && random.below(6) === 0) {
      schedule.switched(0);
      calls.push(["noteModeSwitch"]);
    }
  }
  return calls;
}

function modeJudge({ options }: Trial): CallJudge {
  const schedule = new Schedule(settingsFor("cdcl", options));
  const ticks = [0, 0];
  let conflicts = 0;
  return ([name, amount], next): Fault | undefined => {
    const [said, stable, ...counts] = next();
    if (name === "charge") ticks[Number(schedule.stable)] += amount;
    if (name === "advance") schedule.switched(ticks[0] + ticks[1]);
    for (; name === "due" && conflicts < amount; conflicts++) schedule.learned(1);
    if (stable !== Number(schedule.stable))
      return fault(CHARGES, `stable is ${stable === 1}, and should be ${schedule.stable}.`);
    if (counts.join() !== ticks.join())
      return fault(
        CHARGES,
        `The focused and stable ticks are ${counts.join(" and ")}, and should be ${ticks.join(" and ")}.`,
      );
    const problem =
      name === "due"
        ? disagreement(`due(${amount})`, said, schedule.modeSwitch(ticks[0] + ticks[1]))
        : undefined;
    return problem === undefined ? undefined : fault(SWITCHES, problem);
  };
}

function modeCalls(random: Random, options: Options, switches: number): Call[] {
  const schedule = new Schedule(settingsFor("cdcl", options));
  const calls: Call[] = [];
  let [ticks, conflicts, made] = [0, 0, 0];
  while (made < switches && calls.length < 100 * switches) {
    const cost = between(random, 1, 3 + made);
    ticks += cost;
    if (random.below(3) > 0) {
      conflicts++;
      schedule.learned(1);
    }
    calls.push(["charge", cost], ["due", conflicts]);
    if (schedule.modeSwitch(ticks).due !== "yes") continue;
    schedule.switched(ticks);
    calls.push(["advance"], ["due", conflicts]);
    made++;
  }
  return calls;
}

const RESTART = byCalls("restarts", restartJudge, showRestartCall);
const MODE = byCalls("modes", modeJudge, ([name, amount]) => `${name}(${amount ?? ""})`);

function restartCheck(name: string, restarts: string[]): Check {
  const trials = growing(9, (random, index) => {
    const sizes = {
      lubyUnit: between(random, 1, 3),
      restartGap: between(random, 1, 3),
      fastWindow: between(random, 2, 4),
      slowWindow: 50,
    };
    const options = { restart: restarts[index % restarts.length], restartMargin: 1.1, ...sizes };
    return { options, calls: restartCalls(random, options, 8 + 12 * index) };
  });
  return drillCheck(RESTART, { name, ...trials });
}

function modeCheck(name: string, modes: string[], switches: number): Check {
  const trials = growing(6, (random, index) => {
    const options = { mode: modes[index % modes.length], modeConflicts: between(random, 1, 4) };
    return { options, calls: modeCalls(random, options, switches) };
  });
  return drillCheck(MODE, { name, ...trials });
}

export const RESTART_CHECKS = [
  drillCheck(RESTART, {
    name: "knows the Luby sequence",
    ...once((random) => ({
      calls: [...times(130, (index) => index + 1), 1023, between(random, 1024, 4000)].map((index) => [
        "luby",
        index,
      ]),
    })),
  }),
  drillCheck(RESTART, {
    name: "keeps a moving average",
    ...growing(4, (random, index) => ({
      options: { fastWindow: [2, 4, 33, 1000][index] },
      calls: [["value"], ...times(12, (): Call[] => [["add", between(random, 1, 20)], ["value"]]).flat()],
    })),
  }),
  restartCheck("restarts by the Luby sequence", ["luby"]),
  restartCheck("restarts by glue, and by the mode", ["glue", "auto", "auto", "never"]),
];

export const MODE_CHECKS = [
  modeCheck("ends the first phase by conflicts", ["both", "focused", "stable"], 1),
  modeCheck("ends the later phases by ticks", ["both"], 8),
];
