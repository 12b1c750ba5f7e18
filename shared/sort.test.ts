import fc from "fast-check";
import { expect, test } from "vitest";
import { IntList } from "./int-list.ts";
import { sortByKey } from "./sort.ts";

test("sorting by key agrees with the built-in stable sort, on short and long lists", () => {
  const keyLists = fc.array(fc.oneof(fc.nat(5), fc.nat(70_000), fc.nat()), { maxLength: 150, size: "max" });
  const property = fc.property(keyLists, (keys) => {
    const list = new IntList();
    for (const index of keys.keys()) list.push(index);
    sortByKey(list, Int32Array.from(keys));
    expect([...list.view()]).toEqual([...keys.keys()].sort((one, other) => keys[one] - keys[other]));
  });
  fc.assert(property, { seed: 1 });
});
