import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf } from "./fixtures/folders.ts";
import { chooseInstances } from "./plan.ts";

const HASH = "0a".repeat(16);
const FILES = { [`jobs/${HASH}-a.cnf.xz`]: "", "jobs/b.cnf": "", "miters/c.cnf": "" };

function chosen(options) {
  const instances = chooseInstances({ suites: [folderOf(FILES)], out: "", ...options });
  return instances.map(({ name, family, limitSeconds }) => `${name} ${family} ${limitSeconds}`);
}

test("splits a budget over each family's runs, and drops the competition's hash from names", () => {
  expect(chosen({ budget: 120, seeds: 2 })).toEqual(["a.cnf.xz jobs 30", "b.cnf jobs 30", "c.cnf miters 60"]);
  expect(chosen({ budget: 120, seeds: 1, timeout: 100, families: ["miters"] })).toEqual(["c.cnf miters 100"]);
  expect(() => chosen({ budget: 0.2 })).toThrow("each of the 6 runs on jobs");
  expect(() => chosen({ families: ["mitres"] })).toThrow("the families here are jobs, miters");
});

test("a file named twice runs once, and namesakes in two suites are told apart", () => {
  const root = folderOf({ "one/a.cnf": "", "two/a.cnf": "" });
  const suites = ["one", "two", "one"].map((name) => join(root, name));
  expect(chosen({ suites })).toEqual(["one/a.cnf one 10", "two/a.cnf two 10"]);
});

test("the suite climb brings its own time limit, unless one is given", () => {
  const climb = { suites: ["climb"], families: ["structured"] };
  expect(chosen(climb)).toEqual(["adder-24.cnf structured 2", "configuration-120.cnf structured 2"]);
  expect(chosen({ ...climb, timeout: 7 })[0]).toBe("adder-24.cnf structured 7");
});
