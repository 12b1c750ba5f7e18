// The playground's worker: reads a formula and runs a stage on it. It imports no stage, because a workspace's kit
// holds this script. The command puts a solver in front of it.
import { now } from "../../../shared/budget.ts";
import { describeUserError } from "../../../shared/errors.ts";
import type { Formula } from "../../../shared/formula.ts";
import { checkModel } from "../../../shared/model.ts";
import { type Answer, STAGE_NAMES, type Stage, type StageName } from "../../../shared/solver.ts";
import { specAmong } from "../../../shared/stage-spec.ts";
import type { Statistics } from "../../../shared/statistics.ts";
import type { PageData } from "../../explain/data.ts";
import { describeThrown } from "../../explain/thrown.ts";
import type { Ending, Reply, Request } from "../messages.ts";
import { read } from "./read.ts";
import { runSearch } from "./search.ts";

declare const solver: Partial<Record<StageName, Stage>>;

const PROGRESS_SECONDS = 0.2;
const MODEL_LITERALS = 100;

const stages = STAGE_NAMES.flatMap((name) => solver[name] ?? []);
const reply = (message: Reply): void => postMessage(message);

function endingOf(answer: Answer, formula: Formula): Ending {
  if (answer.status !== "SAT") return { status: answer.status };
  const check = checkModel(formula, answer.model);
  if (!check.ok) return { failure: `The solver answered SAT with a wrong model: ${check.reason}.` };
  const length = Math.min(formula.ownVariableCount, MODEL_LITERALS);
  return {
    status: "SAT",
    model: Array.from({ length }, (_, index) => (index + 1) * answer.model[index + 1]),
  };
}

async function serve({ source, solver: spec, seed, choices, isOwn }: Request): Promise<Reply> {
  const { formula, ...reading } = await read(source);
  reply({ reading });
  if (formula === undefined) return { ending: { failure: "The formula cannot be read." } };
  let nextProgress = now() + PROGRESS_SECONDS;
  let broken: string | undefined;
  function onProgress(statistics: Statistics): void {
    if (now() < nextProgress) return;
    nextProgress = now() + PROGRESS_SECONDS;
    reply({ statistics });
  }
  function onSteps(steps: PageData): void {
    broken = steps.failure?.rule;
    reply({ steps });
  }
  const search = { ...specAmong(stages, spec), formula, seed, choices, isJudged: isOwn };
  const outcome = runSearch(search, { onProgress, onSteps: reading.size?.isDrawn ? onSteps : undefined });
  const { statistics } = outcome;
  if (broken !== undefined)
    return { statistics, ending: { failure: "The solver broke a rule, at its last step here." } };
  return {
    statistics,
    ending: "crash" in outcome ? { failure: outcome.crash } : endingOf(outcome.answer, formula),
  };
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  serve(data).then(reply, (error: unknown) => {
    const refusal = describeUserError(error);
    reply({ refusal, ending: { failure: refusal ?? describeThrown(error) } });
  });
});
