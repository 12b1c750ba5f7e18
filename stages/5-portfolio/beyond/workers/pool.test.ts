import { expect, test } from "vitest";
import { formulaFromClauses } from "../../../../shared/formula.ts";
import { createContext } from "../../../../shared/solver.ts";
import { ExchangeWithProof } from "../trade/exchange-with-proof.ts";
import { Pool } from "./pool.ts";

function rig(jobs) {
  const links = [];
  const launch = (_, say) => {
    const link = { say, orders: [], killed: false };
    links.push(link);
    return Object.assign(link, {
      send: (order) => link.orders.push(order),
      kill: () => Object.assign(link, { killed: true }),
    });
  };
  const exchange = new ExchangeWithProof(formulaFromClauses([[1, 2]]), undefined);
  const pool = new Pool({ launch }, exchange, { jobs, kept: ["cdcl"], terms: {} }, createContext());
  const reports = [];
  const start = (member, slot = 0) =>
    pool.start({ slot, member, seed: 0, seconds: 3 }, (report) => reports.push(`${member} ${report.status}`));
  return {
    links,
    reports,
    start,
    orders: () => links.map(({ orders }) => orders.map(({ kind }) => kind).join()),
  };
}

const REFUTATION = { result: { answer: { status: "UNSAT" } } };

test("a deadline keeps the run of a kept member, and no other", () => {
  const { links, start, reports } = rig(2);
  const workers = [start("cdcl", 0), start("probsat", 1)];
  for (const link of links) link.say({});
  for (const worker of workers) worker.stop();
  start("cdcl", 0);
  links[0].say(REFUTATION);
  expect(links.map(({ killed }) => killed)).toEqual([false, true]);
  expect(reports).toEqual(["cdcl UNSAT"]);
});

test("a kept member pauses while another has its slot, and is then told to search on", () => {
  const { links, start, orders } = rig(1);
  const worker = start("cdcl");
  links[0].say({});
  worker.stop();
  start("probsat").stop();
  start("cdcl");
  worker.stop();
  expect(orders()).toEqual(["search,pause,search", "search"]);
  expect(links[0].killed).toBe(false);
});

test("an answer that comes during a pause is reported in the member's next attempt", async () => {
  const { links, start, reports } = rig(1);
  const worker = start("cdcl");
  links[0].say({});
  worker.stop();
  links[0].say(REFUTATION);
  start("cdcl");
  expect(reports).toEqual([]);
  await Promise.resolve();
  expect(reports).toEqual(["cdcl UNSAT"]);
});

test.each([
  ["was silent", []],
  ["crashed", [{}, { error: "test" }]],
  ["sent a model that was refused", [{ result: { answer: { status: "SAT", model: new Int8Array(1) } } }]],
])("a kept member that %s is not kept", (_, messages) => {
  const { links, start } = rig(2);
  const worker = start("cdcl");
  for (const message of messages) links[0].say(message);
  worker.stop();
  start("cdcl");
  expect(links.map(({ killed }) => killed)).toEqual([true, false]);
});

test("a member that dies during a pause starts afresh", () => {
  const { links, start, reports } = rig(1);
  const worker = start("cdcl");
  links[0].say({});
  worker.stop();
  links[0].say({ error: "test" });
  start("cdcl");
  expect(links.map(({ killed }) => killed)).toEqual([true, false]);
  expect(reports).toEqual([]);
});

test("an offer goes to the others, unless its worker has been killed, and its proof may be gone", () => {
  const { links, start } = rig(3);
  const workers = [0, 1, 2].map((slot) => start("cdcl-core", slot));
  const offer = (slot, ...words) =>
    links[slot].say({ offer: { batch: Int32Array.from(words), proofBytes: 0 } });
  workers[2].stop();
  offer(2, 1, 4, 0);
  offer(0, 1, 2, 0);
  offer(1);
  expect(links[1].orders.at(-1)).toEqual({ kind: "clauses", batches: [Int32Array.of(1, 2, 0)] });
});
