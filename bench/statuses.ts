// Certifies each expected status of the suite bench. Run it after a change to that suite or to a generator.
import { certifySuite } from "../grader/instances/suites/fixtures/certify.ts";

for (const [name, isCertified] of await certifySuite("bench", "cadical")) {
  console.log(`${name}: ${isCertified ? "certified" : "NOT CERTIFIED"}`);
  if (!isCertified) process.exitCode = 1;
}
