// One library on one task, in a fresh process: LIBRARY TASK SEED. Loading the library counts; making the input does not.
import { LIBRARIES } from "./solvers.ts";
import { taskFor } from "./tasks.ts";

const [name, taskName, seed] = process.argv.slice(2);
const task = await taskFor(taskName, Number(seed));
const before = process.cpuUsage();
const answer = await task(await LIBRARIES[name](Number(seed)));
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify({ answer, seconds: (user + system) / 1e6 }));
