import { reportFailure } from "./failure.ts";
import { programWith } from "./program.ts";

const COMMANDS = [
  "solve",
  "verify",
  "generate",
  "init",
  "handout",
  "check",
  "import",
  "referee",
  "grade",
  "export",
  "compare",
  "explain",
  "playground",
  "quiz",
  "worker",
];

process.stdout.on("error", (error) => {
  reportFailure(error);
  process.exit();
});
programWith(COMMANDS, "Five SAT solvers to build stage by stage, and their autograder.")
  .then((program) => program.parseAsync())
  .catch(reportFailure);
