import { expect, test } from "vitest";
import { createContext } from "../../../shared/solver.ts";
import { Pool } from "./pool.ts";

function rig(jobs) {
  const links = [];
  const launch = (_, say) => {
    const link = { say, orders: [], killed: false };
    links.push(link);
    return { send: (order) => link.orders.push(order), kill: () => Object.assign(link, { killed: true }) };
  };
  const pool = new Pool({ launch }, createContext(), jobs, "cdcl");
  const reports = [];
  const start = (member, slot = 0) =>
    pool.start({ slot, member, seed: 0, seconds: 3 }, (report) => reports.push(report));
  return { links, reports, start };
}

test("a deadline keeps the anchor's run, and no other", () => {
  const { links, start, reports } = rig(2);
  const workers = [start("cdcl", 0), start("cdcl", 1)];
  for (const link of links) link.say({});
  for (const worker of workers) worker.stop();
  start("cdcl", 0);
  links[0].say({ result: { answer: { status: "UNSAT" } } });
  expect(links.map(({ killed, orders }) => [killed, orders.length])).toEqual([
    [false, 1],
    [true, 1],
  ]);
  expect(reports).toEqual([{ status: "UNSAT" }]);
});

test("an anchor that shares its slot pauses, and is told to search on", () => {
  const { links, start } = rig(1);
  const worker = start("cdcl");
  links[0].say({});
  worker.stop();
  start("probsat").stop();
  start("cdcl");
  expect(links.map(({ orders }) => orders.map(({ seconds }) => seconds))).toEqual([[3, 3], [undefined]]);
});

test.each([
  ["was silent", []],
  ["crashed", [{}, { error: "test" }]],
  ["sent a model that was refused", [{ result: { answer: { status: "SAT", model: new Int8Array(1) } } }]],
])("an anchor that %s is not kept", (_, messages) => {
  const { links, start } = rig(2);
  const worker = start("cdcl");
  for (const message of messages) links[0].say(message);
  worker.stop();
  start("cdcl");
  expect(links.map(({ killed }) => killed)).toEqual([true, false]);
});
