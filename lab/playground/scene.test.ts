import fc from "fast-check";
import { expect, test } from "vitest";
import { addressOf, sceneOf } from "./scene.ts";

test("an address gives its scene back", () => {
  const text = fc.string({ unit: "binary" });
  const scenes = fc.record({
    source: fc.oneof(fc.record({ text }), fc.record({ recipe: text })),
    solver: text,
    beside: fc.option(text, { nil: undefined }),
    seed: fc.nat(),
    choices: fc.array(fc.tuple(fc.nat(), fc.integer())),
    practice: fc.option(text, { nil: undefined }),
    step: fc.nat(),
  });
  const throughBrowser = (hash) => new URL(`file:///page.html${hash}`).hash;
  fc.assert(
    fc.property(scenes, (scene) => void expect(sceneOf(throughBrowser(addressOf(scene)))).toEqual(scene)),
    { seed: 1 },
  );
});

test("a link of version 1 opens", () => {
  expect(
    sceneOf(
      "#v=1&formula=a+%7C+%21b%0Ab&solver=watched%3Aheuristic%3Dmoms&seed=3&choices=1%3A-2%2C4%3A1&step=7",
    ),
  ).toEqual({
    source: { text: "a | !b\nb" },
    solver: "watched:heuristic=moms",
    seed: 3,
    choices: [
      [1, -2],
      [4, 1],
    ],
    step: 7,
  });
});

test.each([
  ["#v=2&formula=a", "newer playground"],
  ["#v=1&formula=a&step=x", "its step"],
  ["#v=1&formula=a&choices=1:", "its choices"],
  ["#v=1&file=big.cnf", "Open that file again"],
])("%s is refused with its cause", (hash, message) => {
  expect(() => sceneOf(hash)).toThrow(message);
});
