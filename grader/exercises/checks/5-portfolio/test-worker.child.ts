// A real process for a watcher to look after. It crashes, hangs, or finds a model of a tiny formula by trying them all.
// It lives until it is stopped, or until its input closes because the grader has gone.
import { createInterface } from "node:readline";

interface Task {
  variables: number;
  clauses: number[][];
  behaviour: "crash" | "hang" | "solve";
}

createInterface({ input: process.stdin }).on("line", (line) => {
  const { variables, clauses, behaviour }: Task = JSON.parse(line);
  if (behaviour === "crash") process.exit(1);
  for (let bits = 0; behaviour === "solve" && bits < 2 ** variables; bits++) {
    const model = Array.from({ length: variables + 1 }, (_, slot) =>
      slot === 0 ? 0 : (bits >> (slot - 1)) & 1 ? 1 : -1,
    );
    if (!clauses.every((clause) => clause.some((literal) => model[Math.abs(literal)] === Math.sign(literal))))
      continue;
    console.log(JSON.stringify(model));
    return;
  }
});
