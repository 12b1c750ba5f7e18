// Replays a trace against its formula, and stops at the first step that breaks a rule.

import type { Formula } from "../../shared/formula.ts";
import { type EventKind, MalformedTrace, type Step, type Trace } from "./events.ts";
import { numbered } from "./naming.ts";
import { openRulesFor } from "./open/rules.ts";
import { Translator } from "./open/translator.ts";
import { Replay } from "./replay.ts";
import type { Rule, RuleText } from "./rule.ts";
import { CHOICE_RULES, rulesFor } from "./rules/all.ts";
import { type Settings, settingsOfHeader, type Technique } from "./settings.ts";

export interface Violation {
  /** The rule's name, such as "reason-is-unit". */
  rule: string;
  /** The rule in plain words. It is the same for every trace. */
  statement: string;
  /** What this step did wrong, with its clauses and literals. */
  detail: string;
  /** The usual cause. */
  hint: string;
  /** The line of the trace that broke the rule, from 1; one past the last if the trace ends too soon. */
  line: number;
}

export type RefereeVerdict =
  { ok: true; answer: "SAT" | "UNSAT" | "UNKNOWN"; steps: number } | { ok: false; violation: Violation };

export const WELL_FORMED: RuleText = {
  name: "trace-is-well-formed",
  statement: "Each line of a trace is one event, and its numbers are whole.",
  hint: "In TypeScript, NaN or undefined here usually comes from a missing return or a read past the end of an array.",
};

export const ENDS_WITH_ANSWER: RuleText = {
  name: "trace-ends-with-answer",
  statement: "A trace ends with one `answer` line.",
  hint: "If the solver crashed or was stopped, the last steps show how far it got. Flush the trace before you exit.",
};

const STEPS_KEPT = 400;

export class Referee {
  /** After a violation: as it was just before the offending step. */
  readonly replay: Replay;
  /** The number of allowed steps of each kind. */
  readonly counts = new Map<EventKind, number>();
  /** The latest steps, the offending one included. */
  lastSteps: Step[] = [];
  private readonly rules = new Map<EventKind, Rule[]>();
  private readonly translator: Translator | undefined;
  /** The line of the latest step, which the rules may not have seen. */
  private line = 0;
  private onStep: ((step: Step) => void) | undefined;

  /** `byHand` numbers the decisions, from 1, that a person made in the heuristic's place. */
  constructor(
    formula: Formula,
    settings: Settings,
    private readonly byHand: readonly number[] = [],
  ) {
    this.replay = new Replay(formula, settings);
    this.translator = settings.open && new Translator(this.replay);
    for (const rule of this.translator
      ? openRulesFor(settings, this.translator.watched)
      : rulesFor(settings)) {
      for (const kind of rule.on) this.rules.set(kind, [...(this.rules.get(kind) ?? []), rule]);
    }
  }

  /** `onStep` is told of each step as the rules see it, the offending one too. */
  judge(steps: Iterable<Step>, onStep?: (step: Step) => void): RefereeVerdict {
    this.onStep = onStep;
    const violation = this.follow(steps) ?? this.takeAll(this.translator?.release() ?? []);
    return violation === undefined ? this.conclude() : { ok: false, violation };
  }

  /** Takes the next steps of a trace that comes in pieces. After a violation it must be given no more. */
  follow(steps: Iterable<Step>): Violation | undefined {
    try {
      for (const step of steps) {
        this.line = step.line;
        const violation = this.translator
          ? this.takeAll(this.translator.translate(step))
          : this.take(this.withNumber(step));
        if (violation !== undefined) return violation;
      }
    } catch (error) {
      if (!(error instanceof MalformedTrace)) throw error;
      return violationOf(WELL_FORMED, `${error.message}.`, error.line);
    }
    return undefined;
  }

  /** The trace is over, and none of its steps broke a rule. */
  conclude(): RefereeVerdict {
    const { answer } = this.replay;
    if (answer !== undefined)
      return { ok: true, answer, steps: [...this.counts.values()].reduce((sum, count) => sum + count) };
    const line = this.line + 1;
    return { ok: false, violation: violationOf(ENDS_WITH_ANSWER, "The trace stops without one.", line) };
  }

  private excuses(rule: Rule): boolean {
    return CHOICE_RULES.includes(rule) && this.byHand.includes((this.counts.get("decide") ?? 0) + 1);
  }

  private withNumber(step: Step): Step {
    return step.event.named ? { ...step, event: numbered(this.replay.position, step.event) } : step;
  }

  private takeAll(steps: Iterable<Step>): Violation | undefined {
    for (const step of steps) {
      const violation = this.take(step);
      if (violation !== undefined) return violation;
    }
    return undefined;
  }

  private take(step: Step): Violation | undefined {
    const { event, line } = step;
    this.onStep?.(step);
    if (this.lastSteps.push(step) === 2 * STEPS_KEPT) this.lastSteps = this.lastSteps.slice(STEPS_KEPT);
    if (this.replay.answer !== undefined)
      return violationOf(ENDS_WITH_ANSWER, "A step follows the answer.", line);
    for (const rule of this.rules.get(event.kind) ?? []) {
      const objection = rule.check(this.replay, event);
      if (objection && !this.excuses(rule)) return violationOf(rule, objection, line);
    }
    this.replay.apply(event);
    this.counts.set(event.kind, (this.counts.get(event.kind) ?? 0) + 1);
    return undefined;
  }
}

function violationOf({ name, statement, hint }: RuleText, detail: string, line: number): Violation {
  return { rule: name, statement, detail, hint, line };
}

/** Judges a trace by the rules that its header names. `strict` adds the exercises' contracts. */
export function refereeTrace(
  formula: Formula,
  trace: Trace,
  strict = false,
  open?: readonly Technique[],
): RefereeVerdict {
  return new Referee(formula, settingsOfHeader(trace.header, strict, open)).judge(trace.steps);
}
