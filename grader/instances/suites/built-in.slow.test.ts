import { expect, test } from "vitest";
import { needProgram } from "../../../test/support.ts";
import { BUILT_IN_SUITES } from "./built-in.ts";
import { certifySuite } from "./fixtures/certify.ts";

// climb has a test of its own. The suite bench takes minutes, and is left to bench/statuses.ts.
test("each status in ladder has a certificate that checks", async (context) => {
  const certified = await certifySuite("ladder", needProgram(context, "cadical"));
  expect([...certified.values()]).toEqual(BUILT_IN_SUITES.ladder.map(() => true));
});
