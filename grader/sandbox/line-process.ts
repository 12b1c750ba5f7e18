// A contained process in a folder of its own, spoken to line by line.
import type { ContainedCommand, ContainedProcess, ContainedResult, Sandbox } from "./sandbox.ts";

const NEWLINE = 0x0a;

export class LineProcess {
  private readonly started: Promise<ContainedProcess | undefined>;
  private readonly result: Promise<ContainedResult>;
  private readonly lines: string[] = [];
  private pieces: Buffer[] = [];
  private wake = (): void => {};
  private ended = false;

  /** `prepare` fills the folder, and says what to run there. */
  constructor(sandbox: Sandbox, prepare: (folder: string) => ContainedCommand) {
    let announce: (child: ContainedProcess | undefined) => void;
    this.started = new Promise((resolve) => {
      announce = resolve;
    });
    this.result = sandbox.withScratch((folder) => {
      const child = sandbox.start({ ...prepare(folder), onOutput: (chunk) => this.take(chunk) });
      announce(child);
      return child.result;
    });
    const end = (): void => {
      this.ended = true;
      announce(undefined);
      this.wake();
    };
    this.result.then(end, end);
  }

  writeLine(line: string): void {
    this.started.then((child) => child?.stdin.write(`${line}\n`));
  }

  /** The next line, or how the process ended. */
  async readLine(): Promise<string | ContainedResult> {
    while (this.lines.length === 0 && !this.ended) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.lines.shift() ?? this.result;
  }

  /** Settles once the process and its folder are gone. */
  async close(): Promise<ContainedResult> {
    (await this.started)?.stop();
    return this.result;
  }

  private take(chunk: Buffer): void {
    let rest = chunk;
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
      this.lines.push(Buffer.concat([...this.pieces, rest.subarray(0, end)]).toString());
      this.pieces = [];
      rest = rest.subarray(end + 1);
    }
    this.pieces.push(rest);
    this.wake();
  }
}
