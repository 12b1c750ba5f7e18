// What a program can get wrong outside its trace.
import type { RuleText } from "../referee/rule.ts";

export const WRITTEN: RuleText = {
  name: "stage-is-written",
  statement: "The program answers SAT or UNSAT. It has no cause to give up on a formula this small.",
  hint: "The solver that was handed out answers UNKNOWN for every stage.",
};

export const BUILDS: RuleText = {
  name: "code-compiles",
  statement: "satladder.json says how to run the program, and its build command ends without an error.",
  hint: "The build runs in a copy of your files without `build/`, and grading has no network.",
};

export const ENDS_WELL: RuleText = {
  name: "no-exception",
  statement: "The program starts, and ends with the exit code 10, 20 or 0.",
  hint: "Start from the first line of yours that the program's message names. C and C++ name one if they are built with `-g -fsanitize=address`.",
};

export const ENDS: RuleText = {
  name: "terminates",
  statement: "The program ends. The limits are many times what plain Python needs.",
  hint: "Look at the end of the trace for steps that repeat. If there are none, look for a loop in which nothing changes.",
};

export const ANSWER_FORM: RuleText = {
  name: "answer-is-well-formed",
  statement:
    "The answer is the line `s UNSATISFIABLE`, or `s SATISFIABLE` and then `v` lines with the model, ended by 0.",
  hint: "Print your own notes on standard error, or in lines that start with `c`.",
};

export const MODEL: RuleText = {
  name: "model-is-verified",
  statement: "After SAT, the model makes every clause true.",
  hint: "If the trace keeps the rules, the search is right, and the model is read from the wrong place or too late.",
};

export const NO_MODEL: RuleText = {
  name: "unsat-has-no-model",
  statement: "The answer is UNSAT only if the formula has no model.",
  hint: "Some branch was closed, or some clause learned, without cause. The trace's first wrong step shows where.",
};

export const PROOF: RuleText = {
  name: "proof-is-verified",
  statement: "After UNSAT, the file that `--proof` names holds a DRAT proof of it.",
  hint: "Write each learned clause on a line of its own, ended by 0, and last of all a line with only 0.",
};

export const JUMPS: RuleText = {
  name: "search-jumps-back",
  statement:
    "Unless it restarts, the search jumps to the learned clause's asserting level, and goes on from there.",
  hint: "Restart only now and then, such as after every hundred conflicts.",
};

export const TRACED: RuleText = {
  name: "trace-is-written",
  statement:
    "The file that `--trace` names holds the search of the stage that was asked for, and ends in the answer that is printed.",
  hint: "The trace format is in handouts/trace.html. Close the file before the program ends.",
};
