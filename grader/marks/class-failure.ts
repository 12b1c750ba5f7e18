// When most of a class fails in one way, the contest's settings are the likelier fault. This names the way and the
// setting. It rests on guesses, such as what a source file mentions, so it never touches a mark.

import { join } from "node:path";
import { stringify } from "yaml";
import type { Lacking } from "../jobs/job.ts";
import { mentions } from "../jobs/run-command.ts";
import { suggestedCommands } from "../submissions/commands.ts";
import { filesUnder, firstBytes } from "../submissions/entries.ts";
import { hasSourceEnding } from "../submissions/languages.ts";
import type { Commands, Submission } from "../submissions/submission.ts";
import type { ContestMarks } from "./contest.ts";
import type { Contest } from "./contest-file.ts";
import { tally } from "./reports/verdicts.ts";
import type { Results, RunResult } from "./results.ts";

type ClassFailure = NonNullable<Results["classFailure"]>;
type Diagnosis = Omit<ClassFailure, "submissions">;

interface Evidence extends Lacking {
  submission: Submission;
  runs: RunResult[];
  contest: Contest;
  /** The runs that were not solved. */
  failed: RunResult[];
  /** Whether nothing shows that it ever read a formula: it solved none, or gave one answer to all. */
  hopeless: boolean;
  /** Whether its source code holds the pattern. */
  holds(pattern: RegExp): boolean;
}

const [MOST_SOURCES, LARGEST_SOURCE] = [200, 1 << 17];
const READS_INPUT = /\bstdin\b|\bcin\b|System\.in\b|\binput\(\)|\bscanf\b|\bgetContents\b|readFileSync\(0/i;
const FIRST_ARGUMENT = /argv|\bargs\b|argparse|getArgs/i;
const SECOND_ARGUMENT = /(?<!process\.)argv\[2\]|process\.argv\[3\]|\bargs\[1\]|"\$2"/;
const NOT_FOUND =
  /^\S+: (?:line )?\d+: \S+: (?:No such file|not found)|can't open file|Could not find or load main class|Unable to access jarfile/m;
const ANSWER_LINE = /^(s )?(un)?sat/im;
const LIMIT_SETTINGS: Record<NonNullable<RunResult["limit"]>, string> = {
  cpuSeconds: "cpuSeconds",
  wallSeconds: "wallSeconds",
  memoryBytes: "memoryMiB",
  processes: "processes",
  outputBytes: "outputMiB",
  fileBytes: "fileMiB",
};

function settingsFor({ run, build }: Commands): string {
  return stringify({ run, build: build && { command: build } }, { lineWidth: 0 }).trim();
}

function currentRun({ contest }: Evidence): string {
  return contest.run ?? "./run.sh {instance}";
}

function mostly({ failed }: Evidence, test: (run: RunResult) => boolean): boolean {
  return 2 * failed.filter(test).length > failed.length;
}

function givesNoAnswers(evidence: Evidence): boolean {
  return (
    evidence.hopeless &&
    mostly(
      evidence,
      ({ verdict, cause }) => ["bad-output", "crash"].includes(verdict) && cause !== "exit-code",
    )
  );
}

function suggestion({ submission: { suggested, folder } }: Evidence): Commands {
  return { run: "COMMAND {instance}", ...(suggested ?? suggestedCommands(folder, filesUnder(folder))) };
}

/** The first that applies counts, so a cause stands before what follows from it. */
const DIAGNOSES: ((evidence: Evidence) => Diagnosis | false | undefined)[] = [
  (evidence) =>
    evidence.submission.suggested !== undefined && {
      problem: "There is nothing to run.",
      cure: "Say in the contest file how this course's programs are built and started, or try a command with --run. From their files:",
      setting: settingsFor(suggestion(evidence)),
    },
  ({ downloader }) =>
    downloader !== undefined && {
      problem: "A build or a run wants the network, which it never has.",
      cure: "Provide an offline cache of the packages, as docs/contests.md shows:",
      setting: "toolchains: [/srv/offline]\nenvironment: { NAME: value } # what points the tool there",
    },
  ({ missing }) =>
    missing !== undefined && {
      problem: `The program "${missing}" is called, but was not found.`,
      cure: "If it should be there, install it or name its folder:",
      setting: "toolchains: [FOLDER]",
    },
  (evidence) =>
    evidence.submission.problem === undefined &&
    evidence.runs[0].verdict === "build-failed" && {
      problem: "The build fails.",
      cure: "A student's page has the log. If the build is called wrongly, or needs higher limits, set it:",
      setting: settingsFor({ build: suggestion(evidence).build ?? "COMMAND" }),
    },
  (evidence) =>
    evidence.hopeless &&
    mostly(evidence, ({ output = "" }) => NOT_FOUND.test(output)) && {
      problem: "The program that is started does not exist.",
      cure: "It may need a build, or have another name. From their files:",
      setting: settingsFor(suggestion(evidence)),
    },
  ({ failed: [{ output = "" }] }) => {
    const [, name] = /No module named '(\w+)/.exec(output) ?? [];
    if (name === undefined) return false;
    return {
      problem: `Python's module "${name}" is not installed.`,
      cure: "Install it for the system's Python, or name a folder that has it, as docs/contests.md shows:",
      setting: "toolchains: [FOLDER]\nenvironment: { PYTHONPATH: FOLDER }",
    };
  },
  (evidence) =>
    mostly(evidence, ({ cause, output = "" }) => cause === "no-answer" && ANSWER_LINE.test(output)) &&
    evidence.failed[0].message === "there is no output" && {
      problem: "The answer is printed on standard error.",
      cure: "Send that to standard output:",
      setting: settingsFor({ run: `${currentRun(evidence)} 2>&1` }),
    },
  (evidence) =>
    evidence.hopeless &&
    mentions(currentRun(evidence), "{instance}") &&
    evidence.holds(READS_INPUT) &&
    !evidence.holds(FIRST_ARGUMENT) && {
      problem: "The programs seem to read the formula from standard input.",
      cure: "It comes there when the command has no {instance}:",
      setting: settingsFor({ run: currentRun(evidence).replace(/ *["']?\{instance\}["']?/, "") }),
    },
  (evidence) =>
    evidence.hopeless &&
    !mentions(currentRun(evidence), "{instance}") &&
    evidence.holds(FIRST_ARGUMENT) &&
    !evidence.holds(READS_INPUT) && {
      problem: "The programs seem to want the formula's path, but get the formula on standard input.",
      cure: "Name it in the command:",
      setting: settingsFor({ run: `${currentRun(evidence)} {instance}` }),
    },
  (evidence) =>
    givesNoAnswers(evidence) &&
    evidence.contest.instanceFolder === undefined &&
    evidence.holds(/input\\?\/|["']input["']\)/) && {
      problem: 'The programs seem to look for "input/" in the formula\'s path.',
      cure: "Put the formula in a folder of that name:",
      setting: "instanceFolder: input",
    },
  (evidence) =>
    givesNoAnswers(evidence) &&
    !mentions(evidence.contest.run, "{output}") &&
    evidence.holds(SECOND_ARGUMENT) && {
      problem: "The programs seem to want a second argument: a file for the answer.",
      cure: "Name one in the command:",
      setting: settingsFor({ run: `${currentRun(evidence)} {output}` }),
    },
  (evidence) =>
    mostly(evidence, ({ cause }) => cause === "no-answer-file") && {
      problem: "No answer is written to the file that {output} names.",
      cure: "If the programs print their answer, leave that out:",
      setting: settingsFor({ run: currentRun(evidence).replace(/[ >]*["']?\{output\}["']?/, "") }),
    },
  (evidence) =>
    evidence.failed.some(({ cause }) => cause === "no-model") &&
    !evidence.runs.some(({ verdict, answer }) => verdict === "solved" && answer === "SAT") && {
      problem: "The answer SAT comes without a model that can be read.",
      cure: "A student's page shows the output. If the course asks for no model, judge that answer by the formula's status:",
      setting: "model: optional",
    },
  (evidence) =>
    mostly(evidence, ({ cause }) => cause === "no-proof") && {
      problem: "The answer UNSAT comes without a proof.",
      cure: "If the course asks for none, judge that answer by the formula's status:",
      setting: "proof: false",
    },
  (evidence) =>
    mostly(evidence, ({ cause }) => cause === "exit-code") && {
      problem: "An answer is given, but the exit code is not 0, 10 or 20, which makes it void.",
      cure: "If the course allows other exit codes, have the command hide them:",
      setting: settingsFor({ run: `${currentRun(evidence)} || true` }),
    },
  ({ hopeless, failed }) => {
    const [[limit]] = tally(failed.map((run) => run.limit));
    if (!hopeless || limit === undefined) return false;
    return {
      problem: `Runs pass the limit ${LIMIT_SETTINGS[limit]}.`,
      cure: "Choose easier instances, or raise it:",
      setting: `limits: { ${LIMIT_SETTINGS[limit]}: NUMBER }`,
    };
  },
  (evidence) =>
    givesNoAnswers(evidence) && {
      problem: "No answer can be read: the programs crash, or print something else.",
      cure: "A student's page shows the output. If they are called wrongly, docs/contests.md lists the settings for other ways. For example, for an answer in a file:",
      setting: settingsFor({ run: "COMMAND {instance} {output}" }),
    },
];

function diagnose(
  submission: Submission,
  marks: ContestMarks,
  lacking: Lacking,
  contest: Contest,
): Diagnosis[] {
  const { runs } = marks;
  const failed = runs.filter(({ verdict }) => verdict !== "solved" && verdict !== "grader-error");
  if (failed.length === 0) return [];
  const hopeless = marks.solved === 0 || runs.every(({ answer }) => answer === runs[0].answer);
  let sources: string[] | undefined;
  const holds = (pattern: RegExp): boolean => {
    sources ??= filesUnder(submission.folder)
      .filter(hasSourceEnding)
      .slice(0, MOST_SOURCES)
      .map((path) => firstBytes(join(submission.folder, path), LARGEST_SOURCE).toString());
    return sources.some((text) => pattern.test(text));
  };
  const evidence = { ...lacking, submission, runs, contest, failed, hopeless, holds };
  for (const attempt of DIAGNOSES) {
    const diagnosis = attempt(evidence);
    if (diagnosis) return [diagnosis];
  }
  return [];
}

/** The way in which more than half of the submissions fail, if there is one. The lists are in the same order. */
export function classFailure(
  submissions: Submission[],
  { marks, lacking }: { marks: ContestMarks[]; lacking: Lacking[] },
  contest: Contest,
): ClassFailure | undefined {
  const all = submissions.flatMap((each, index) => diagnose(each, marks[index], lacking[index], contest));
  const [[problem, count] = ["", 0]] = tally(all.map((diagnosis) => diagnosis.problem));
  if (2 * count <= submissions.length) return undefined;
  const alike = all.filter((diagnosis) => diagnosis.problem === problem);
  const [[setting]] = tally(alike.map((diagnosis) => diagnosis.setting));
  return { ...alike[0], setting, submissions: count };
}
