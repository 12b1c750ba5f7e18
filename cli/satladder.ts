#!/usr/bin/env node
// The binary. Solvers are timed from start to answer, so a well-formed `solve` runs without loading commander or
// the module loader, which together take longer than a small formula does.
import { reportFailure } from "./failure.ts";
import { readPlainly } from "./solve/flags.ts";
import { runSolve } from "./solve/run.ts";

const plain = process.argv[2] === "solve" ? readPlainly(process.argv.slice(3)) : undefined;
if (plain === undefined) import("./main.js");
else runSolve(plain.file, plain.flags).catch(reportFailure);
