// `solve`, from flags to exit code.
import { now } from "../../shared/budget.ts";
import { ByteWriter } from "../../shared/byte-writer.ts";
import { ReadingStopped, readFormula } from "../../shared/dimacs/read.ts";
import { tuneEngine } from "../../shared/engine.ts";
import { UserError } from "../../shared/errors.ts";
import { descriptorSink } from "../../shared/file-output.ts";
import type { Formula } from "../../shared/formula.ts";
import { checkOptions, type GivenOptions, parseOptionList } from "../../shared/options.ts";
import type { Profile } from "../../shared/profile.ts";
import { type Answer, createContext, type Stage } from "../../shared/solver.ts";
import { namedCounts, Statistics } from "../../shared/statistics.ts";
import { parseStageSpec, STAGES } from "../../stages/ladder.ts";
import { checked } from "../../stages/run-stage.ts";
import type { SolveFlags } from "./flags.ts";
import { interruptibly } from "./interrupt.ts";
import { type Cube, checkManyAnswers, printModels, solveCubes } from "./many-answers.ts";
import { checkOutputs, Outputs } from "./outputs.ts";
import { describeOptions, describeProfile, PRINTERS } from "./print.ts";

const EXIT_CODES = { SAT: 10, UNSAT: 20, UNKNOWN: 0 };
/** A formula this small is mostly solved before anything is compiled, and tuning would only add to its time. */
const TOY_LITERALS = 500;

interface Run {
  stage: Stage;
  options: GivenOptions;
  flags: SolveFlags;
  deadline: number;
  interruption: { happened: boolean };
  cubes: Cube[];
  output: ByteWriter;
  comments: ByteWriter;
}

function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}

function chooseStage(flags: SolveFlags): { stage: Stage; options: GivenOptions } {
  // A workspace may lack the later stages.
  const implied =
    flags.heuristic !== undefined
      ? "heuristics"
      : flags.jobs !== undefined
        ? "portfolio"
        : String(Math.min(4, STAGES.length));
  const { stage, options } = parseStageSpec(flags.stage ?? implied);
  const shortcuts: GivenOptions = {
    heuristic: flags.heuristic,
    preset: flags.preset,
  };
  for (const [name, value] of Object.entries(shortcuts)) {
    if (value === undefined || name in stage.options) continue;
    throw new UserError(`--${name} does not apply to stage ${stage.name}; --list-options shows what does`);
  }
  if (flags.trace !== undefined && stage.name === "portfolio") {
    throw new UserError("the portfolio runs many searches, so it has no trace; trace one of stages 1 to 4");
  }
  if (flags.profile && stage.name !== "cdcl") throw new UserError("--profile applies to stage cdcl only");
  // The other stages use one core, which is within any --jobs.
  const jobs = "jobs" in stage.options ? flags.jobs : undefined;
  const listed = parseOptionList((flags.option ?? []).join(","));
  const extra = {
    ...checkOptions(stage.options, { ...shortcuts, jobs }),
    ...checkOptions(stage.options, listed),
  };
  return { stage, options: { ...options, ...extra } };
}

async function read(
  file: string,
  { flags, deadline, interruption, cubes }: Run,
): Promise<Formula | undefined> {
  try {
    const formula = await readFormula(file, {
      strict: flags.strict,
      onWarning: warn,
      onCube: (literals, clausesBefore) => cubes.push({ literals, clausesBefore }),
      shouldStop: () => interruption.happened || now() >= deadline,
      runBlocking(work: () => void): void {
        interruption.happened ||= interruptibly(work, Number.POSITIVE_INFINITY) === "interrupted";
        if (interruption.happened) throw new ReadingStopped();
      },
    });
    // A Ctrl-C that has come but not been handled would be lost once the search starts. It takes two turns to be sure.
    for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
    return interruption.happened ? undefined : formula;
  } catch (error) {
    if ((error as Error).name === "ReadingStopped") return undefined;
    throw error;
  }
}

async function search(
  formula: Formula,
  run: Run,
): Promise<{ answer: Answer; statistics: Statistics; profile?: Profile }> {
  const { stage, flags, interruption, cubes } = run;
  checkManyAnswers(flags, cubes);
  if (formula.clauseCount > (cubes.at(-1)?.clausesBefore ?? formula.clauseCount))
    warn("no cube follows the file's last clauses, so they play no part");
  // The portfolio runs only its opening in this process.
  if (formula.literals.length > TOY_LITERALS) tuneEngine({ brief: stage.name === "portfolio" });
  const outputs = new Outputs(flags);
  const seconds = run.deadline - now();
  const { proof, trace } = outputs;
  const context = createContext({
    seed: flags.seed,
    ticks: flags.ticks,
    seconds,
    proof,
    trace,
    profile: flags.profile,
    interrupted: () => interruption.happened,
  });
  const findAnswer = async (): Promise<Answer> => {
    if (cubes.length > 0) return solveCubes(formula, cubes, { ...run, context });
    if (flags.all) return printModels(formula, { ...run, context });
    const result = await interruptibly(() => stage.solve(formula, run.options, context), seconds);
    return typeof result === "string"
      ? { status: "UNKNOWN", reason: result }
      : checked(result, formula, stage);
  };
  try {
    const answer = await findAnswer();
    context.profile?.enter();
    return { answer, statistics: context.statistics, profile: context.profile };
  } finally {
    outputs.close();
  }
}

export async function runSolve(given: string | undefined, flags: SolveFlags): Promise<void> {
  const { stage, options } = chooseStage(flags);
  if (flags.listOptions) return void process.stdout.write(describeOptions(stage));
  if (given === undefined && process.stdin.isTTY) throw new UserError("name a CNF file, or - to type one in");
  const file = given ?? "-";
  checkOutputs(file, flags);
  checkManyAnswers(flags);
  for (const warning of stage.warnings?.(options) ?? []) warn(warning);
  const format = flags.format ?? "competition";
  const output = new ByteWriter(descriptorSink(1));
  // Only the competition's form has comments. Beside the others they go to standard error.
  const comments = format === "competition" ? output : new ByteWriter(descriptorSink(2));
  const interruption = { happened: false };
  const run: Run = {
    stage,
    options,
    flags,
    deadline: flags.timeout ?? Number.POSITIVE_INFINITY,
    interruption,
    cubes: [],
    output,
    comments,
  };
  process.on("SIGINT", () => {
    interruption.happened = true;
  });

  const formula = await read(file, run);
  const unread: Answer = { status: "UNKNOWN", reason: interruption.happened ? "interrupted" : "timeout" };
  const { answer, statistics, profile } =
    formula === undefined
      ? { answer: unread, statistics: new Statistics(), profile: undefined }
      : await search(formula, run);

  if (answer.status === "UNKNOWN") comments.text(`c stopped: ${answer.reason}\n`);
  if (flags.stats || answer.status === "UNKNOWN") {
    const sizes =
      formula === undefined
        ? []
        : [
            ["variables", formula.ownVariableCount],
            ["clauses", formula.ownClauseCount + formula.xors.length],
          ];
    for (const [name, value] of [...sizes, ...namedCounts(statistics), ["seconds", now().toFixed(3)]])
      comments.text(`c ${name}: ${value}\n`);
  }
  if (profile !== undefined) comments.text(describeProfile(profile));
  comments.flush();
  if (!flags.all || formula === undefined) PRINTERS[format](output, { answer, file, seconds: now() });
  output.flush();
  process.exitCode = format === "course" ? 0 : EXIT_CODES[answer.status];
}
