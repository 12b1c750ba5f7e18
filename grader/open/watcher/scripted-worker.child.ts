// `worker.cjs --seed N --deadline SECONDS CNF` is a worker that follows the script in its folder.
// `worker.cjs watch WORD…` starts the watcher, and afterwards gives the workers that it left behind time to say so.
// Invariant: a worker reports only what it has seen while alive, so a busy machine can hide a fault, but not make one.
import { spawn } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Entry, LOG_FILE, MOST_WORKERS, SCRIPT_FILE, type Script } from "./script.ts";

const POLL_MILLISECONDS = 20;
/** The safety net, far beyond any delay of a machine that is only busy. */
const PATIENCE_SECONDS = 15;
const IDLE_SECONDS = PATIENCE_SECONDS + 5;
const LONGEST_LIFE_SECONDS = 60;
const AFTERWARDS_MILLISECONDS = 300;

const [, self, ...words] = process.argv;
const pathOf = (name: string | number): string => join(dirname(self), String(name));
const log = (entry: Entry): void => appendFileSync(pathOf(LOG_FILE), `${JSON.stringify(entry)}\n`);
const flag = (name: string): string | undefined =>
  words.includes(name) ? words[words.indexOf(name) + 1] : undefined;

function arrive(): number {
  for (let worker = 1; ; worker++) {
    try {
      writeFileSync(pathOf(worker), "", { flag: "wx" });
      return worker;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}

async function work(): Promise<void> {
  const { behaviours, enoughSeconds, model }: Script = JSON.parse(readFileSync(pathOf(SCRIPT_FILE), "utf8"));
  const [worker, seconds] = [arrive(), Number(flag("--deadline"))];
  const behaviour = behaviours[Math.min(worker, behaviours.length) - 1];
  log({ kind: "start", worker, seed: flag("--seed"), seconds, behaviour });
  const hangs = behaviour === "hang" || (behaviour === "patient" && !(seconds >= enoughSeconds));
  const lifetime = hangs
    ? LONGEST_LIFE_SECONDS
    : behaviour === "patient"
      ? Math.min(seconds / 2, LONGEST_LIFE_SECONDS)
      : 0;
  for (let seen = worker; process.uptime() < lifetime; await sleep(POLL_MILLISECONDS)) {
    while (existsSync(pathOf(seen + 1))) log({ kind: "saw", worker, other: ++seen });
    if (existsSync(pathOf("end"))) return log({ kind: "saw", worker, other: "end" });
    if (process.uptime() > seconds + PATIENCE_SECONDS) return log({ kind: "overdue", worker });
  }
  if (hangs) return;
  log({ kind: "end", worker });
  const values = behaviour === "wrong-model" ? model.map((literal) => -literal) : model;
  const answers = { crash: "c out of luck", unknown: "s UNKNOWN", unsat: "s UNSATISFIABLE" } as Record<
    string,
    string
  >;
  process.exitCode = { crash: 1, unknown: 0, unsat: 20 }[behaviour as string] ?? 10;
  process.stdout.write(
    `c worker ${worker}\n${answers[behaviour] ?? `s SATISFIABLE\nv ${values.join(" ")} 0`}\n`,
  );
}

async function watch([program, ...rest]: string[]): Promise<void> {
  const watcher = spawn(program, rest, { stdio: ["ignore", "inherit", "inherit"] });
  let exitCode: number | undefined;
  watcher.on("exit", (code) => {
    exitCode = code ?? 1;
  });
  watcher.on("error", ({ message }) => {
    process.stderr.write(`${message}\n`);
    exitCode = 127;
  });
  for (let [known, since] = ["", 0]; exitCode === undefined; await sleep(POLL_MILLISECONDS)) {
    const text = readFileSync(pathOf(LOG_FILE), "utf8");
    if (text !== known) [known, since] = [text, process.uptime()];
    const isIdle = process.uptime() > since + IDLE_SECONDS;
    const why = text.includes("overdue")
      ? "overdue"
      : existsSync(pathOf(MOST_WORKERS + 1))
        ? "workers"
        : isIdle && "idle";
    if (!why) continue;
    log({ kind: "stuck", why });
    watcher.kill("SIGKILL");
    exitCode = 0;
  }
  writeFileSync(pathOf("end"), "");
  await sleep(AFTERWARDS_MILLISECONDS);
  process.exit(exitCode);
}

if (words[0] === "watch") watch(words.slice(1));
else work();
