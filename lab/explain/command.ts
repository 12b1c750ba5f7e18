// `explain`, from flags to a written page.

import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { usualStage } from "../../grader/exercises/exercises.ts";
import { temporaryFolder } from "../../grader/instances/suites/load.ts";
import { runInPlace } from "../../grader/open/in-place.ts";
import { enclosingOpenWorkspace } from "../../grader/open/manifest.ts";
import { parseOpenSpec } from "../../grader/open/spec.ts";
import { adviceOnOpenRules } from "../../grader/referee/advice.ts";
import { linesOf, MalformedTrace, parseTrace } from "../../grader/referee/events.ts";
import { settingsOfHeader, TECHNIQUES } from "../../grader/referee/settings.ts";
import { readFormula } from "../../shared/dimacs/read.ts";
import { inputName, readChunks } from "../../shared/dimacs/source.ts";
import { UserError } from "../../shared/errors.ts";
import { writeDimacsFile } from "../../shared/file-output.ts";
import type { Formula } from "../../shared/formula.ts";
import { decodeText, terminalLines, terminalText } from "../../shared/text.ts";
import { judge } from "./judge.ts";
import { READ_BYTES, SILENT_SECONDS } from "./limits.ts";
import { explanationOf, renderExplanation } from "./page.ts";
import { requirePageName, writePage } from "./page-file.ts";
import { type Recording, recordSearch } from "./record.ts";
import type { Traced } from "./trace-excerpt.ts";

export interface ExplainFlags {
  stage?: string;
  heuristic?: string;
  seed?: number;
  patience?: number;
  trace?: string;
  rules?: "ladder" | "open";
  out: string;
}

function checkPaths(file: string, { trace, out }: ExplainFlags): void {
  if (file === "-" && trace === "-")
    throw new UserError("the formula and the trace cannot both come from standard input");
  requirePageName(out);
  const target = statSync(out, { throwIfNoEntry: false, bigint: true });
  if (target === undefined) return;
  for (const input of [file, trace ?? "-"].filter((path) => path !== "-")) {
    const { dev, ino } = statSync(input, { bigint: true });
    if (dev === target.dev && ino === target.ino)
      throw new UserError(`${out} is an input; give --out another name`);
  }
}

async function readTrace(path: string, open: Traced["open"]): Promise<Recording> {
  const chunks: Buffer[] = [];
  let size = 0;
  let stopped: string | undefined;
  try {
    const take = (chunk: Uint8Array): void => {
      chunks.push(Buffer.from(chunk));
      size += chunk.length;
    };
    await readChunks(path, take, { shouldStop: () => size > READ_BYTES });
  } catch (error) {
    if ((error as Error).name !== "ReadingStopped") throw error;
    stopped = `The trace is cut here: only its first ${READ_BYTES / 2 ** 20} MiB are read.`;
  }
  const text = decodeText(Buffer.concat(chunks));
  const trace = stopped === undefined ? text : text.slice(0, text.lastIndexOf("\n") + 1);
  try {
    // A file that is no trace at all has no steps to show.
    settingsOfHeader(parseTrace(linesOf(trace)).header, false, open);
  } catch (error) {
    if (!(error instanceof MalformedTrace)) throw error;
    throw new UserError(terminalText(`${inputName(path)}, line ${error.line}: ${error.message}`));
  }
  return { trace, stopped };
}

/** An open workspace's program writes its trace to a file. */
async function runProgram(root: string, formula: Formula, flags: ExplainFlags): Promise<Recording> {
  const { stage, options } = parseOpenSpec(specOf(flags));
  if (stage === "portfolio") throw new UserError("stage 5 has no trace; explain one of stages 1 to 4");
  const folder = temporaryFolder();
  const [cnf, trace] = [join(folder, "formula.cnf"), join(folder, "trace")];
  writeDimacsFile(formula, cnf);
  const given = {
    ...(flags.heuristic && { heuristic: flags.heuristic }),
    ...(flags.seed !== undefined && { seed: String(flags.seed) }),
  };
  const exitCode = runInPlace(root, { stage, options: { ...options, ...given, trace } }, cnf, "ignore");
  if (!existsSync(trace)) throw new UserError("your program wrote no trace to the file that --trace named");
  const crash = [0, 10, 20].includes(exitCode) ? undefined : `The program ended with exit code ${exitCode}.`;
  return { ...(await readTrace(trace, TECHNIQUES)), crash };
}

function specOf({ stage, heuristic }: ExplainFlags): string {
  return stage ?? (heuristic === undefined ? usualStage() : "heuristics");
}

function runStage(formula: Formula, flags: ExplainFlags): Promise<Recording> {
  const root = enclosingOpenWorkspace();
  if (root !== undefined) return runProgram(root, formula, flags);
  const { heuristic, seed, patience } = flags;
  const spec = specOf(flags);
  const onOutput = (text: string): void => void process.stderr.write(text);
  return recordSearch(
    { formula, spec, heuristic, seed },
    { silentSeconds: patience ?? SILENT_SECONDS, onOutput },
  );
}

export async function runExplain(file: string, flags: ExplainFlags): Promise<void> {
  checkPaths(file, flags);
  const open = flags.rules === "open" ? TECHNIQUES : undefined;
  const formula = await readFormula(file, {
    onWarning: (message) => process.stderr.write(`warning: ${message}\n`),
  });
  const { trace, stopped, crash } =
    flags.trace === undefined ? await runStage(formula, flags) : await readTrace(flags.trace, open);
  // A broken rule comes before a crash, and is the likelier cause of it.
  const { failure: violation, checkedLines } = judge(
    { formula, trace, open },
    (stopped ?? crash) !== undefined,
  );
  const failure = violation ?? (crash === undefined ? undefined : { message: crash });
  const name = basename(inputName(file));
  const explanation = explanationOf({ formula, trace, failure, stopped, open }, checkedLines);
  writePage(flags.out, renderExplanation(name, explanation));

  const { line, rule, message } = explanation.data.failure ?? {};
  const problems = [rule && `line ${line} of the trace breaks a rule. ${rule} ${message}`, crash];
  for (const problem of problems) if (problem) process.stderr.write(`warning: ${terminalLines(problem)}\n`);
  const advice =
    !open && flags.trace && violation?.line ? adviceOnOpenRules(formula, trace, violation.line) : "";
  for (const note of [...explanation.notes, advice].filter(Boolean)) process.stderr.write(`note: ${note}\n`);
  process.stdout.write(`Open ${pathToFileURL(flags.out).href}\n`);
}
