import fc from "fast-check";
import { expect, test } from "vitest";
import { comparisonOf, LIMIT, normals, runOf } from "../fixtures/comparisons.ts";
import { headline, sentenceOf } from "../report/findings.ts";
import { notesOn } from "../report/notes.ts";
import { contrasts } from "./paired.ts";

/** From 0.1 s to about 2 s. */
const hardness = (instance) => 0.1 * 1.3 ** (instance % 12);

function only(solvers, settings) {
  const view = comparisonOf(solvers, settings);
  const [contrast] = contrasts(view);
  return { ...contrast, sentence: sentenceOf(view, contrast), notes: notesOn(view, contrast) };
}

/** The share of trials in which any solver is called better or worse. */
function alarmRate(trials, make) {
  const differs = () => contrasts(make()).some(({ outcome }) => outcome === "better" || outcome === "worse");
  return Array.from({ length: trials }, differs).filter(Boolean).length / trials;
}

test("a solver against itself shows no difference", () => {
  const found = only({ a: hardness, b: hardness });
  expect(found).toMatchObject({ outcome: "alike", ratio: 1, interval: { low: 1, high: 1 } });
  expect(found.sentence).toBe(
    "No measurable difference in CPU time between b and a: they are equal in every run.",
  );
});

test.for([
  ["noisy times", 0.3, { instances: 12, seeds: 3 }],
  ["heavy tails and timeouts", 2.5, { instances: 12, seeds: 3 }],
  ["the fewest instances", 0.3, { instances: 6 }],
  ["one instance and many seeds", 2.5, { instances: 1, seeds: 20 }],
])("against itself it is called different about once in 20 tries, with %s", ([, noise, settings]) => {
  const normal = normals(3);
  const noisy = (instance) => hardness(instance) * Math.exp(noise * normal());
  expect(alarmRate(400, () => comparisonOf({ a: noisy, b: noisy }, settings))).toBeLessThan(0.075);
});

test("six copies against one baseline share that one chance in 20", () => {
  const normal = normals(4);
  const noisy = (instance) => hardness(instance) * Math.exp(0.3 * normal());
  const copies = Object.fromEntries([..."abcdefg"].map((label) => [label, noisy]));
  // Six intervals of 95% each would raise an alarm in over a fifth of the trials.
  expect(alarmRate(120, () => comparisonOf(copies, { instances: 10 }))).toBeLessThan(0.1);
});

test("many seeds do not pass for many instances", () => {
  const normal = normals(5);
  const make = () => {
    const luck = Array.from({ length: 8 }, () => Math.exp(0.5 * normal()));
    const suited = (instance) => hardness(instance) * luck[instance] * Math.exp(0.01 * normal());
    return comparisonOf({ a: hardness, b: suited }, { instances: 8, seeds: 20 });
  };
  expect(alarmRate(200, make)).toBeLessThan(0.09);
});

test("pairing finds a small gain among instances of very different hardness", () => {
  const normal = normals(6);
  const found = only({ a: hardness, b: (instance) => 0.8 * hardness(instance) * Math.exp(0.05 * normal()) });
  expect(found.outcome).toBe("better");
  expect(found.interval.low).toBeLessThan(0.8);
  expect(found.interval.high).toBeGreaterThan(0.8);
  expect(found.sentence).toMatch(
    /^b beats a: it needs 0\.\d+× the CPU time \(95% interval .* over 12 instances\)\.$/,
  );
});

test("a drift of 1% is no difference in time, but is one in ticks", () => {
  const solvers = { a: hardness, b: (instance) => 1.01 * hardness(instance) };
  expect(only(solvers).outcome).toBe("alike");
  expect(only(solvers, { measure: "ticks" }).outcome).toBe("worse");
});

test("a timeout counts as at least the limit, and two timeouts say nothing", () => {
  const found = only({ a: (instance) => (instance < 6 ? 1 : 99), b: () => 99 }, { instances: 30 });
  expect(found).toMatchObject({ outcome: "worse", used: 6, omitted: { hard: 24 } });
  expect(found.ratio).toBeCloseTo(LIMIT);
  expect(found.notes).toEqual([
    "Unfinished runs (6 of b) count only up to the limit, so the true gap is wider.",
    "Instances left out: 24 where the limit hides which is ahead.",
  ]);
  expect(only({ a: () => 99, b: () => 99 })).toMatchObject({ outcome: "unclear", used: 0 });
});

test("a slow solver does not seem to save decisions by being stopped early", () => {
  const stopped = () => runOf(99, { decisions: 10 });
  expect(only({ a: () => 1, b: stopped }, { measure: "decisions" })).toMatchObject({
    outcome: "unclear",
    used: 0,
  });
});

test("a quick crash is not a quick run", () => {
  const crash = () => runOf(0.001, { verdict: "crash", answer: undefined });
  expect(only({ a: hardness, b: crash }).outcome).toBe("worse");
  expect(only({ a: hardness, b: crash }, { measure: "ticks" }).ratio).toBeUndefined();
});

test("one wrong answer voids the comparison", () => {
  const found = only({
    a: hardness,
    b: (instance) => runOf(0.05, instance === 3 ? { verdict: "bad-model" } : {}),
  });
  expect(found.sentence).toBe("b is not compared with a, because b gave wrong answers.");
  expect(found.ratio).toBeUndefined();
});

test("five instances give no interval, unless there are seeds, and then it says whom it speaks for", () => {
  const solvers = { a: hardness, b: (instance) => 3 * hardness(instance) };
  const few = only(solvers, { instances: 5, seeds: 5 });
  expect(few.sentence).toBe("Too few instances to tell b from a in CPU time (ratio 3, 5 instances).");
  expect(only(solvers, { instances: 5, seeds: 6 }).sentence).toContain("over 6 seeds on 5 instances only");
});

test("copies of a formula count once", () => {
  const view = comparisonOf({ a: () => 1, b: () => 2 });
  for (const instance of view.instances) instance.hash = "the same";
  expect(contrasts(view)[0]).toMatchObject({ outcome: "unclear", used: 1 });
});

test("start-up neither makes a difference nor hides one", () => {
  const toys = comparisonOf({ native: () => 0.002, script: () => 0.06 });
  toys.solvers[1].startSeconds = 0.05;
  expect(contrasts(toys)[0]).toMatchObject({ outcome: "alike", used: 0, omitted: { easy: 12 } });

  const among = (seconds) => (instance) => (instance < 6 ? seconds : 0.06);
  const found = only({ a: among(4), b: among(1) }, { instances: 60, startSeconds: 0.05 });
  expect(found.ratio).toBeCloseTo(0.25);
  expect(found.notes).toContain("Instances left out: 54 too quick to time (under 0.1 s).");
});

test("a count that a solver does not report is not taken for 0", () => {
  const found = only({ a: hardness, b: () => runOf(1, { ticks: undefined }) }, { measure: "ticks" });
  expect(found.sentence).toBe("b cannot be compared with a in ticks: b reports none.");
});

test("it says when PAR-2 points the other way, and when machines differ", () => {
  const b = (instance) => runOf(instance === 0 ? 99 : 0.05, { machine: "Machine 2" });
  const { outcome, notes } = only({ a: () => 0.5, b }, { instances: 30 });
  expect(outcome).toBe("better");
  expect(notes.join(" ")).toMatch(/different machines.*could move the ratio.*PAR-2.*other way: 1\.43×/);
});

test("a tail that leaves the typical run alone is not passed over", () => {
  const found = only({ a: () => 0.5, b: (_, seed) => (seed === 0 ? 99 : 0.5) }, { instances: 1, seeds: 20 });
  expect(found.outcome).toBe("alike");
  expect(found.notes.join(" ")).toContain("PAR-2 differs by 2× or more");
});

test("an average of 1 does not hide that families disagree", () => {
  const found = only({ a: hardness, b: (instance) => hardness(instance) * (instance % 2 === 0 ? 4 : 1 / 4) });
  expect(found.outcome).toBe("alike");
  expect(found.notes).toEqual([
    "Families disagree: 0.25× on odd, but 4× on even.",
    expect.stringContaining("a real difference may be hiding"),
  ]);
});

test("the headline names the best of those that beat the baseline", () => {
  const scaled = (factor) => (instance) => factor * hardness(instance);
  const of = (solvers) => headline(comparisonOf(solvers), contrasts(comparisonOf(solvers)));
  expect(of({ a: hardness, b: scaled(0.8), c: scaled(0.5), d: scaled(2) })).toMatch(
    /^c beats a.* 2 of the 3 others/,
  );
  expect(of({ a: hardness, b: hardness, c: scaled(2) })).toMatch(/^None of the 2 others .* c loses to a/);
  expect(of({ a: hardness, b: hardness, c: hardness })).toMatch(/^No measurable difference/);
});

test("swapping solver and baseline inverts the ratio and its interval", () => {
  const times = fc.array(fc.double({ min: 0.001, max: 15, noNaN: true }), { minLength: 16, maxLength: 16 });
  const property = fc.property(
    times,
    times,
    fc.constantFrom("time", "decisions"),
    (first, second, measure) => {
      const solvers = {
        a: (instance, seed) => first[2 * instance + seed],
        b: (instance, seed) => second[2 * instance + seed],
      };
      const [there, back] = [0, 1].map((baseline) =>
        only(solvers, { instances: 8, seeds: 2, measure, baseline }),
      );
      expect(back.used).toBe(there.used);
      expect((there.ratio ?? 1) * (back.ratio ?? 1)).toBeCloseTo(1);
      expect((there.interval?.low ?? 1) * (back.interval?.high ?? 1)).toBeCloseTo(1);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 60 });
});
