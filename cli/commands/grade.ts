import { type Command, InvalidArgumentError } from "commander";
import type { GradeOptions } from "../../grader/marks/options.ts";
import { LEVELS } from "../../grader/sandbox/sandbox.ts";
import { collect, oneOf, seconds, wholeNumber } from "../arguments.ts";
import { addSpreadFlags, type SpreadFlags, spreadOptions } from "../spread.ts";

interface Flags extends Omit<GradeOptions, "merge">, SpreadFlags {
  suite?: string[];
  hiddenSuite?: string[];
  toolchain?: string[];
  starter?: string[];
  requireContainment?: boolean;
}

const EXAMPLES = `
The same command goes on after an interruption, and reruns only what has changed.

Examples:
  satladder grade --suite climb --out out/climb
  satladder grade submissions.zip --course course --stage 2 --out marks/2
  satladder grade submissions.zip --suite instances --timeout 30 --out out/contest
  satladder grade submissions --run "python3 main.py {instance}" --suite instances --out out/try
  satladder grade submissions.zip --assignment contest.yaml --out out/contest`;

function moment(text: string): Date {
  const hasTime = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?(Z|[+-]\d\d:\d\d)?$/.test(text);
  const date = new Date(text.replace(" ", "T"));
  if (hasTime && !Number.isNaN(date.getTime())) return date;
  throw new InvalidArgumentError(
    "Give a date and a time, such as 2030-03-15T23:59 or 2030-03-15T23:59-05:00.",
  );
}

export function register(program: Command): void {
  const command = program
    .command("grade")
    .description("grade submissions, or with no path the five reference stages")
    .argument("[path...]", "a submission, a folder of them, an archive, or a platform's download")
    .requiredOption("--out <dir>", "where results.json, grades.csv, the pages and the journal go")
    .option(
      "--suite <dir>",
      "a folder of formulas, or a built-in suite (default: ladder); may be repeated",
      collect,
    )
    .option("--hidden-suite <dir>", "the same, but students see only counts of verdicts", collect)
    .option("--course <dir>", "a course folder, for the points, the secret seed, late work and adjustments")
    .option("--stage <stage>", "the stage to mark, by name or number")
    .option(
      "--roster <file>",
      "Canvas's gradebook or Moodle's worksheet, for names, emails and Moodle's times",
    )
    .option("--starter <dir>", "your own starter code, which is no sign of copying; may be repeated", collect)
    .option("--assignment <file>", "a contest's or a ladder assignment's YAML file")
    .option(
      "--run <command>",
      "start programs with this in place of run.sh; may hold {instance}, {output}, {proof}",
    )
    .option(
      "--timeout <seconds>",
      "CPU time for one run (default: 60; for the reference 10, or 2 on climb)",
      seconds,
    )
    .option("--memory <MiB>", "memory for one run (default: 2048)", wholeNumber(1, 2 ** 24))
    .option("--jobs <n>", "runs at once (default: the number of cores)", wholeNumber(1, 1024))
    .option(
      "--secret-file <file>",
      "holds the secret seed (default: $SATLADDER_SECRET, or one kept in the output folder)",
    )
    .option("--due <time>", "mark later hand-ins as late, where the download gives times", moment)
    .option(
      "--containment <level>",
      `${LEVELS.join(", ")} (default: the strongest that works)`,
      oneOf(LEVELS),
    )
    .option("--require-containment", "stop unless containment is complete")
    .option(
      "--toolchain <dir>",
      "another folder of programs for submissions to use; may be repeated",
      collect,
    );
  addSpreadFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(
      async (
        paths: string[],
        { suite, hiddenSuite, toolchain, starter, requireContainment, shard, ...flags }: Flags,
      ) => {
        const spread = spreadOptions(flags);
        const { runGrade } = await import("../../grader/marks/command.ts");
        await runGrade(
          {
            ...flags,
            ...spread,
            paths,
            suites: suite,
            hiddenSuites: hiddenSuite,
            toolchains: toolchain,
            starters: starter,
            strict: requireContainment,
          },
          shard,
        );
      },
    );
}
