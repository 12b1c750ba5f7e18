// Practice on one search: stops the viewer at each question, judges the answer, and keeps the score.
import { type Content, html } from "../../../grader/pages/html.ts";
import { find } from "../../explain/dom.ts";
import { Moment } from "../../explain/replay/moment.ts";
import type { History } from "../../explain/replay/types.ts";
import type { Overlay, Viewer } from "../../explain/viewer.ts";
import { type Answer, button, focusPrompt, NO_ANSWER, promptHtml } from "../prompt.ts";
import { brokenRule, momentOfMistake, type Remark } from "./question.ts";
import { type Asked, QUESTIONS, questionsIn } from "./questions.ts";

const NEXT = button("next", "Next question");

function marked({ parts }: Remark, verdict: "right" | "wrong"): NonNullable<Overlay["marks"]> {
  return parts.map((selector) => ({ selector, verdict }));
}

export class Practice {
  /** The question that was put last. */
  private asked: Asked | undefined;
  private readonly done = new Set<string>();
  private right = 0;
  private answered = 0;

  constructor(
    private readonly viewer: Viewer,
    private readonly history: History,
    private readonly topic: string,
  ) {}

  /** Puts the first new question from the current step to `last`. Returns whether there was one. */
  askUpTo(last: number, first = this.viewer.current): boolean {
    for (const asked of questionsIn(this.history, this.topic, first, last)) {
      if (this.done.has(`${asked.step} ${asked.name}`)) continue;
      const { prompt, fields, none } = QUESTIONS[asked.name];
      const more = [none && button("none", none), button("show", "Show me")];
      this.asked = asked;
      this.show(promptHtml("Question", prompt(new Moment(this.history, asked.step)), fields, "Check", more));
      return true;
    }
    return false;
  }

  /** Goes on to the next question, or to one that was passed over, or else to the score. */
  next(): void {
    if (this.askUpTo(Infinity) || this.askUpTo(Infinity, 0)) return;
    const last = this.history.steps.length - 1;
    const text =
      this.done.size === 0
        ? "This search has nothing to ask on this topic. Try another topic, stage or formula."
        : `That was the last question. ${this.score()}`;
    const story = this.verdict("answer", "Done", text, this.done.size > 0 && button("again", "Start again"));
    this.viewer.go(last, { moment: new Moment(this.history, last), story });
    focusPrompt();
  }

  /** Without an answer, it shows the solver's. */
  judge(answer: Answer | undefined): void {
    const { name, step } = this.asked as Asked;
    const question = QUESTIONS[name];
    const moment = new Moment(this.history, step);
    const solution = question.describeRight({ ...NO_ANSWER, ...question.solution(moment) }, moment);
    this.done.add(`${step} ${name}`);
    this.answered++;
    if (answer === undefined) {
      this.show(this.verdict("mode", "Answer", solution.text), marked(solution, "right"));
      return;
    }
    const broken = brokenRule(question, moment, answer);
    if (broken === undefined) {
      this.right++;
      const own = question.describeRight(answer, moment);
      const differs = own.parts.toSorted().join() !== solution.parts.toSorted().join();
      const text = html`${own.text}${differs && html` <small>Also right: ${solution.text}</small>`}`;
      this.show(this.verdict("answer", "Right", text), marked(own, "right"));
      return;
    }
    const mistake = question.describeWrong(answer, moment);
    const text = html`${mistake.text} <span class="correction"><b>The answer:</b> ${solution.text}</span> <small>The rule: ${broken.statement}</small>`;
    const drawn = question.staysCovered ? undefined : momentOfMistake(question, moment, answer);
    this.show(
      this.verdict("conflict", "Wrong", text),
      [...marked(solution, "right"), ...marked(mistake, "wrong")],
      drawn,
    );
  }

  private score(): string {
    return `${this.right} of ${this.answered} right.`;
  }

  /** `tone` is the kind of step whose colours it borrows. */
  private verdict(
    tone: string,
    label: string,
    text: Content,
    control: Content = [NEXT, html`<span class="muted">${this.score()}</span>`],
  ): Content {
    return html`<div class="verdict ${tone}"><span class="label">${label}</span><div><p class="sentence">${text}</p><form>${control}</form></div></div>`;
  }

  private show(story: Content, marks: Overlay["marks"] = [], drawn?: Moment): void {
    const { step, name } = this.asked as Asked;
    const moment = drawn ?? new Moment(this.history, step, { withFocus: name !== "implied" });
    this.viewer.go(step, { moment, story, marks });
    if (!focusPrompt()) return;
    const panel = find(`#${QUESTIONS[name].panel}`);
    panel.style.scrollMarginTop = `${find("#bar").offsetHeight}px`;
    panel.scrollIntoView();
  }
}
