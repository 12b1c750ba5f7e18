import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { readFormula } from "../../../shared/dimacs/read.ts";
import { checkModel } from "../../../shared/model.ts";
import { needProgram, scratchFolder } from "../../../test/support.ts";
import { checkProofFile } from "../../certificates/check.ts";
import { parseSolverOutput } from "../../certificates/solver-output.ts";
import { BUILT_IN_SUITES } from "./built-in.ts";
import { loadSuite } from "./load.ts";

// The largest formulas of climb are there because CDCL is slow on them, so its own test certifies that suite.
test.for(Object.keys(BUILT_IN_SUITES).filter((suite) => suite !== "climb"))(
  "each status in %s has a certificate that checks",
  async (suite, context) => {
    const cadical = needProgram(context, "cadical");
    for (const { name, path, expected } of loadSuite(suite, { workFolder: scratchFolder() })) {
      const formula = await readFormula(path, { strict: true });
      const output = parseSolverOutput(
        spawnSync(cadical, ["-q", path, `${path}.drat`]).stdout,
        formula.variableCount,
      );
      expect(output.status, name).toBe(expected);
      const check =
        expected === "SAT"
          ? checkModel(formula, output.model)
          : await checkProofFile(formula, `${path}.drat`);
      expect(check, name).toMatchObject({ ok: true });
    }
  },
);
