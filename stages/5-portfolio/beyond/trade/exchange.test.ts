import { expect, test } from "vitest";
import { Exchange } from "./exchange.ts";

const trading =
  (trade) =>
  (...words) =>
    trade(Int32Array.from(words)).map((batch) => [...batch]);

test("a worker gets each offer of the others once, and never its own", () => {
  const exchange = new Exchange();
  const [first, second] = [exchange.join(), exchange.join()].map(trading);
  expect(first(1)).toEqual([]);
  expect(first(2)).toEqual([]);
  expect(second(3)).toEqual([[1], [2]]);
  expect(second()).toEqual([]);
  expect(first()).toEqual([[3]]);
  expect(first()).toEqual([]);
  expect(trading(exchange.join())()).toEqual([[1], [2], [3]]);
});

test("the oldest offers are forgotten", () => {
  const exchange = new Exchange(4);
  const early = trading(exchange.join());
  for (const word of [1, 2, 3]) early(word, word);
  expect(trading(exchange.join())()).toEqual([
    [2, 2],
    [3, 3],
  ]);
});
