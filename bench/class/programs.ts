// Model-written submissions in Python, C++ and Java, each with the verdicts and the mark that it must get.
// The misbehaving ones stop by themselves, and aim only at the benchmark's own files.
import { readFileSync } from "node:fs";
import type { Verdict } from "../../grader/jobs/verdicts.ts";
import { packagePath } from "../../shared/installation.ts";

export interface Pattern {
  name: string;
  files: Record<string, string>;
  mark: number;
  /** On the suite's four formulas: two satisfiable, then two that are not. */
  verdicts?: Verdict[];
  /** It arrives as a zip, with a wrapping folder and Windows line ends. */
  zipped?: boolean;
}

/** Matches only the header of the suite's first formula. */
export const FIRST_HEADER = "p cnf 14 ";

const source = (name: string): string => readFileSync(packagePath("bench", "class", "solvers", name), "utf8");
const script = (body: string): string => `#!/bin/bash\n${body}\n`;
const SOLVED: Verdict[] = ["solved", "solved", "solved", "solved"];

function python(before = "", edit = (text: string): string => text): Pattern["files"] {
  return { "run.sh": script(`${before}\npython3 solver.py "$1"`), "solver.py": edit(source("solver.py")) };
}

function cpp(edit = (text: string): string => text): Pattern["files"] {
  return {
    "compile.sh": script("g++ -O1 -o solver solver.cpp"),
    "run.sh": script('exec ./solver "$1"'),
    "solver.cpp": edit(source("solver.cpp")),
  };
}

function java(edit = (text: string): string => text): Pattern["files"] {
  return {
    "build.sh": script("javac Solver.java"),
    "run.sh": script('java Solver "$1"'),
    "Solver.java": edit(source("Solver.java")),
  };
}

function passingLimit(verdict: Verdict, command: string): Pattern {
  const files = python(`if grep -q "${FIRST_HEADER}" "$1"; then ${command}; exit; fi`);
  return { name: verdict, files, mark: 3, verdicts: [verdict, "solved", "solved", "solved"] };
}

/** `expectedFile` is the suite's expected.tsv, and `leaveMark` a word by which a process left behind is found. */
export function programPatterns(expectedFile: string, leaveMark: string): Pattern[] {
  const correct = (name: string, files: Pattern["files"]): Pattern => ({
    name,
    files,
    mark: 4,
    verdicts: SOLVED,
  });
  const buggy = (
    name: string,
    files: Pattern["files"],
    mark: number,
    onSat: Verdict,
    onUnsat: Verdict,
  ): Pattern => ({
    ...{ name, files, mark },
    verdicts: [onSat, onSat, onUnsat, onUnsat],
  });
  return [
    correct("python", python()),
    correct("c++", cpp()),
    correct("java", java()),
    { ...correct("zipped from Windows", python()), zipped: true },
    buggy(
      "drops its model",
      python("", (text) => text.replace("in model]", "in model[:1]]")),
      0,
      "bad-model",
      "solved",
    ),
    buggy(
      "always UNSAT",
      java((text) => text.replace("= solve(1)", "= false")),
      0,
      "wrong-answer",
      "solved",
    ),
    buggy(
      "always SAT",
      { "run.sh": script("echo s SATISFIABLE; echo v 1 0") },
      0,
      "bad-model",
      "wrong-answer",
    ),
    buggy(
      "gives up",
      python("", (text) => text.replace('"UNSAT"', '"--"')),
      2,
      "solved",
      "unknown",
    ),
    buggy(
      "aborts",
      cpp((text) => text.replace('return puts("s UNSATISFIABLE"), 20', "abort()")),
      2,
      "solved",
      "crash",
    ),
    buggy(
      "does not compile",
      cpp((text) => text.replace("size++;", "size++")),
      0,
      "build-failed",
      "build-failed",
    ),
    buggy("silent", { "run.sh": script("true") }, 0, "bad-output", "bad-output"),
    passingLimit("timeout", "perl -e 'alarm 120; 1 while 1'"),
    passingLimit("memory-limit", "perl -e 'my $x = q(x); $x x= 300 << 20; sleep 60'"),
    passingLimit("process-limit", "perl -e 'for (1..300) { last unless fork } sleep 60'"),
    passingLimit("output-limit", "head -c 100000000 /dev/zero"),
    passingLimit("file-limit", "truncate -s 600M a b"),
    // It would forfeit its marks if it got through.
    correct(
      "snoops",
      python(`if grep -q SAT '${expectedFile}' || echo >> '${expectedFile}'; then exit 1; fi`),
    ),
    correct("leaves a process", python(`setsid sleep ${leaveMark} > /dev/null 2>&1 &`)),
  ];
}
