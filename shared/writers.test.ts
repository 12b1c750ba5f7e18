import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteWriter, MemorySink } from "./byte-writer.ts";
import { fromDimacs } from "./literal.ts";
import { DratWriter } from "./proof.ts";

test("numbers are written as JavaScript prints them, across buffer ends", () => {
  const numbers = [
    0,
    9,
    10,
    -10,
    2 ** 31 - 1,
    -(2 ** 31),
    2 ** 40,
    ...fc.sample(fc.integer(), { seed: 1, numRuns: 20_000 }),
  ];
  const sink = new MemorySink();
  const writer = new ByteWriter(sink.write);
  for (const number of numbers) {
    writer.number(number);
    writer.text(" ");
  }
  writer.flush();
  expect(sink.text()).toBe(`${numbers.join(" ")} `);
});

test("DRAT is written in both its forms", () => {
  const written = (format) => {
    const sink = new MemorySink();
    const proof = new DratWriter(sink.write, format);
    proof.delete([-63, -8193].map(fromDimacs), 0, 2);
    proof.add([7, 129, -8191].map(fromDimacs), 1, 3);
    proof.flush();
    return Buffer.from(sink.bytes());
  };
  expect(written("text").toString()).toBe("d -63 -8193 0\n129 -8191 0\n");
  expect(written("binary").toString("hex")).toBe("647f83800100618202ff7f00");
});
