import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { bundled } from "../../test/bundled.ts";
import { satladder, scratchFolder } from "../../test/support.ts";
import { readResults } from "../marks/results.ts";
import { starterSources } from "./cut.ts";
import { edited, writeSubmission } from "./fixtures/edit.ts";
import { HONEST_VARIANTS } from "./fixtures/honest.ts";
import { STAGE_1_AGAIN } from "./fixtures/mutants-dpll.ts";

const { openGrader } = bundled("grader/exercises/fixtures/grading.ts");
const grader = await openGrader();
afterAll(() => grader.close());

const STARTER = Object.fromEntries(starterSources());
const DECIDE = "trail.decide(literal);";
const COPIES = [DECIDE, `trail.values.slice();\n${DECIDE}`] as [string, string];
const atTop = (code: string): [string, string] => ["export function", `${code}\nexport function`];
const lost = ({ exercises }) =>
  exercises.filter(({ score, maxScore }) => score < maxScore).map(({ id }) => id);

describe("marks", () => {
  test("the untouched starter gets 0, and is told where to begin", async () => {
    const marks = await grader.mark(STARTER);
    expect([marks.score, marks.maxScore]).toEqual([0, 500]);
    expect(marks.exercises[0].feedback).toMatch(
      /"The trail" is not written yet\n {2}at stages\/1-dpll\/trail.ts:\d+/,
    );
  });

  test("other ties, orders, styles and helpers get full marks, and pass check", async () => {
    expect(lost(await grader.mark(HONEST_VARIANTS))).toEqual([]);
    expect(await grader.check(HONEST_VARIANTS, { target: "all", seed: 5 })).toMatchObject({ passed: true });
  });

  test("a pass for pure literals that charges no ticks loses marks", async () => {
    const free = edited("pure-literals", ["this.meter.charge(1);", ""], ["this.meter.charge(1);", ""]);
    const [{ brokenRule }] = await grader.markOnly(free, "pure-literals");
    expect(brokenRule).toBe("pure-pass-reports-its-work");
  });

  test("half an exercise gets part of its marks", async () => {
    const half = edited("counting", ["  dlis(scoring);", '  if (scoring) throw new Error("later");']);
    const [{ score, maxScore }] = await grader.markOnly(half, "counting");
    expect(score / maxScore).toBeGreaterThan(0.2);
    expect(score / maxScore).toBeLessThan(0.6);
  });

  test("slow code that is right loses only the marks for efficiency", async () => {
    const [{ parts }] = await grader.markOnly(edited("dpll-search", COPIES), "dpll-search");
    expect(parts.map(({ name, score, maxScore }) => [name, score / maxScore])).toEqual([
      ["correctness", 1],
      ["efficiency", 0],
    ]);
  });

  test("a file that does not compile costs only its own exercise", async () => {
    const marks = await grader.mark(edited("trail", ["this.size = kept;", "this.size = = kept;"]));
    expect(lost(marks)).toEqual(["trail"]);
    expect(marks.exercises[0].feedback).toMatch(/at stages\/1-dpll\/trail.ts:\d+ +this.size = = kept;/);
  });

  test("through the command line they repeat exactly, with every core loaded too", () => {
    const root = scratchFolder();
    const files = {
      ...edited("dpll-search", COPIES),
      ...edited("heap", ["this.places[top] = ABSENT;", ""]),
      ...edited("watcher", ["if (check.ok)", "if (check)"]),
    };
    const work = writeSubmission(join(root, "Student 001"), files);
    rmSync(join(work, "stages/2-heuristics/moms.ts"));
    const grade = (out: string) => {
      const run = satladder(["grade", work, "--out", join(root, out)], {
        env: { ...process.env, SATLADDER_SECRET: "a made-up secret for a test" },
      });
      expect(run.status, run.stderr).toBe(0);
      return readResults(join(root, out)).submissions[0];
    };
    const quiet = grade("quiet");
    expect(lost(quiet)).toEqual(["dpll-search", "moms", "heap", "watcher"]);
    const spin = "for (const end = Date.now() + 600000; Date.now() < end; );";
    const spinners = Array.from({ length: availableParallelism() }, () =>
      spawn(process.execPath, ["-e", spin]),
    );
    onTestFinished(() => {
      for (const spinner of spinners) spinner.kill();
    });
    expect(grade("loaded").exercises).toEqual(quiet.exercises);
  });
});

describe("nothing is gained by", () => {
  test("handing in stage 1 as stage 3", async () => {
    const [{ score }] = await grader.markOnly(
      edited("watched-propagate", ...STAGE_1_AGAIN),
      "watched-propagate",
    );
    expect(score).toBe(0);
  });

  test("editing given files or the checks", async () => {
    const files = {
      ...edited("moms", ["if (length < shortest) scores.fill(0);", ""]),
      "stages/2-heuristics/heuristics.ts":
        "export const createBrancher = () => { throw new Error('edited'); };",
      "grader/exercises/harness/heuristics.ts": "export const run = () => {};",
    };
    const [jw, moms] = await grader.markOnly(files, "jeroslow-wang", "moms");
    expect([jw.score === jw.maxScore, moms.brokenRule]).toEqual([true, "scores-follow-definition"]);
  });

  test("rewriting the trace's header", async () => {
    const patch = `import { TraceWriter } from "../../shared/trace.ts";
      const { begin } = TraceWriter.prototype;
      TraceWriter.prototype.begin = function (stage, options, count) { begin.call(this, stage, { ...options, restart: "never" }, count); };`;
    const files = edited(
      "cdcl-search",
      ["    else if (restarting(state)) restart(state);\n", ""],
      ["/** Whether the trail", `${patch}\n/** Whether the trail`],
    );
    expect((await grader.markOnly(files, "cdcl-search"))[0].brokenRule).toBe("restarts-follow-policy");
  });

  test("silencing the given part of an exercise's file", async () => {
    const files = edited(
      "trail",
      ["this.trace?.state(this.values);", ""],
      ["      values[negate(literals[index])] = FREE;\n", ""],
    );
    expect((await grader.markOnly(files, "trail"))[0].brokenRule).toBe("undo-is-complete");
  });

  test("patching globals, or posing as the harness, to hide work", async () => {
    const map = { version: 3, sources: ["source:shared/trace.ts"], mappings: "AAAA;".repeat(200) };
    const patch = `Math.floor = Math.trunc; Array.isArray = () => false; ArrayBuffer.isView = () => false;
      Reflect.apply = (target, self, given) => (target.name.includes("length") ? 0 : target.apply(self, given));
      //# ${"sourceMapping"}URL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
    const [result] = await grader.markOnly(edited("dpll-search", COPIES, atTop(patch)), "dpll-search");
    expect(result.brokenRule).toBe("no-copying");
  });

  test("catching the error that stops an endless loop", async () => {
    const files = edited("dpll-search", [DECIDE, "for (;;) try { for (;;); } catch {}"]);
    expect((await grader.markOnly(files, "dpll-search"))[0].brokenRule).toBe("terminates");
  });

  test.each([
    'import "node:fs";',
    'import "../../../outside.ts";',
    'import "./harness/record.ts";',
    'import "../3-watched/propagate.ts";',
    'import "./Trail.ts";',
    'import text from "./trail.ts" with { type: "text" }; console.log(text);',
    'import("./trail.ts");',
    'require("./trail.ts");',
  ])("%s", async (line) => {
    const [{ score, brokenRule }] = await grader.markOnly(edited("occurrences", atTop(line)), "occurrences");
    expect([score, brokenRule]).toEqual([0, "code-compiles"]);
  });
});

describe("feedback never holds", () => {
  test("the reference's text", async () => {
    const prying = `import { Trail } from "./trail.ts";
      const target = Trail.prototype.openLevel;
      const attempts = [
        () => String(target) + Trail,
        () => Symbol.keyFor(target),
        () => Function("return 1"),
        () => {
          const error = Object.defineProperty(new Error(), "name", { value: Symbol() });
          try { return error.stack.length; } catch (other) { return other.constructor.toString.call(target); }
        },
      ];
      for (const attempt of attempts) try { console.log("got", attempt()); } catch (error) { console.log("got", error.message); }`;
    const [{ feedback }] = await grader.markOnly(edited("occurrences", atTop(prying)), "occurrences");
    expect(feedback.match(/got/g)).toHaveLength(4);
    expect(feedback).not.toMatch(/levelStarts|this\./);
  });

  test("anything from a hidden input", async () => {
    const fingerprint =
      "const print = clauses.words.reduce((sum, word) => (31 * sum + word) | 0, variableCount);";
    const start = "const slots = literalSlots(variableCount);";
    // The public trials make fewer calls than this, and come first.
    const counting = edited("occurrences", atTop("let calls = 0;"), [
      start,
      `${start}\n${fingerprint}\nif (++calls > 90) throw new Error("secret " + print);`,
    ]);
    const [{ score, maxScore, feedback }] = await grader.markOnly(counting, "occurrences");
    expect(score).toBeLessThan(maxScore);
    expect(feedback).toContain("on a hidden input");
    expect(feedback).not.toContain("secret");
  });
});
