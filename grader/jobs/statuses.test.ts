import { expect, test } from "vitest";
import { defaultLimits } from "../sandbox/sandbox.ts";
import { middleOf } from "./solve.ts";
import { findStatus, settle } from "./statuses.ts";

const result = (verdict, answer, cpuSeconds = 1) => ({
  ok: true,
  outcome: { verdict, answer, cpuSeconds },
  machine: { name: "m" },
});
const [MODEL, PROOF, CLAIM] = [
  result("solved", "SAT"),
  result("solved", "UNSAT"),
  result("unproved", "UNSAT"),
];
const TIMEOUT = result("timeout", undefined);

test.each([
  // expected.tsv, the other runs, the reference if it is asked, then the verdict of a bare UNSAT and whether the suite is wrong
  ["UNSAT", [], undefined, "solved", false],
  ["UNSAT", [MODEL], undefined, "wrong-answer", true],
  ["SAT", [MODEL], undefined, "wrong-answer", false],
  ["SAT", [PROOF], undefined, "solved", true],
  ["SAT", [], PROOF, "solved", true],
  ["SAT", [], TIMEOUT, "wrong-answer", false],
  [undefined, [], PROOF, "solved", false],
  [undefined, [], MODEL, "wrong-answer", false],
  [undefined, [CLAIM, CLAIM], TIMEOUT, "grader-error", false],
  [undefined, [], result("bad-proof", "UNSAT"), "grader-error", false],
])("an UNSAT answer with no proof, case %#", async (expected, others, reference, verdict, suiteIsWrong) => {
  const run = async () => reference ?? expect.unreachable("the reference was not needed");
  const settlement = await findStatus({ run }, { hash: "h", expected }, [CLAIM, ...others], defaultLimits(1));
  expect(settle(CLAIM, settlement).verdict).toBe(verdict);
  expect(settlement.suiteError !== undefined).toBe(suiteIsWrong);
});

test("of repeated runs the middle one counts, unless one was wrong", () => {
  const chosen = (...results) => middleOf(results.map(({ outcome }) => outcome));
  expect(chosen(TIMEOUT, result("solved", "SAT", 9), result("solved", "SAT", 8))).toMatchObject({
    cpuSeconds: 9,
    attempts: 3,
  });
  expect(chosen(MODEL, TIMEOUT, TIMEOUT).verdict).toBe("timeout");
  expect(chosen(MODEL, MODEL, result("bad-model", "SAT", 5)).verdict).toBe("bad-model");
});
