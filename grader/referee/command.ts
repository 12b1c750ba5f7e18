// `satladder referee`: judges a trace from any program, and shows the step that broke a rule.

import { readFormula } from "../../shared/dimacs/read.ts";
import { readChunks } from "../../shared/dimacs/source.ts";
import { UserError } from "../../shared/errors.ts";
import { decodeText } from "../../shared/text.ts";
import { adviceOnOpenRules } from "./advice.ts";
import { linesOf, MalformedTrace, parseTrace, type Trace } from "./events.ts";
import { Referee } from "./referee.ts";
import { settingsOfHeader, TECHNIQUES } from "./settings.ts";
import { showLastSteps, showSections, showTrail, wrapped } from "./show.ts";

const MOST_MEBIBYTES = 256;

async function readText(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  await readChunks(path, (chunk) => {
    size += chunk.length;
    if (size > MOST_MEBIBYTES * 2 ** 20)
      throw new UserError(
        `${path}: a trace may have up to ${MOST_MEBIBYTES} MiB; trace a smaller formula or a shorter search`,
      );
    chunks.push(Buffer.from(chunk));
  });
  return decodeText(Buffer.concat(chunks));
}

function openTrace(path: string, text: string): Trace {
  try {
    return parseTrace(linesOf(text));
  } catch (error) {
    throw error instanceof MalformedTrace ? new UserError(`${path}:${error.line}: ${error.message}`) : error;
  }
}

export interface RefereeFlags {
  strict?: boolean;
  rules?: "ladder" | "open";
}

export async function runReferee(
  cnfPath: string,
  tracePath: string,
  { strict = false, rules: ruleSet }: RefereeFlags,
): Promise<void> {
  const open = ruleSet === "open" ? TECHNIQUES : undefined;
  if (open && strict)
    throw new UserError(
      "--strict adds the contracts of the ladder's exercises; leave it out with --rules open",
    );
  if (cnfPath === "-" && tracePath === "-")
    throw new UserError("only one of the two files can be standard input");
  const formula = await readFormula(cnfPath, {
    onWarning: (warning) => process.stderr.write(`satladder: ${warning}\n`),
  });
  const text = await readText(tracePath);
  const { header, steps } = openTrace(tracePath, text);
  const referee = new Referee(formula, settingsOfHeader(header, strict, open));
  const verdict = referee.judge(steps);
  if (verdict.ok) {
    const rules = open || header.options.drill === undefined ? `stage ${header.stage}` : "its drill";
    process.stdout.write(
      `All ${verdict.steps} steps keep the ${open ? "open " : ""}rules of ${rules}. The answer is ${verdict.answer}.\n`,
    );
    return;
  }
  const { rule, statement, detail, hint, line } = verdict.violation;
  const advice = open || strict ? "" : adviceOnOpenRules(formula, text, line);
  const report = showSections([
    { title: `Rule: ${rule}`, lines: wrapped(statement) },
    { title: `What went wrong, at ${tracePath}:${line}`, lines: wrapped(detail) },
    { title: "Last steps", lines: showLastSteps(referee, line) },
    { title: "Assignment at that point", lines: showTrail(referee.replay.position) },
    { title: "Hint", lines: wrapped(hint) },
    { title: "Other rules", lines: advice === "" ? [] : wrapped(advice) },
  ]);
  process.stdout.write(`${report}\n`);
  process.exitCode = 2;
}
