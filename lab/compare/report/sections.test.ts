import { expect, test } from "vitest";
import { comparisonOf } from "../fixtures/comparisons.ts";
import { firstChoices, sections } from "./sections.ts";

test.each([
  [1, ["spread", "tail", "size"]],
  [2, ["size", "spread", "tail"]],
])("with %i instances, the plots come in the order %j", (instances, order) => {
  const view = comparisonOf({ only: () => 1 }, { instances, seeds: 6 });
  const { markup } = sections(view, [], firstChoices(view), []).markup;
  expect(Array.from(markup.matchAll(/data-plot="(\w+)"/g), ([, name]) => name)).toEqual(["cactus", ...order]);
});
