import { expect, test } from "vitest";
import { defaultLimits } from "../sandbox/sandbox.ts";
import { assignRanks, standingOf } from "./scoring.ts";

const rubric = { points: 100, penalty: 1, limits: defaultLimits(10) };
const standing = (verdicts, cpuSeconds = 1) =>
  standingOf(
    verdicts.map((verdict) => ({ verdict, cpuSeconds })),
    rubric,
  );

test("marks and PAR-2", () => {
  expect(standing(["solved", "solved", "solved", "timeout"])).toMatchObject({
    score: 75,
    maxScore: 100,
    par2: 23,
  });
  expect(standing(["solved", "solved", "solved", "bad-model"])).toMatchObject({
    score: 50,
    solved: 3,
    par2: 23,
  });
  expect(standing(["wrong-answer", "bad-proof"])).toMatchObject({ score: 0, balance: -2 });
  expect(standing(["solved", "grader-error"])).toMatchObject({ score: 50, maxScore: 50, par2: 1 });
});

test("places go by balance, then by PAR-2, and equals share one", () => {
  const standings = [
    standing(["wrong-answer"]),
    standing(["solved"], 2),
    standing(["timeout"]),
    standing(["solved"]),
    standing(["crash"]),
  ];
  assignRanks(standings);
  expect(standings.map(({ rank }) => rank)).toEqual([5, 2, 3, 1, 3]);
});
