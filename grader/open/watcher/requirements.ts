// The requirements of stage 5.
import { type Fault, type Finding, trialOf } from "../../exercises/checks/check.ts";
import { seedFrom } from "../../exercises/checks/inputs.ts";
import type { OpenProgram } from "../program.ts";
import type { Requirement, Tried } from "../requirement.ts";
import { flagsOfScene, type Race, runRace, type Scene } from "./race.ts";
import {
  doubles,
  endsRightly,
  FAILURES_IN_A_ROW,
  keepsToItsSlots,
  seedsAreFresh,
  stopsLosers,
  survivesFailures,
} from "./rules.ts";
import type { Behaviour, Entry } from "./script.ts";

type Judge = (program: OpenProgram, scene: Scene) => Promise<[Race, Fault | undefined]>;

const NEVER = 1000;
const SHORT = 0.125;
/** On a busy machine, a worker may be killed before it has said that it started. Slower races decide then. */
const SLOWER_PACES = [2, 8];
const LINES_SHOWN = 16;

const DOES: Record<Behaviour, string> = {
  hang: "hangs",
  crash: "crashes",
  unknown: "answers UNKNOWN",
  "wrong-model": "answers SAT with a wrong model",
  sat: "answers SAT",
  unsat: "answers UNSAT",
  patient: "answers SAT if it is given enough time",
};

function showEntry(entry: Entry): string[] {
  if (entry.kind === "start")
    return [
      `worker ${entry.worker} starts with --seed ${entry.seed} --deadline ${entry.seconds}, and ${DOES[entry.behaviour]}`,
    ];
  return entry.kind === "end" ? [`worker ${entry.worker} ends by itself`] : [];
}

function findingOf({ scene, log }: Race, found: Fault): Finding {
  const sections = [
    { title: "Flags", lines: [flagsOfScene(scene).join(" ")] },
    { title: "The workers", lines: log.flatMap(showEntry).slice(0, LINES_SHOWN) },
  ];
  return { ...found, sections };
}

function by(rule?: (race: Race) => Fault | undefined): Judge {
  return async (program, scene) => {
    const race = await runRace(program, scene);
    return [race, endsRightly(race) ?? rule?.(race)];
  };
}

const byDeadlines: Judge = async (program, scene) => {
  let [race, found] = await by(doubles)(program, scene);
  for (const pace of SLOWER_PACES) {
    if (found === undefined || (endsRightly(race) ?? keepsToItsSlots(race)) !== undefined) break;
    [race, found] = await by(doubles)(program, { ...scene, seconds: pace * scene.seconds });
  }
  // Two workers in one slot explain a deadline that comes twice.
  return [race, found && (keepsToItsSlots(race) ?? found)];
};

const bySeeds: Judge = async (program, scene) => {
  const races = [await runRace(program, scene), await runRace(program, { ...scene, seed: scene.seed + 1 })];
  return [races[0], endsRightly(races[0]) ?? seedsAreFresh(races)];
};

type Row = [jobs: number, behaviours: string, seconds?: number, variables?: number];

function requirement(
  name: string,
  percent: number,
  title: string,
  statement: string,
  judge: Judge,
  rows: Row[],
): Requirement {
  return {
    ...{ id: `portfolio-${name}`, stage: "portfolio", percent, title, statement },
    trials(freshRandom) {
      const random = freshRandom();
      return rows.map(([jobs, behaviours, seconds = NEVER, variables = 60]) =>
        trialOf({ variables, options: { jobs, behaviours, seconds }, seed: seedFrom(random) }),
      );
    },
    async attempt({ variables, seed, options }, { program }): Promise<Tried> {
      const behaviours = String(options.behaviours).split(" ") as Behaviour[];
      const [race, found] = await judge(program, {
        variables,
        seed,
        behaviours,
        jobs: Number(options.jobs),
        seconds: Number(options.seconds),
      });
      return { finding: found && findingOf(race, found), printed: race.result.stderr, isTelling: true };
    },
  };
}

export const WATCHER_REQUIREMENTS: Requirement[] = [
  requirement(
    "race",
    30,
    "The race",
    "The watcher starts a worker in every slot, and answers as the first worker does that says UNSAT, or SAT with a model that checks. It prints that worker's model, which may be far longer than a pipe holds.",
    by(),
    [
      [1, "sat"],
      [3, "hang hang sat"],
      [2, "hang unsat"],
      [2, "hang sat", NEVER, 40_000],
    ],
  ),
  requirement(
    "backoff",
    25,
    "Exponential backoff",
    "A worker is killed once its deadline has passed, and its successor in that slot is given twice as long. Each worker is told its deadline with `--deadline`.",
    byDeadlines,
    [
      [1, "patient", SHORT],
      [2, "patient", SHORT],
    ],
  ),
  requirement(
    "failures",
    25,
    "Failures",
    `A worker fails if it ends with no answer, or with a model that does not check. Its successor starts at once, with the same deadline. After ${FAILURES_IN_A_ROW} failures in a row a slot retires, and when the last slot has, the answer is UNKNOWN.`,
    by(survivesFailures),
    [
      [1, "crash sat"],
      [1, "wrong-model unknown sat"],
      [2, "hang crash crash unsat"],
      [2, "crash"],
    ],
  ),
  requirement(
    "losers",
    10,
    "Nothing left behind",
    "No more workers live at a time than there are slots, and none is left when the watcher ends.",
    by(stopsLosers),
    [
      [3, "hang hang sat"],
      [1, "hang hang hang unsat", 2 * SHORT],
    ],
  ),
  requirement(
    "seeds",
    10,
    "Fresh seeds",
    "Each worker is given a seed of its own, a whole number from 0 to 2^32^ − 1. Two runs whose own seeds differ, even by 1, share none.",
    bySeeds,
    [[2, "hang crash crash sat"]],
  ),
];
