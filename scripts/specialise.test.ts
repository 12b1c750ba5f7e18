import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { packagePath } from "../shared/installation.ts";
import { bundled } from "../test/bundled.ts";
import { satladder } from "../test/support.ts";
import { specialise } from "./specialise.ts";

const HOT = [{ name: "total", fixed: ["list", "weights"] }];
const CODE = `
function total2(list, weights, start) {
  return sumFrom(list, weights, (0, start)) + sumFrom(weights, list, list.length - 1);
}
function sumFrom(list, weights, index) {
  seen.push(new Error().stack.split("\\n")[1].trim().split(" ")[1]);
  return index === list.length ? 0 : list[index] * weights[index] + sumFrom(list, weights, index + 1);
}`;

function load(code) {
  const seen = [];
  return { seen, total: new Function("seen", `${code}; return total2;`)(seen) };
}

test("the copy runs on the objects of the first call and on no others, with the same results", () => {
  const [list, weights, other] = [
    [1, 2],
    [10, 100],
    [3, 4],
  ];
  const { seen, total } = load(specialise(CODE, HOT));
  for (const [given, copied] of [
    [[list, weights, 0], 3],
    [[other, weights, 0], 0],
    [[list, other, 0], 0],
    [[list, weights, 1], 2],
  ]) {
    seen.length = 0;
    expect(total(...given)).toBe(load(CODE).total(...given));
    expect(seen.filter((name) => name === "sumFrom$")).toHaveLength(copied);
  }
});

test("a local function that hides a top-level one is still the one called", () => {
  const code = CODE.replace("start) {", "start) { const sumFrom = () => 7;");
  expect(load(specialise(code, HOT)).total([1], [1], 0)).toBe(14);
});

test.each([
  ["index) {", "index) { list = weights;", "sumFrom gives list another meaning"],
  ["index) {", "index) { [].map(({ weights }) => 0);", "sumFrom gives weights another meaning"],
  ["weights, start) {", "weights, start = 0) {", "total has a parameter that is more than a name"],
  ["index) {", "index) { for (list of []);", "sumFrom gives list another meaning"],
  ["index) {", "index) { for ([list] in {});", "sumFrom gives list another meaning"],
  ["index) {", "index) { let sumFrom$;", "the bundle has the name sumFrom$"],
  ["start) {", "start) { arguments;", "total uses arguments"],
  ["start) {", "start) { this;", "total uses this"],
  ["total2(list", "total2(items", "the bundle has 0 functions total(list,weights)"],
])("it refuses what it cannot copy faithfully: %s becomes %s", (text, changed, message) => {
  expect(() => specialise(CODE.replace(text, changed), HOT)).toThrow(message);
});

test("the objects of the first call can be freed", () => {
  const program = `const seen = []; ${specialise(CODE, HOT)}
    const held = ((list) => (total2(list, [1], 0), new WeakRef(list)))([1]);
    setTimeout(() => (gc(), console.log(held.deref())));`;
  expect(spawnSync(process.execPath, ["--expose-gc", "-e", program], { encoding: "utf8" }).stdout).toContain(
    "undefined",
  );
});

test("the command line and the library search exactly as the source does, with sweeping's solvers beside the first", async () => {
  const input = satladder(["generate", "miter", "--circuit", "multiplier", "--bits", "6"]).stdout;
  const statisticsOf = async ({ parseDimacs, solve }) =>
    (await solve(parseDimacs(input), { stage: "cdcl:firstUseTicks=0", seed: 3 })).statistics;
  const expected = await statisticsOf(bundled("solver.ts"));
  expect(expected.details).toHaveProperty("sweeping-successes");
  const library = createRequire(import.meta.url)(packagePath("dist", "solver.cjs"));
  expect(await statisticsOf(library)).toEqual(expected);
  expect(await statisticsOf(library)).toEqual(expected);
  const { stdout } = satladder(["solve", "--seed", "3", "--stats", "--option", "firstUseTicks=0"], { input });
  expect(stdout).toContain(`c conflicts: ${expected.conflicts}\nc ticks: ${expected.ticks}\n`);
});
