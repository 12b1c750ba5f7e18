// The languages that an open workspace can start in. Each has its files in starters/.
import type { Manifest } from "../grader/open/manifest.ts";

export const LANGUAGES = {
  python: { files: ["solver.py", "support.py"], run: ["python3", "solver.py"] },
  cpp: { files: ["Makefile", "solver.cpp", "support.hpp"], run: ["./build/solver"], build: ["make"] },
  java: {
    files: ["build.options", "Solver.java", "Answer.java", "Formula.java", "Options.java", "Trace.java"],
    run: ["java", "-cp", "build", "Solver"],
    build: ["javac", "@build.options"],
  },
} satisfies Record<string, Manifest & { files: string[] }>;

export type Language = keyof typeof LANGUAGES;
