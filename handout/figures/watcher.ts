// Stage 5's example: the reference's watcher, run against scripted workers on a virtual clock.

import { type Html, html } from "../../grader/pages/html.ts";
import { table } from "../../grader/pages/widgets.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { Backoff } from "../../stages/5-portfolio/backoff.ts";
import type { Attempt, Report, Timer, Worker } from "../../stages/5-portfolio/parts.ts";
import { Seeds } from "../../stages/5-portfolio/seeds.ts";
import { startWatching } from "../../stages/5-portfolio/watcher.ts";
import { bottomAxis, chart, LEFT, linear, RIGHT, roundSteps, rowLabel } from "./chart.ts";

const ROW_HEIGHT = 52;

interface AttemptRecord {
  name: string;
  attempt: Attempt;
  start: number;
  end: number;
  ending: "deadline" | "crash" | "answer" | "stopped";
}

type Entry = [time: number, text: string];

/** `scripts[slot]` has, for each attempt in turn, the seconds that it needs; "!0.5" crashes after that long. */
function simulate(firstSeconds: number, scripts: string[][]): { records: AttemptRecord[]; log: Entry[] } {
  const pending = new Set<{ time: number; action(): void }>();
  const records: AttemptRecord[] = [];
  const log: Entry[] = [];
  let now = 0;
  const after = (seconds: number, action: () => void): Timer => {
    const event = { time: now + seconds, action };
    pending.add(event);
    return { cancel: (): void => void pending.delete(event) };
  };
  const start = (attempt: Attempt, onReport: (report: Report) => void): Worker => {
    const script = scripts[attempt.slot].shift() ?? "Infinity";
    const record: AttemptRecord = {
      name: String.fromCharCode(65 + records.length),
      attempt,
      start: now,
      end: now,
      ending: "stopped",
    };
    records.push(record);
    log.push([now, `Starts ${record.name} in slot ${attempt.slot}, with ${attempt.seconds} s.`]);
    const timer = after(Number(script.replace("!", "")), () => {
      record.ending = script.startsWith("!") ? "crash" : "answer";
      log.push([now, `Hears ${record.ending === "crash" ? "of a crash" : "UNSAT"} from ${record.name}.`]);
      onReport(record.ending === "crash" ? { status: "CRASHED", cause: "scripted" } : { status: "UNSAT" });
    });
    const stop = (): void => {
      timer.cancel();
      record.end = now;
      if (now === record.start + attempt.seconds) record.ending = "deadline";
      log.push([now, `Stops ${record.name}${record.ending === "deadline" ? " at its deadline" : ""}.`]);
    };
    return { stop };
  };
  startWatching({
    formula: formulaFromClauses([[1], [-1]]),
    jobs: scripts.length,
    schedule: new Backoff({ member: "dpll", firstSeconds, factor: 2 }, new Seeds(0)),
    workers: { start },
    clock: { after },
    failureLimit: 3,
    finish: ({ status }) => void log.push([now, `Finishes with ${status}.`]),
  });
  while (pending.size > 0) {
    const next = [...pending].reduce((one, other) => (other.time < one.time ? other : one));
    pending.delete(next);
    now = next.time;
    next.action();
  }
  return { records, log };
}

export function watcherRun(firstSeconds: number, scripts: string[][]): Html {
  const { records, log } = simulate(firstSeconds, scripts);
  const times = [...new Set(log.map(([time]) => time))];
  const last = Math.max(...times);
  const x = linear(0, last, LEFT, RIGHT);
  const bars = records.map(({ name, attempt, start, end, ending }) => {
    const [middle, top] = [(x(start) + x(end)) / 2, 6 + attempt.slot * ROW_HEIGHT];
    return html`<rect class="attempt ${ending}" x="${x(start) + 1}" y="${top}" width="${(x(end) - x(start) - 2).toFixed(1)}" height="${ROW_HEIGHT - 10}" rx="4"/><text x="${middle}" y="${top + 18}" text-anchor="middle" font-weight="700">${name}: ${attempt.seconds} s</text><text x="${middle}" y="${top + 34}" text-anchor="middle">${ending}</text>`;
  });
  const axisY = 6 + scripts.length * ROW_HEIGHT;
  const drawn = chart(axisY + 44, "The attempts in each slot, over time", [
    scripts.map((_, slot) => rowLabel(26 + slot * ROW_HEIGHT, `slot ${slot}`)),
    bars,
    bottomAxis(
      axisY,
      roundSteps(last).map((value) => [x(value), String(value)]),
      "seconds",
    ),
  ]);
  const told = table<number>(
    [
      { heading: "Time", numeric: true, cell: (time) => `${time} s` },
      {
        heading: "What the watcher does",
        cell: (time) => log.flatMap(([at, text]) => (at === time ? [`${text} `] : [])),
      },
    ],
    times,
    { sortable: false },
  );
  return html`${told}${drawn}`;
}
