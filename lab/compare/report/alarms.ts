// What must be seen before any figure is believed: disagreements first, then whatever else went wrong.
import { isWrong } from "../../../grader/jobs/verdicts.ts";
import { VERDICT_MEANINGS } from "../../../grader/marks/reports/verdicts.ts";
import { counted } from "../../../grader/pages/numbers.ts";
import type { Comparison, Run } from "../comparison.ts";

export interface Alarm {
  tone: "bad" | "warn";
  heading: string;
  lines: string[];
  /** What a failed solver printed. */
  output?: string;
}

const LINES_SHOWN = 8;
const NOT_FAILURES = ["solved", "timeout", "grader-error"];

type NamedRun = Run & { solver: string; instance: string };

function alarm(tone: Alarm["tone"], heading: string, all: string[], output?: string): Alarm[] {
  const lines = [...new Set(all)];
  const rest =
    lines.length > LINES_SHOWN ? [`and ${lines.length - LINES_SHOWN} more, which results.csv lists`] : [];
  return lines.length === 0
    ? []
    : [{ tone, heading, lines: [...lines.slice(0, LINES_SHOWN), ...rest], output }];
}

function disagreements({ instances, solvers, runs }: Comparison): string[] {
  return instances.flatMap(({ name, status }, instance) => {
    const saying = (answer: Run["answer"]): string =>
      solvers
        .filter((_, solver) => runs[solver][instance].some((run) => run.answer === answer))
        .map(({ label }) => label)
        .join(", ");
    const [sat, unsat] = [saying("SAT"), saying("UNSAT")];
    if (sat === "" || unsat === "") return [];
    return [
      `${name}: SAT from ${sat}, but UNSAT from ${unsat}. ${status ? `It is ${status}.` : "Neither is certified."}`,
    ];
  });
}

function failures(runs: NamedRun[], label: string): Alarm[] {
  const failed = runs.filter(
    ({ solver, verdict }) => solver === label && !isWrong(verdict) && !NOT_FAILURES.includes(verdict),
  );
  const lines = [...new Set(failed.map(({ verdict }) => verdict))].map((verdict) => {
    const alike = failed.filter((run) => run.verdict === verdict);
    return `${verdict} in ${counted(alike.length, "run")}, first on ${alike[0].instance}: ${alike[0].message}`;
  });
  return alarm("warn", `${label} failed. Those runs count as unsolved.`, lines, failed[0]?.output);
}

export function alarmsOf(comparison: Comparison): Alarm[] {
  const { solvers, instances } = comparison;
  const runs = comparison.runs.flatMap((own, solver) =>
    own.flatMap((seeds, instance) =>
      seeds.map(
        (run): NamedRun => ({
          ...run,
          message: run.message ?? VERDICT_MEANINGS[run.verdict],
          solver: solvers[solver].label,
          instance: instances[instance].name,
        }),
      ),
    ),
  );
  const linesFor = (test: (run: NamedRun) => boolean): string[] =>
    runs.filter(test).map(({ solver, instance, message }) => `${solver} on ${instance}: ${message}`);
  const wrongAnswers = linesFor(({ verdict }) => isWrong(verdict));
  const suiteErrors = instances.flatMap(({ name, suiteError }) =>
    suiteError ? [`${name}: ${suiteError}`] : [],
  );
  return [
    ...alarm("bad", "The solvers disagree.", disagreements(comparison)),
    ...alarm("bad", "Wrong answers.", wrongAnswers),
    ...alarm("bad", "The suite is wrong.", suiteErrors),
    ...alarm(
      "bad",
      "satladder itself failed. These runs are left out for every solver; the same command tries them again.",
      linesFor(({ verdict }) => verdict === "grader-error"),
    ),
    ...alarm(
      "warn",
      "UNSAT is unconfirmed: no proof was found. These count as solved; give their status in expected.tsv.",
      runs.filter(({ unconfirmed }) => unconfirmed).map(({ instance }) => instance),
    ),
    ...solvers.flatMap(({ label }) => failures(runs, label)),
    ...alarm(
      "warn",
      "Some runs were stopped before they had their CPU time: the machine was busy, or the solver slept. A new --out folder runs them afresh.",
      linesFor(({ stoppedBy }) => stoppedBy === "waiting"),
    ),
  ];
}
