// Several solvers trade clauses as a portfolio's workers do, but in one process and in turn, so that a case repeats.
import { tmpdir } from "node:os";
import type { Formula } from "../../shared/formula.ts";
import type { GivenOptions } from "../../shared/options.ts";
import type { Answer, Context } from "../../shared/solver.ts";
import { CdclSolver } from "../../stages/4-cdcl/solver.ts";
import { ExchangeWithProof } from "../../stages/5-portfolio/beyond/trade/exchange-with-proof.ts";
import { Trader } from "../../stages/5-portfolio/beyond/trade/trader.ts";
import { ProofFile } from "../../stages/5-portfolio/beyond/workers/proof-file.ts";
import { accumulateInto } from "../../stages/5-portfolio/beyond/workers/slot-budget.ts";
import { WorkerState } from "../../stages/5-portfolio/beyond/workers/worker-state.ts";

const LONGEST_TURN = 6;

/** One solver for each set of options. */
export function solveByTrading(formula: Formula, team: readonly GivenOptions[], context: Context): Answer {
  const { random, budget } = context;
  const exchange = new ExchangeWithProof(formula, context.proof);
  const proofFiles = team.map(() => new ProofFile(tmpdir()));
  try {
    const workers = proofFiles.map((proofFile, index) => {
      const seed = context.seed + index;
      const worker = new WorkerState(
        { kind: "setup", formula, seed, proofDescriptor: proofFile.descriptor },
        () => {},
      );
      const solver = new CdclSolver(formula, team[index], worker.context);
      const terms = { tradeGlue: 1 + random.below(8), tradeInterval: 1 + random.below(LONGEST_TURN) };
      const trader = new Trader(solver, formula.variableCount, terms);
      return {
        worker,
        solver,
        trader,
        participant: exchange.join(proofFile),
        charge: accumulateInto(context.statistics),
      };
    });
    while (!budget.exhausted()) {
      const { worker, solver, trader, participant, charge } = workers[random.below(workers.length)];
      const turn = { ticks: budget.tickLimit, conflicts: 1 + random.below(LONGEST_TURN) };
      worker.context.budget = worker.budgetUntil(worker.limitsOf(turn));
      const answer = solver.solve();
      charge(structuredClone(worker.context.statistics));
      if (answer.status === "UNSAT") participant.finishProof(worker.proofBytes());
      if (answer.status !== "UNKNOWN") return answer;
      trader.receive(participant.trade({ batch: trader.offer(), proofBytes: worker.proofBytes() }));
    }
    return { status: "UNKNOWN", reason: "ticks" };
  } finally {
    for (const proofFile of proofFiles) proofFile.close();
  }
}
