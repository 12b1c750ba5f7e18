import { expect, test } from "vitest";
import { page } from "./page.ts";

test.each([
  ["plain", "base"],
  ["class", "base class"],
  ["compare", "base compare"],
  ["handout", "base handout-text panels graph tree handout-figures"],
  ["explain", "base panels graph tree explain"],
] as const)("a %s page carries only its own layers of the stylesheet", (kind, layers) => {
  const text = page({ title: "", body: "", kind });
  expect(Array.from(text.matchAll(/@layer ([\w-]+)\{/g), ([, name]) => name).join(" ")).toBe(layers);
  expect(text).not.toContain("/*");
});
