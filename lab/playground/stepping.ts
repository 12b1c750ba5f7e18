// The viewer, with what the playground adds to it: running to a variable, a person's own decisions, and practice.
import { html } from "../../grader/pages/html.ts";
import { fill, find } from "../explain/dom.ts";
import { following } from "../explain/replay/navigation.ts";
import type { History, Step } from "../explain/replay/types.ts";
import { literalName } from "../explain/view/notation.ts";
import { Viewer } from "../explain/viewer.ts";
import { PLAYGROUND_ACTIONS } from "./keys.ts";
import { OwnDecision } from "./own-decision.ts";
import { Practice } from "./practice/practice.ts";
import { TOPICS } from "./practice/questions.ts";
import { focusPrompt, NO_ANSWER, objectTo, takeFromDrawing, typedAnswer } from "./prompt.ts";
import type { Choice, Scene } from "./scene.ts";

interface Page {
  scene(): Scene;
  note(changes: Partial<Scene>): void;
  /** Runs the search again with these choices, and comes back to the step. */
  choose(choices: Choice[], step: number): void;
  /** Moves the searches that are side by side. */
  pace(target: (decisions: number) => number): void;
}

const PACES: Partial<Record<string, (decisions: number) => number>> = {
  first: () => 0,
  back: (decisions) => decisions - 1,
  forward: (decisions) => decisions + 1,
  last: () => Infinity,
};
const NAMES_LISTED = 20;

export class Stepping {
  private history: History | undefined;
  private practice: Practice | undefined;
  /** Set while one is being asked for. */
  private decision: OwnDecision | undefined;
  private readonly variable = find<HTMLSelectElement>("#variable");
  private readonly topic = find<HTMLSelectElement>("#topic");
  private readonly viewer = new Viewer({
    actions: PLAYGROUND_ACTIONS,
    onMove: (step) => this.onMove(step),
    takesAction: (name, target) => this.takesAction(name, target),
    takesClick: (target) => this.takesClick(target),
  });

  constructor(private readonly page: Page) {
    find("#story").addEventListener("submit", (event) => {
      event.preventDefault();
      this.submit();
    });
    find("#story").addEventListener(
      "keydown",
      ({ key }) => key === "Escape" && this.viewer.go(this.viewer.current),
    );
    this.variable.addEventListener("change", () => this.onMove(this.viewer.current));
    this.topic.addEventListener("change", () => this.restartPractice(this.topic.value));
  }

  /** Opens a search at the scene's step. Without one, it opens at a failure, or else at the first conflict. */
  load(history: History | undefined, names?: readonly string[]): void {
    const { step, practice } = this.page.scene();
    this.history = history;
    this.viewer.load(history);
    if (history === undefined) return;
    const { variableCount, failure } = history.data;
    // The referee knows only numbers.
    if (failure?.rule && names) {
      const numbered = names.slice(1, NAMES_LISTED).map((name, index) => `${index + 1} is ${name}`);
      failure.message += ` (Variable ${numbered.join(", ")}${names.length > NAMES_LISTED ? ", …" : ""}.)`;
    }
    const chosen = Math.min(Number(this.variable.value) || 1, variableCount);
    const variables = Array.from({ length: variableCount }, (_, index) => index + 1);
    fill(
      "#variable",
      variables.map((each) => html`<option value="${each}">${literalName(each)}</option>`),
    );
    this.variable.value = String(chosen);
    this.viewer.go(step || (failure ? Infinity : (step ?? history.conflicts[0]?.step ?? 0)));
    this.practise(practice);
    if (this.viewer.current === 0) this.practice?.next();
    else this.practice?.askUpTo(this.viewer.current);
  }

  private restartPractice(topic: string | undefined): void {
    // The step in view may have its answers in the drawing, so practice starts at the beginning.
    this.viewer.go(topic === undefined ? this.viewer.current : 0);
    this.practise(topic);
    this.practice?.next();
  }

  private practise(topic: string | undefined): void {
    const { history, viewer } = this;
    const known = topic && (TOPICS.includes(topic) ? topic : TOPICS[0]);
    this.practice = history && known ? new Practice(viewer, history, known) : undefined;
    this.page.note({ practice: known });
    find("#practice").setAttribute("aria-pressed", String(known !== undefined));
    find("#outcome").classList.toggle("practising", known !== undefined);
    this.topic.hidden = known === undefined;
    if (known) this.topic.value = known;
  }

  private assignment(direction: 1 | -1): number {
    const { steps } = this.history as History;
    const variable = Number(this.variable.value);
    const assigns = (step: Step): boolean =>
      Math.abs(step.top?.literal ?? 0) === variable && steps[step.top?.step ?? 0] === step;
    return following(steps, this.viewer.current, direction, assigns);
  }

  private onMove(step: number): void {
    if (this.history === undefined) return;
    const { overlay } = this.viewer;
    if (overlay?.moment !== this.decision?.moment) this.decision = undefined;
    find("#view").classList.toggle("asking", overlay?.moment.asking !== undefined);
    find("#assigned").toggleAttribute("disabled", this.assignment(1) === step);
    find("#decide").toggleAttribute(
      "disabled",
      this.history.branches.every(({ kind }) => kind !== "decide"),
    );
    this.page.note({ step });
  }

  private takesAction(name: string, target: number | undefined): boolean {
    const { viewer, history, practice } = this;
    if (name === "edit") {
      find("#setup").hidden = !find("#setup").hidden;
      dispatchEvent(new Event("resize"));
    } else if (history === undefined) {
      const pace = PACES[name];
      if (pace !== undefined) this.page.pace(pace);
    } else if (name === "practice") this.restartPractice(practice ? undefined : this.topic.value);
    else if (name === "decide") this.askForDecision(history);
    else if (name === "previous-assigned") viewer.go(this.assignment(-1));
    else if (name === "assigned") viewer.go(this.assignment(1));
    else {
      const goesOn = target !== undefined && target > viewer.current && name !== "last";
      // A move from an open question passes it over.
      const first = viewer.current + (document.querySelector("#story .prompt") ? 1 : 0);
      return goesOn && (practice?.askUpTo(target, first) ?? false);
    }
    return true;
  }

  private askForDecision(history: History): void {
    this.decision = OwnDecision.near(history, this.viewer.current);
    if (this.decision === undefined) return;
    this.viewer.go(this.decision.moment.index, this.decision.overlay());
    focusPrompt();
  }

  private decide(decision: OwnDecision, literal: number): void {
    const objection = literal === 0 ? undefined : decision.objectionTo(literal);
    if (objection !== undefined) objectTo(find("#story input"), objection);
    else this.page.choose(decision.choicesWith(this.page.scene().choices, literal), decision.step);
  }

  private submit(): void {
    const answer = this.history && typedAnswer(this.history.data.variableCount);
    if (answer === undefined) return;
    if (this.decision === undefined) this.practice?.judge(answer);
    else this.decide(this.decision, answer.literal);
  }

  private takesClick(target: Element): boolean {
    const { viewer, history, practice, decision } = this;
    if (history === undefined) return target.closest("nav") === null;
    const [command, literal] =
      target.closest("[data-command]")?.getAttribute("data-command")?.split(" ") ?? [];
    if (command === undefined) return target.closest(".content") !== null && takeFromDrawing(target);
    if (command === "decide" && decision) this.decide(decision, Number(literal));
    if (command === "cancel") viewer.go(viewer.current);
    if (command === "none") practice?.judge(NO_ANSWER);
    if (command === "show") practice?.judge(undefined);
    if (command === "next") practice?.next();
    if (command === "again") this.restartPractice(this.topic.value);
    return true;
  }
}
