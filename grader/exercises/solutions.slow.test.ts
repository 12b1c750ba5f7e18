import { expect, test } from "vitest";
import { packagePath } from "../../shared/installation.ts";
import { satladder, scratchFolder } from "../../test/support.ts";
import { readResults } from "../marks/results.ts";

test.each(["second", "third", "fourth"])(
  "the %s solution, written from the handouts alone, gets full marks",
  (name) => {
    const out = scratchFolder();
    const solution = packagePath("grader", "exercises", "fixtures", `${name}-solution`);
    const run = satladder(["grade", solution, "--out", out], {
      env: { ...process.env, SATLADDER_SECRET: "a made-up secret for a test" },
    });
    expect(run.status, run.stderr).toBe(0);
    const [{ exercises, score }] = readResults(out).submissions;
    expect(exercises.filter((each) => each.score < each.maxScore).map(({ feedback }) => feedback)).toEqual(
      [],
    );
    expect(score).toBe(500);
  },
);
