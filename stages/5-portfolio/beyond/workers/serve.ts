// The worker's side: it is set up once, and then carries out one order after another.
import { CooperatingWorker } from "../cooperation/cooperating-worker.ts";
import type { Order, TaskOrder, WorkerMessage } from "./messages.ts";
import { RacingWorker } from "./racing-worker.ts";
import { WorkerState } from "./worker-state.ts";

/** Returns the function that takes the worker's orders. */
export function serve(post: (message: WorkerMessage) => void): (order: Order) => void {
  let worker: WorkerState;
  let racing: RacingWorker | undefined;
  let cooperating: CooperatingWorker | undefined;
  let nextSlice: NodeJS.Immediate | undefined;

  function reportingErrors(work: () => void): void {
    try {
      work();
    } catch (error) {
      post({ error: error instanceof Error ? error.message : String(error) });
    }
  }

  function keepRacing(): void {
    clearImmediate(nextSlice);
    nextSlice = setImmediate(reportingErrors, () => racing?.runSlice() && keepRacing());
  }

  function doTask(order: TaskOrder): void {
    cooperating ??= new CooperatingWorker(worker.setup, order.picker, worker.context);
    const found = cooperating.work(order, worker.budgetUntil(worker.limitsOf(order)));
    worker.send({ result: { ...found, proofBytes: worker.proofBytes() } });
  }

  function carryOut(order: Order): void {
    if (order.kind === "setup") worker = new WorkerState(order, post);
    else if (order.kind === "task") doTask(order);
    else if (order.kind === "clauses") racing?.receive(order.batches);
    else if (order.kind === "pause") racing?.pause();
    else {
      racing ??= new RacingWorker(worker, order);
      racing.allow(order);
      keepRacing();
    }
  }

  return (order: Order): void => reportingErrors(() => carryOut(order));
}
