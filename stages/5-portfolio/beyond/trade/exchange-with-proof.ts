// Where racing workers trade clauses, seen from the watcher. It sees to it that the proof keeps up with the trade.
import type { Formula } from "../../../../shared/formula.ts";
import type { Proof } from "../../../../shared/proof.ts";
import type { Offer } from "../workers/messages.ts";
import type { ProofFile } from "../workers/proof-file.ts";
import { Exchange } from "./exchange.ts";
import { JointProof } from "./joint-proof.ts";
import type { Batch } from "./trader.ts";

/** One worker's side of the exchange. */
export interface Participant {
  /** Returns what the others have offered since this worker's last offer. */
  trade(offer: Offer): Batch[];
  /** The worker has won, and its refutation ends after this many bytes. */
  finishProof(bytes: number): void;
}

export class ExchangeWithProof {
  /** Set if the proof could not be written during a trade, where no caller can catch that. The run must end. */
  failure: unknown;
  private readonly exchange = new Exchange();
  /** Made at the first trade. Until then, a winner's proof can stand alone. */
  private joint: JointProof | undefined;

  constructor(
    private readonly formula: Formula,
    private readonly proof: Proof | undefined,
  ) {}

  /** Lets one more worker take part. `proofFile` holds its proof, if one is wanted. */
  join(proofFile: ProofFile | undefined): Participant {
    const { proof } = this;
    const trade = this.exchange.join();
    let own: Proof | undefined;
    const contribute = (bytes: number): void => {
      if (proof === undefined) return;
      this.joint ??= new JointProof(this.formula, proof);
      own ??= this.joint.forWorker();
      proofFile?.copyTo(own, bytes);
    };
    return {
      trade: ({ batch, proofBytes }: Offer): Batch[] => {
        try {
          if (batch.length > 0) contribute(proofBytes);
        } catch (error) {
          this.failure ??= error;
        }
        return trade(batch);
      },
      finishProof: (bytes: number): void => {
        if (this.joint !== undefined) contribute(bytes);
        else if (proof !== undefined) proofFile?.copyTo(proof, bytes);
      },
    };
  }
}
