// Plays a watcher through one run: hands it each event in turn, and shows the umpire what it does.
import type { Arena } from "../arena/arena.ts";
import { accidentIn } from "../checks/accidents.ts";
import { type Attempt, type Fault, fault } from "../checks/check.ts";
import { ACTION, type Call, REPORTS, type Trial } from "../harness/protocol.ts";
import type { Crew, News } from "./crews.ts";
import { DEADLINES } from "./rules.ts";
import { Umpire } from "./umpire.ts";

/** The formula of every run, with its only model and a near miss. */
export const WATCHED_FORMULA = { variables: 3, clauses: [[1], [-1, -2], [2, 3]] };
const MODEL = [0, 1, -1, 1];
const WRONG_MODEL = [0, 1, -1, -1];

const LIMITS = { steps: 200_000, work: 400_000 };
/** A run takes a few dozen events. Only a watcher that sets timer after timer gets near this. */
const MOST_EVENTS = 3000;
const LINES_SHOWN = 16;

class Match {
  readonly umpire: Umpire;
  printed = "";
  events = 0;

  constructor(
    private readonly trial: Trial,
    private readonly arena: Arena,
    private readonly crew: Crew,
  ) {
    const { jobs, failureLimit, unit } = trial.options;
    this.umpire = new Umpire(Number(jobs), Number(failureLimit), Number(unit));
  }

  async play(): Promise<Fault | undefined> {
    const { umpire } = this;
    umpire.note("startWatching is called");
    let found = (await this.send(["begin"])) ?? umpire.omission();
    while (found === undefined) {
      if (this.events > MOST_EVENTS) return fault(DEADLINES, "It sets timer after timer.");
      const until = Math.min(...umpire.timers.values(), ...umpire.running.map(({ deadline }) => deadline));
      const news = await this.crew.next(until);
      if (news === undefined && umpire.finished) break;
      found =
        (news === undefined ? await this.passTime(until) : await this.deliver(news)) ?? umpire.omission();
    }
    if (found !== undefined) return found;
    umpire.cancels();
    return this.send(["cancel"]);
  }

  private async passTime(until: number): Promise<Fault | undefined> {
    const { umpire } = this;
    umpire.timeComes(until);
    for (const [timer, due] of umpire.timers) {
      if (due > until || this.events > MOST_EVENTS) continue;
      umpire.timers.delete(timer);
      umpire.note("a timer of yours goes off");
      const found = await this.send(["timer", timer]);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private deliver({ run, time, kind, model = MODEL }: News): Promise<Fault | undefined> {
    const { umpire } = this;
    const report = (status: (typeof REPORTS)[number], values: number[] = []): Promise<Fault | undefined> =>
      this.send(["report", run.worker, REPORTS.indexOf(status), ...values]);
    umpire.now = time;
    if (kind === "cancel") {
      umpire.cancels();
      return this.send(["cancel"]);
    }
    if (kind === "crash" || kind === "lie") {
      umpire.fails(run, kind === "crash" ? "crash" : "model");
      return kind === "crash" ? report("CRASHED") : report("SAT", WRONG_MODEL);
    }
    umpire.answers(run, kind === "sat" ? model : undefined);
    return kind === "sat" ? report("SAT", model) : report("UNSAT");
  }

  private async send(call: Call): Promise<Fault | undefined> {
    const { umpire, crew } = this;
    this.events++;
    const outcome = await this.arena.run("watcher", { ...this.trial, calls: [call] }, LIMITS);
    if (this.printed.length < 2000) this.printed += outcome.printed;
    for (const row of outcome.rows) {
      const stopping =
        row[0] === ACTION.stop ? umpire.running.find(({ worker }) => worker === row[1]) : undefined;
      const found = umpire.sees(row);
      if (found !== undefined) return found;
      if (stopping !== undefined) crew.stop(stopping, umpire.now);
      if (row[0] === ACTION.start) crew.start(umpire.runs[umpire.runs.length - 1], umpire.now);
    }
    return accidentIn(outcome);
  }
}

export async function playMatch(trial: Trial, arena: Arena, crew: Crew): Promise<Attempt> {
  const match = new Match(trial, arena, crew);
  const found = await match.play().finally(() => crew.close());
  const { jobs, failureLimit } = trial.options;
  const sections = [
    { title: "Options", lines: [`jobs=${jobs} failureLimit=${failureLimit}`] },
    { title: "Last events", lines: match.umpire.log.slice(-LINES_SHOWN) },
  ];
  return { finding: found && { ...found, sections }, printed: match.printed, effort: match.events };
}
