// Asks for a decision in the heuristic's place.
import { html } from "../../grader/pages/html.ts";
import { Moment } from "../explain/replay/moment.ts";
import type { History } from "../explain/replay/types.ts";
import { literalHtml, literalName } from "../explain/view/notation.ts";
import type { Overlay } from "../explain/viewer.ts";
import { button, promptHtml } from "./prompt.ts";
import type { Choice } from "./scene.ts";
import { decisionSteps } from "./sides.ts";

/** With more free variables than this, a literal is typed or clicked in the drawing. */
const MOST_OFFERED = 6;

export class OwnDecision {
  /** The state just before the decision. */
  readonly moment: Moment;

  private constructor(
    history: History,
    readonly number: number,
    readonly step: number,
  ) {
    this.moment = new Moment(history, step - 1);
  }

  /** The decision at the step, or else the next, or else the last. Undefined if the search makes none. */
  static near(history: History, step: number): OwnDecision | undefined {
    const steps = decisionSteps(history);
    const found = steps.find((each) => each >= step) ?? steps.at(-1);
    return found === undefined ? undefined : new OwnDecision(history, steps.indexOf(found) + 1, found);
  }

  overlay(): Overlay {
    const { moment, number, step } = this;
    const { steps, data } = moment.history;
    const { numbers, word } = steps[step];
    const free = Array.from({ length: data.variableCount }, (_, index) => index + 1).filter(
      (variable) => moment.valueOfLiteral(variable) === "free",
    );
    const offered = free.length > MOST_OFFERED ? [] : free.flatMap((variable) => [variable, -variable]);
    const text = html`Make decision ${number}, which opens level ${moment.step.level + 1}. ${word ? "You took" : "The heuristic takes"} ${literalHtml(numbers[0])}. Type a free literal, or click one in a clause.`;
    const more = [
      offered.map((literal) => button(`decide ${literal}`, literalHtml(literal))),
      word && button("decide 0", "Leave it to the heuristic"),
      button("cancel", "Cancel"),
    ];
    return { moment, story: promptHtml("Your turn", text, ["literal"], "Decide", more) };
  }

  objectionTo(literal: number): string | undefined {
    const value = this.moment.valueOfLiteral(literal);
    return value === "free"
      ? undefined
      : `${literalName(literal)} is ${value} already. Only a free literal can be decided.`;
  }

  /** The later choices go, because the search takes another way from here. 0 leaves this one to the heuristic. */
  choicesWith(choices: readonly Choice[], literal: number): Choice[] {
    const earlier = choices.filter(([number]) => number < this.number);
    return literal === 0 ? earlier : [...earlier, [this.number, literal]];
  }
}
