// Referees a trace while it is being written, with settings that do not come from its header.
import type { Formula } from "../../shared/formula.ts";
import { parseEvent, type Step } from "./events.ts";
import { Referee, type Violation } from "./referee.ts";
import type { Settings } from "./settings.ts";

const HEADER_LINE = /^(satladder-trace|stage|option) /;

export class TraceStream {
  readonly referee: Referee;
  violation: Violation | undefined;
  private line = 0;
  private unfinishedLine = "";
  private inHeader = true;

  constructor(formula: Formula, settings: Settings) {
    this.referee = new Referee(formula, settings);
  }

  /** Takes the next piece, which may end anywhere. Returns whether every step so far keeps the rules. */
  take(piece: string): boolean {
    this.violation ??= this.referee.follow(this.stepsOf(piece));
    return this.violation === undefined;
  }

  private *stepsOf(piece: string): Generator<Step> {
    const lines = (this.unfinishedLine + piece).split("\n");
    this.unfinishedLine = lines.pop() as string;
    for (const text of lines) {
      const line = ++this.line;
      this.inHeader &&= HEADER_LINE.test(text);
      if (!this.inHeader) yield { event: parseEvent(text, line), line, text };
    }
  }
}
