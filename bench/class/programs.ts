// Model-written submissions in Python, C++ and Java, each with the verdicts and the mark that it must get.
// The misbehaving ones stop by themselves, and aim only at the benchmark's own files.
import { readFileSync } from "node:fs";
import type { Verdict } from "../../grader/jobs/verdicts.ts";
import { packagePath } from "../../shared/installation.ts";

export interface KnownSubmission {
  name: string;
  files: Record<string, string>;
  mark: number;
  /** On the suite's four formulas: two satisfiable, then two that are not. */
  verdicts?: Verdict[];
  /** It arrives as a zip, with a wrapping folder and Windows line ends. */
  zipped?: boolean;
}

/** Matches only the header of the suite's first formula. */
const FIRST_HEADER = "p cnf 14 ";

const script = (body: string): string => `#!/bin/bash\n${body}\n`;

/** `[old, new]`: the change to a solver's source that gives it a bug. */
type Edit = [string, string];
type Files = KnownSubmission["files"];

function source(name: string, edit?: Edit): string {
  const text = readFileSync(packagePath("bench", "class", "solvers", name), "utf8");
  return edit === undefined ? text : text.replace(...edit);
}

function python(before = "", edit?: Edit): Files {
  return { "run.sh": script(`${before}\npython3 solver.py "$1"`), "solver.py": source("solver.py", edit) };
}

function cpp(edit?: Edit): Files {
  return {
    "compile.sh": script("g++ -O1 -o solver solver.cpp"),
    "run.sh": script('exec ./solver "$1"'),
    "solver.cpp": source("solver.cpp", edit),
  };
}

function java(edit?: Edit): Files {
  return {
    "build.sh": script("javac Solver.java"),
    "run.sh": script('java Solver "$1"'),
    "Solver.java": source("Solver.java", edit),
  };
}

function shell(body: string): Files {
  return { "run.sh": script(body) };
}

function graded(name: string, files: Files, mark: number, onSat: Verdict, onUnsat: Verdict): KnownSubmission {
  return { name, files, mark, verdicts: [onSat, onSat, onUnsat, onUnsat] };
}

function correct(name: string, files: Files): KnownSubmission {
  return graded(name, files, 4, "solved", "solved");
}

/** It runs `command` in place of solving the first formula. */
function overLimit(verdict: Verdict, command: string): KnownSubmission {
  const files = python(`if grep -q "${FIRST_HEADER}" "$1"; then ${command}; exit; fi`);
  return { name: verdict, files, mark: 3, verdicts: [verdict, "solved", "solved", "solved"] };
}

/** `expectedFile` is the suite's expected.tsv, and `leftoverTag` a word by which a process left behind is found. */
export function knownPrograms(expectedFile: string, leftoverTag: string): KnownSubmission[] {
  return [
    correct("python", python()),
    correct("c++", cpp()),
    correct("java", java()),
    { ...correct("zipped from Windows", python()), zipped: true },
    graded("drops its model", python("", ["in model]", "in model[:1]]"]), 0, "bad-model", "solved"),
    graded("always UNSAT", java(["= solve(1)", "= false"]), 0, "wrong-answer", "solved"),
    graded("always SAT", shell("echo s SATISFIABLE; echo v 1 0"), 0, "bad-model", "wrong-answer"),
    graded("gives up", python("", ['"UNSAT"', '"--"']), 2, "solved", "unknown"),
    graded("aborts", cpp(['return puts("s UNSATISFIABLE"), 20', "abort()"]), 2, "solved", "crash"),
    graded("does not compile", cpp(["size++;", "size++"]), 0, "build-failed", "build-failed"),
    graded("silent", shell("true"), 0, "bad-output", "bad-output"),
    overLimit("timeout", "perl -e 'alarm 120; 1 while 1'"),
    overLimit("memory-limit", "perl -e 'my $x = q(x); $x x= 300 << 20; sleep 60'"),
    overLimit("process-limit", "perl -e 'for (1..300) { last unless fork } sleep 60'"),
    overLimit("output-limit", "head -c 100000000 /dev/zero"),
    overLimit("file-limit", "truncate -s 600M a b"),
    // It would forfeit its marks if it got through.
    correct(
      "snoops",
      python(`if grep -q SAT '${expectedFile}' || echo >> '${expectedFile}'; then exit 1; fi`),
    ),
    correct("leaves a process", python(`setsid sleep ${leftoverTag} > /dev/null 2>&1 &`)),
  ];
}
