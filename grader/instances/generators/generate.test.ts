import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MemorySink } from "../../../shared/byte-writer.ts";
import { parseDimacs } from "../../../shared/dimacs/parse.ts";
import { clausesOf } from "../../../shared/formula.ts";
import { checkModel } from "../../../shared/model.ts";
import { resolveOptions } from "../../../shared/options.ts";
import { createContext } from "../../../shared/solver.ts";
import { cdcl } from "../../../stages/4-cdcl/stage.ts";
import { satladder, scratchFolder } from "../../../test/support.ts";
import { FAMILIES } from "./families.ts";
import { generate, writeGenerated } from "./generate.ts";
import { shuffleFormula } from "./shuffle.ts";

const solve = (formula) => cdcl.solve(formula, {}, createContext());

function smallValue(option) {
  if (option.kind === "switch") return fc.boolean();
  if (option.kind === "choice") return fc.constantFrom(...option.choices);
  const min = Math.max(option.minimum, -2);
  return fc.integer({ min, max: Math.max(min + 2, Math.min(Math.floor(option.default), 8)) });
}

test.for(Object.keys(FAMILIES))(
  "%s: small parameters give the promised status, or a clear refusal",
  (family) => {
    const table = Object.entries(FAMILIES[family].parameters);
    const parameterSets = fc.record(
      Object.fromEntries(table.map(([name, option]) => [name, smallValue(option)])),
    );
    let made = 0;
    const property = fc.property(parameterSets, fc.nat(), (parameters, seed) => {
      const sink = new MemorySink();
      try {
        writeGenerated({ family, parameters, seed }, sink.write);
      } catch (error) {
        expect([error.name, sink.text()]).toEqual(["UserError", ""]);
        return;
      }
      made++;
      const { formula, status } = generate({ family, parameters, seed });
      expect(clausesOf(parseDimacs(sink.bytes(), { strict: true })).join(";")).toBe(
        clausesOf(formula).join(";"),
      );
      if (status !== undefined) expect(solve(formula).status).toBe(status);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
    expect(made).toBeGreaterThan(10);
  },
);

test.for(Object.keys(FAMILIES))("%s: the size estimate is not too low", (family) => {
  const estimate = FAMILIES[family].literals(resolveOptions(FAMILIES[family].parameters));
  expect(generate({ family }).formula.literals.length).toBeLessThanOrEqual(estimate + 3);
});

test("a seed's formula never changes, because stored results depend on it", () => {
  const digest = (family, seed) =>
    createHash("sha256")
      .update(generate({ family, seed }).formula.literals.join(" "))
      .digest("hex")
      .slice(0, 8);
  expect(Object.keys(FAMILIES).map((family) => `${family} ${digest(family, 1)}`)).toMatchInlineSnapshot(`
    [
      "random 2b3bdac4",
      "planted 06dacb04",
      "pigeonhole e5a7bc68",
      "colouring 9fb72d05",
      "parity d567f738",
      "long-clauses 30db94d0",
      "configuration 59e30e3c",
      "miter 1bf835a6",
      "timetable fc515d3e",
      "scheduling c7f9632f",
    ]
  `);
  expect(digest("random", 2)).not.toBe(digest("random", 1));
});

test.for([
  [{ family: "constructor" }, "unknown family"],
  [{ family: "random", parameters: { holes: 3 } }, 'random has no parameter "holes"'],
  [{ family: "random", parameters: { variables: 2 } }, "at least 3 variables"],
  [{ family: "random", parameters: { variables: 2 ** 25 + 1 } }, "33554432"],
  [{ family: "random", parameters: { variables: 1000, width: 100 } }, "limit"],
  [{ family: "pigeonhole", parameters: { holes: 5000 } }, "limit"],
  [{ family: "miter", parameters: { circuit: "multiplier", bits: 2000 } }, "(2^25) variables"],
  [{ family: "colouring", parameters: { vertices: 5, degree: 4 } }, "lower the degree"],
])("refuses %j", ([recipe, message]) => {
  expect(() => generate(recipe)).toThrow(message);
});

test("a shuffle is the same formula under other names, and its models map back", () => {
  const original = parseDimacs("p cnf 9 5\n1 -2 3 0\n-1 0\n2 2 4 0\n-4 -3 0\nx1 2 3 4 5 6 7 0\n");
  const canonical = (clauses) => clauses.map((clause) => clause.toSorted().join(" ")).sort();
  for (let seed = 0; seed < 20; seed++) {
    const { formula, renamed } = shuffleFormula(original, seed);
    const rename = (literal) => Math.sign(literal) * renamed[Math.abs(literal)];
    expect(new Set(renamed.map(Math.abs)).size).toBe(original.variableCount + 1);
    expect(canonical(clausesOf(formula))).toEqual(
      canonical(clausesOf(original).map((clause) => clause.map(rename))),
    );
    expect(formula.literals).not.toEqual(shuffleFormula(original, seed + 1).formula.literals);
    const { model } = solve(formula);
    const mappedBack = renamed.map((literal) => Math.sign(literal) * model[Math.abs(literal)]);
    expect(checkModel(original, mappedBack)).toEqual({ ok: true });
  }
});

test("generate prints a command that makes the same file, and a refusal spares the output file", () => {
  const first = satladder(["generate", "planted", "9", "width=3", "--balanced", "off", "--seed", "4"]).stdout;
  const out = join(scratchFolder(), "again.cnf");
  writeFileSync(out, "old");
  expect(satladder(["generate", "planted", "--variables", "2", "--out", out]).status).toBe(1);
  expect(readFileSync(out, "utf8")).toBe("old");
  satladder([...first.split("\n")[0].split(" ").slice(2), "--out", out]);
  expect(readFileSync(out, "utf8")).toBe(first);
  expect(first).toContain("c status: SAT\np cnf 9 38\n");
});
