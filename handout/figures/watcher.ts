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

interface Life {
  name: string;
  attempt: Attempt;
  start: number;
  end: number;
  fate: "deadline" | "crash" | "answer" | "stopped";
}

type Entry = [time: number, text: string];

/** `scripts[slot]` has, for each attempt in turn, the seconds that it needs; "!0.5" crashes after that long. */
function play(firstSeconds: number, scripts: string[][]): { lives: Life[]; log: Entry[] } {
  const pending = new Set<{ time: number; action(): void }>();
  const lives: Life[] = [];
  const log: Entry[] = [];
  let now = 0;
  const after = (seconds: number, action: () => void): Timer => {
    const event = { time: now + seconds, action };
    pending.add(event);
    return { cancel: (): void => void pending.delete(event) };
  };
  const start = (attempt: Attempt, onReport: (report: Report) => void): Worker => {
    const script = scripts[attempt.slot].shift() ?? "Infinity";
    const life: Life = {
      name: String.fromCharCode(65 + lives.length),
      attempt,
      start: now,
      end: now,
      fate: "stopped",
    };
    lives.push(life);
    log.push([now, `Starts ${life.name} in slot ${attempt.slot}, with ${attempt.seconds} s.`]);
    const timer = after(Number(script.replace("!", "")), () => {
      life.fate = script.startsWith("!") ? "crash" : "answer";
      log.push([now, `Hears ${life.fate === "crash" ? "of a crash" : "UNSAT"} from ${life.name}.`]);
      onReport(life.fate === "crash" ? { status: "CRASHED", cause: "scripted" } : { status: "UNSAT" });
    });
    const stop = (): void => {
      timer.cancel();
      life.end = now;
      if (now === life.start + attempt.seconds) life.fate = "deadline";
      log.push([now, `Stops ${life.name}${life.fate === "deadline" ? " at its deadline" : ""}.`]);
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
  return { lives, log };
}

export function watcherRun(firstSeconds: number, scripts: string[][]): Html {
  const { lives, log } = play(firstSeconds, scripts);
  const times = [...new Set(log.map(([time]) => time))];
  const last = Math.max(...times);
  const x = linear(0, last, LEFT, RIGHT);
  const bars = lives.map(({ name, attempt, start, end, fate }) => {
    const [middle, top] = [(x(start) + x(end)) / 2, 6 + attempt.slot * ROW_HEIGHT];
    return html`<rect class="attempt ${fate}" x="${x(start) + 1}" y="${top}" width="${(x(end) - x(start) - 2).toFixed(1)}" height="${ROW_HEIGHT - 10}" rx="4"/><text x="${middle}" y="${top + 18}" text-anchor="middle" font-weight="700">${name}: ${attempt.seconds} s</text><text x="${middle}" y="${top + 34}" text-anchor="middle">${fate}</text>`;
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
