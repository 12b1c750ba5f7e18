// The worker's side: it is briefed once, and then carries out one order after another.
import { Teammate } from "../cooperation/teammate.ts";
import type { News, Order, TaskOrder } from "./messages.ts";
import { Racer } from "./racer.ts";
import { Desk } from "./worker-state.ts";

/** Returns the function that takes the worker's orders. */
export function serve(tell: (news: News) => void): (order: Order) => void {
  let desk: Desk;
  let racer: Racer | undefined;
  let teammate: Teammate | undefined;
  let nextSlice: NodeJS.Immediate | undefined;

  function reportingErrors(work: () => void): void {
    try {
      work();
    } catch (error) {
      tell({ error: error instanceof Error ? error.message : String(error) });
    }
  }

  function keepRacing(): void {
    clearImmediate(nextSlice);
    nextSlice = setImmediate(reportingErrors, () => racer?.runSlice() && keepRacing());
  }

  function doTask(order: TaskOrder): void {
    teammate ??= new Teammate(desk.briefing, order.picker, desk.context);
    const found = teammate.work(order, desk.budgetUntil(desk.limitsOf(order)));
    desk.tell({ result: { ...found, proofBytes: desk.proofBytes() } });
  }

  function carryOut(order: Order): void {
    if (order.kind === "briefing") desk = new Desk(order, tell);
    else if (order.kind === "task") doTask(order);
    else if (order.kind === "clauses") racer?.receive(order.batches);
    else if (order.kind === "pause") racer?.pause();
    else {
      racer ??= new Racer(desk, order);
      racer.allow(order);
      keepRacing();
    }
  }

  return (order: Order): void => reportingErrors(() => carryOut(order));
}
