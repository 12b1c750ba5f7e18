// Several solvers trade clauses as a portfolio's workers do, but in one process and in turn, so that a case repeats.
import { tmpdir } from "node:os";
import type { Formula } from "../../shared/formula.ts";
import type { GivenOptions } from "../../shared/options.ts";
import type { Answer, Context } from "../../shared/solver.ts";
import { CdclSolver } from "../../stages/4-cdcl/solver.ts";
import { Market } from "../../stages/5-portfolio/beyond/trade/proved-exchange.ts";
import { Trader } from "../../stages/5-portfolio/beyond/trade/trader.ts";
import { follow } from "../../stages/5-portfolio/beyond/workers/accounts.ts";
import { Spool } from "../../stages/5-portfolio/beyond/workers/proof-file.ts";
import { Desk } from "../../stages/5-portfolio/beyond/workers/worker-state.ts";

const LONGEST_TURN = 6;

/** One solver for each set of options. */
export function solveByTrading(formula: Formula, team: readonly GivenOptions[], context: Context): Answer {
  const { random, budget } = context;
  const market = new Market(formula, context.proof);
  const spools = team.map(() => new Spool(tmpdir()));
  try {
    const workers = spools.map((spool, index) => {
      const seed = context.seed + index;
      const desk = new Desk({ kind: "briefing", formula, seed, spool: spool.descriptor }, () => {});
      const solver = new CdclSolver(formula, team[index], desk.context);
      const terms = { tradeGlue: 1 + random.below(8), tradeInterval: 1 + random.below(LONGEST_TURN) };
      const trader = new Trader(solver, formula.variableCount, terms);
      return { spool, desk, solver, trader, stall: market.openStall(), charge: follow(context.statistics) };
    });
    while (!budget.exhausted()) {
      const { spool, desk, solver, trader, stall, charge } = workers[random.below(workers.length)];
      const turn = { ticks: budget.tickLimit, conflicts: 1 + random.below(LONGEST_TURN) };
      desk.context.budget = desk.budgetUntil(desk.limitsOf(turn));
      const answer = solver.solve();
      charge(structuredClone(desk.context.statistics));
      if (answer.status === "UNSAT") stall.finishProof(spool, desk.proofBytes());
      if (answer.status !== "UNKNOWN") return answer;
      trader.receive(stall.trade({ batch: trader.offer(), proofBytes: desk.proofBytes() }, spool));
    }
    return { status: "UNKNOWN", reason: "ticks" };
  } finally {
    for (const spool of spools) spool.close();
  }
}
