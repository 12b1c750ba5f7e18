// Runs one stage, which in a workspace is the student's own code, and writes its trace. Each line leaves the process
// as soon as it is whole, so that an endless loop or a full heap loses none of the steps before it.
import { buffer } from "node:stream/consumers";
import { deserialize } from "node:v8";
import { runInNewContext } from "node:vm";
import { describeUserError, UserError } from "../../shared/errors.ts";
import { descriptorSink } from "../../shared/file-output.ts";
import type { Formula } from "../../shared/formula.ts";
import { checkOptions, type GivenOptions } from "../../shared/options.ts";
import { createContext, type Stage } from "../../shared/solver.ts";
import { TraceWriter } from "../../shared/trace.ts";
import { REPORT_CHANNEL, type Report, type Request, TRACE_CHANNEL } from "./channels.ts";
import { FORMULA_CLAUSES, RUN_SECONDS } from "./limits.ts";
import { describeThrown } from "./thrown.ts";

const STATE_VARIABLES = 1000;

function report(message: Report): void {
  descriptorSink(REPORT_CHANNEL)(Buffer.from(`${JSON.stringify(message)}\n`));
}

function eagerWriter({ variableCount, clauseCount }: Formula): TraceWriter {
  // States let the referee see an undo that went wrong, but each one costs a pass over the variables.
  const writer = new TraceWriter(descriptorSink(TRACE_CHANNEL), variableCount <= STATE_VARIABLES);
  // A write for each watch would take seconds on a big formula.
  const mayWait = (name: string): boolean => name === "watch" && clauseCount > FORMULA_CLAUSES;
  return new Proxy(writer, {
    get(target: TraceWriter, name: keyof TraceWriter): unknown {
      const member: unknown = target[name];
      if (typeof member !== "function") return member;
      return (...values: unknown[]): unknown => {
        const result = member.apply(target, values);
        if (!mayWait(name)) target.flush();
        return result;
      };
    },
  });
}

async function choose({ spec, heuristic }: Request): Promise<{ stage: Stage; options: GivenOptions }> {
  // Loaded late, so that code which does not compile gets its plain message.
  const { parseStageSpec } = await import("../../stages/ladder.ts");
  const { stage, options } = parseStageSpec(spec);
  if (stage.name === "portfolio") {
    throw new UserError("the portfolio runs many searches, so it has no trace; explain one of stages 1 to 4");
  }
  if (heuristic !== undefined && !("heuristic" in stage.options)) {
    throw new UserError(`--heuristic applies to stages 2 and 3, and not to stage ${stage.name}`);
  }
  return { stage, options: { ...options, ...checkOptions(stage.options, { heuristic }) } };
}

async function run(request: Request): Promise<void> {
  const { stage, options } = await choose(request);
  report({ started: true });
  const trace = eagerWriter(request.formula);
  try {
    const search = (): unknown =>
      stage.solve(request.formula, options, createContext({ seed: request.seed, trace }));
    // The parent stops this process well before; the timeout is for a parent that was killed itself.
    runInNewContext("search()", { search }, { timeout: 2000 * RUN_SECONDS, displayErrors: false });
  } catch (error) {
    report({ thrown: describeThrown(error) });
  }
}

buffer(process.stdin)
  .then((bytes) => run(deserialize(bytes) as Request))
  .catch((error: unknown) => report({ refused: describeUserError(error) ?? describeThrown(error) }));
