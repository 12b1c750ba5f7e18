// The worker's side: it is briefed once, and then carries out one order after another.
import { Budget, now } from "../../../shared/budget.ts";
import { descriptorSink } from "../../../shared/byte-writer.ts";
import { DratWriter } from "../../../shared/proof.ts";
import { type Answer, type Context, createContext } from "../../../shared/solver.ts";
import { Teammate } from "../cooperation/teammate.ts";
import { MEMBERS, type Search } from "../members/members.ts";
import type { Allowance, Briefing, Lesson, News, Order, SearchOrder, TaskOrder } from "./messages.ts";

const SECONDS_BETWEEN_SIGNS = 0.05;

class Service {
  private readonly context: Context;
  private readonly proof: DratWriter | undefined;
  private proofBytes = 0;
  private nextSign = 0;
  private search: Search | undefined;
  private answer: Answer | undefined;
  private teammate: Teammate | undefined;

  constructor(
    private readonly briefing: Briefing,
    private readonly tell: (news: News) => void,
  ) {
    this.proof = briefing.spool === undefined ? undefined : this.proofWriter(briefing.spool);
    this.context = createContext({ seed: briefing.seed, proof: this.proof });
  }

  carryOut(order: SearchOrder | TaskOrder): void {
    const { context } = this;
    context.budget = this.budgetFor(order);
    const found = order.kind === "search" ? this.searchOn(order) : this.doTask(order);
    this.proof?.flush();
    this.tell({ counts: context.statistics, result: { ...found, proofBytes: this.proofBytes } });
  }

  /** An order to search on may have crossed with our answer, and then gets that answer again. */
  private searchOn({ member }: SearchOrder): { answer: Answer } {
    this.search ??= MEMBERS[member](this.briefing.formula, this.context);
    if (this.answer === undefined || this.answer.status === "UNKNOWN") this.answer = this.search();
    return { answer: this.answer };
  }

  private doTask(order: TaskOrder): { answer: Answer; lesson: Lesson } {
    this.teammate ??= new Teammate(this.briefing, order.picker, this.context);
    return this.teammate.work(order, this.context.budget);
  }

  private budgetFor({ seconds, ticks, conflicts }: Allowance): Budget {
    const { statistics } = this.context;
    return new Budget(statistics, {
      seconds,
      ticks: statistics.ticks + ticks,
      conflicts: statistics.conflicts + conflicts,
      // Every search asks this often, which makes it the place to show that we are alive.
      interrupted: (): boolean => {
        if (now() < this.nextSign) return false;
        this.nextSign = now() + SECONDS_BETWEEN_SIGNS;
        this.tell({ counts: statistics });
        return false;
      },
    });
  }

  private proofWriter(descriptor: number): DratWriter {
    const write = descriptorSink(descriptor);
    return new DratWriter((bytes: Uint8Array): void => {
      write(bytes);
      this.proofBytes += bytes.length;
    }, "binary");
  }
}

/** Returns the function that takes the worker's orders. */
export function serve(tell: (news: News) => void): (order: Order) => void {
  let service: Service;
  return (order: Order): void => {
    try {
      if (order.kind === "briefing") service = new Service(order, tell);
      else service.carryOut(order);
    } catch (error) {
      tell({ error: error instanceof Error ? error.message : String(error) });
    }
  };
}
