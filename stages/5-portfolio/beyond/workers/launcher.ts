// What worker processes and worker threads have in common: how they are started, talked to and ended.
import { UserError } from "../../../../shared/errors.ts";
import type { Order, WorkerMessage } from "./messages.ts";
import { ProofFile } from "./proof-file.ts";

/** While it waits for workers, a run looks at its clock and for Ctrl-C this often. */
export const POLL_MILLISECONDS = 20;

/** The connection to one worker. */
export interface Link {
  readonly proofFile: ProofFile | undefined;
  /** Settles when the worker is gone. */
  readonly gone: Promise<void>;
  /** Whether `kill` has been called. */
  killed: boolean;
  send(order: Order): void;
  /** Ends the worker. Its proof file can be read until then, and while the current event is being handled. */
  kill(): void;
}

/** A process or thread that has just been started and sent its setup. */
interface Started {
  /** Says how it ended, once it has. */
  readonly death: Promise<string>;
  send(order: Order): void;
  kill(): void;
}

type Listener = (message: WorkerMessage) => void;
export type Start = (seed: number, proofFile: ProofFile | undefined, listen: Listener) => Started;

export class Launcher {
  private readonly unreleased = new Set<Link>();

  /** With a `proofFolder`, each worker writes a proof. */
  constructor(
    private readonly start: Start,
    private readonly proofFolder: string | undefined,
  ) {}

  /** Starts a worker. Its death, for whatever reason, arrives as a message with an error. */
  launch(seed: number, listen: Listener): Link {
    const proofFile = this.proofFolder === undefined ? undefined : new ProofFile(this.proofFolder);
    const started = this.start(seed, proofFile, listen);
    const gone = started.death.then((error) => listen({ error }));
    const release = (): void => {
      if (this.unreleased.delete(link)) proofFile?.close();
    };
    const kill = (): void => {
      link.killed = true;
      started.kill();
      started.death.then(() => setImmediate(release));
    };
    const link: Link = { proofFile, gone, killed: false, send: started.send, kill };
    this.unreleased.add(link);
    return link;
  }

  /** Kills every worker that is left, and waits until all are gone. */
  async close(): Promise<void> {
    const links = [...this.unreleased];
    for (const link of links) link.kill();
    await Promise.all(links.map((link) => link.gone));
  }
}

export function repeatedFailureError(cause: string): UserError {
  return new UserError(`the portfolio's workers keep failing; the last time, ${cause}`);
}
