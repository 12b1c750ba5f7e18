// One lane of the local pool: it takes a job, runs and judges it, and answers.
import { LocalSandbox } from "../run/local-sandbox.ts";
import { executeJob } from "./execute.ts";
import type { LaneOrder } from "./local-runner.ts";
import { ContentStore } from "./store.ts";

let sandbox: Promise<LocalSandbox> | undefined;
let store: ContentStore | undefined;

process.on("message", async ({ job, plan, storeFolder, sandboxFolder }: LaneOrder) => {
  sandbox ??= LocalSandbox.open(plan, sandboxFolder);
  store ??= new ContentStore(storeFolder);
  const result = await executeJob(job, { store, sandbox: await sandbox });
  if (process.connected) process.send?.(result, undefined, undefined, () => {});
});

process.on("disconnect", async () => {
  await (await sandbox)?.close();
  process.exit();
});
