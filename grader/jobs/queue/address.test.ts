import fc from "fast-check";
import { expect, test } from "vitest";
import { parseAddress, withoutPassword } from "./address.ts";

test.each([
  ["redis://queue.example", { host: "queue.example", port: 6379, database: 0, encrypted: false }],
  [
    "rediss://ta:p%40ss@queue.example:7/2",
    { username: "ta", password: "p@ss", database: 2, encrypted: true },
  ],
  ["redis://alone@[::1]:7", { host: "::1", password: "alone", shown: "redis://[::1]:7" }],
])("reads %s", (url, address) => expect(parseAddress(url)).toMatchObject(address));

test.each([
  "",
  "host:7",
  "http://host",
  "redis://",
  "redis://h/db",
  "redis://h?password=x",
  "redis://:%zz@h",
])("refuses %j", (url) => expect(() => parseAddress(url)).toThrow("write redis://HOST:PORT"));

test("no password shows, or is taken for the host, however badly it is escaped", () => {
  const symbols = fc.string({ unit: fc.constantFrom(..."/?#@:%[] \\1\né"), maxLength: 4 });
  const property = fc.property(fc.constantFrom("", "ta"), symbols, symbols, (user, before, between) => {
    const url = `redis://${user}:${before}hunter${between}hunter@queue.example:7`;
    let said: string;
    try {
      said = parseAddress(url).shown;
    } catch (error) {
      expect(error.name).toBe("UserError");
      said = `${error.stack}${JSON.stringify(error)}`;
    }
    expect(said).toMatch(/^redis:\/\/queue.example:7$|^UserError/);
    expect(said).not.toContain("hunter");
    expect(withoutPassword(`--queue=${url}`)).toBe("--queue=redis://queue.example:7");
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
