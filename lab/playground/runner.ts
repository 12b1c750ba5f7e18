// One search at a time, in a worker. A worker that is busy cannot be spoken to, so stopping ends it.
import { replay } from "../explain/replay/history.ts";
import type { History } from "../explain/replay/types.ts";
import type { Reply, Request } from "./messages.ts";

export class Runner {
  /** All the replies to the latest request. */
  known: Reply = {};
  history: History | undefined;
  solver = "";
  isBusy = false;
  private worker: Worker | undefined;

  constructor(
    private readonly script: string,
    private readonly onReply: (reply: Reply) => void,
  ) {}

  start(request: Request): void {
    this.clear();
    this.solver = request.solver;
    this.isBusy = true;
    this.worker ??= this.startWorker();
    this.worker.postMessage(request);
  }

  clear(): void {
    if (this.isBusy) this.endWorker();
    this.known = {};
    this.history = undefined;
  }

  stop(failure: string): void {
    if (!this.isBusy) return;
    this.endWorker();
    this.take({ ending: { failure } });
  }

  private startWorker(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (worker === this.worker) this.take(data);
    };
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      if (worker === this.worker) this.stop(`The solver could not run. ${event.message ?? ""}`);
    };
    return worker;
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  private take(reply: Reply): void {
    Object.assign(this.known, reply);
    if (reply.steps !== undefined) this.history = replay(reply.steps);
    if (reply.ending !== undefined) this.isBusy = false;
    this.onReply(reply);
  }
}
