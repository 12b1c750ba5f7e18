// A request in the sentence's place, with fields that are typed into, or filled by clicks on the drawing.
import { type Content, type Html, html } from "../../grader/pages/html.ts";
import { UserError } from "../../shared/errors.ts";
import { quoted } from "../../shared/text.ts";
import { literalName } from "../explain/view/notation.ts";
import { withPlainSigns } from "./plain-signs.ts";

/** Literals are signed. `literal` is 0 for a watch that stays. */
export interface Answer {
  literal: number;
  literals: number[];
  clause: number;
  level: number;
}

export type Field = keyof Answer;

const NEGATION = /^(?:[!~¬-]|not\s)\s*/i;

function literalIn(typed: string, variableCount: number): number {
  const text = typed.trim();
  const name = text.replace(NEGATION, "");
  const names = Array.from({ length: variableCount }, (_, index) => literalName(index + 1));
  const variable =
    1 +
    [name, `x${name}`, name.toLowerCase()].reduce(
      (found, each) => (found < 0 ? names.indexOf(each) : found),
      -1,
    );
  if (variable > 0) return name === text ? variable : -variable;
  throw new UserError(
    `${quoted(name)} is no variable of this formula. Write a literal as ${names[0]} or !${names[0]}.`,
  );
}

function numberIn(text: string, form: RegExp, example: string): number {
  const digits = form.exec(text.trim())?.[1];
  if (digits === undefined) throw new UserError(`Write it as ${example}.`);
  return Number(digits);
}

function clauseIn(text: string, variableCount: number): number[] {
  const words = text
    .replace(/\s0\s*$/, "")
    .replace(/[!~¬-]\s+|\bnot\s+/gi, "!")
    .split(/(?:[\s,|∨(){}]|\\\/|(?<=\s)or(?=\s))+/i)
    .filter(Boolean);
  if (words.length === 0) throw new UserError("Give the clause's literals.");
  return [...new Set(words.map((word) => literalIn(word, variableCount)))];
}

/** What each field's text adds to the answer. */
const FIELDS: Record<Field, (text: string, variableCount: number) => Partial<Answer>> = {
  literal: (text, count) => ({ literal: literalIn(text, count) }),
  literals: (text, count) => ({ literals: clauseIn(text, count) }),
  clause: (text) => ({ clause: numberIn(text, /^c?\s*(\d{1,9})$/i, "C3, or 3") }),
  level: (text) => ({ level: numberIn(text, /^(?:level|@)?\s*(\d{1,9})$/i, "a number, such as 2") }),
};

export const NO_ANSWER: Answer = { literal: 0, literals: [], clause: 0, level: 0 };

export function button(command: string, label: Content): Html {
  return html`<button type="button" data-command="${command}">${label}</button>`;
}

export function promptHtml(
  label: string,
  text: Content,
  fields: readonly Field[],
  submit: string,
  more: Content,
): Html {
  const inputs = fields.map(
    (name) =>
      html`<input name="${name}" aria-label="${name}" placeholder="${name}" autocapitalize="off" autocomplete="off" spellcheck="false" required>`,
  );
  return html`<div class="prompt"><span class="label">${label}</span><div><p class="sentence">${text}</p><form>${inputs}<button>${submit}</button>${more}</form></div></div>`;
}

function inputs(): HTMLInputElement[] {
  return [...document.querySelectorAll<HTMLInputElement>("#story input")];
}

export function objectTo(input: HTMLInputElement, message: string): void {
  input.setCustomValidity(message);
  input.reportValidity();
  input.addEventListener("input", () => input.setCustomValidity(""), { once: true });
}

/** Undefined if a field cannot be read, which that field then says. */
export function typedAnswer(variableCount: number): Answer | undefined {
  const answer = { ...NO_ANSWER };
  for (const input of inputs()) {
    try {
      Object.assign(answer, FIELDS[input.name as Field](withPlainSigns(input.value), variableCount));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return void objectTo(input, error.message);
    }
  }
  return answer;
}

/** Copies what was clicked in the drawing into the fields that can take it. Returns whether there are fields. */
export function takeFromDrawing(target: Element): boolean {
  const clicked = (name: string): string | undefined =>
    target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
  const number =
    clicked("literal") ?? target.closest(".entry")?.firstElementChild?.getAttribute("data-literal");
  const literal = number ? literalName(Number(number)) : undefined;
  for (const input of inputs()) {
    const texts: Record<string, string | undefined> = {
      literal,
      literals: literal && `${input.value} ${literal}`.trim(),
      clause: clicked("clause") && `C${clicked("clause")}`,
      level: clicked("level"),
    };
    input.value = texts[input.name] ?? input.value;
    input.dispatchEvent(new Event("input"));
  }
  return inputs().length > 0;
}

/** Returns false, and leaves the keyboard alone, while someone is typing a formula or going through a menu. */
export function focusPrompt(): boolean {
  if (document.activeElement?.matches("#setup :is(input, textarea, select)")) return false;
  if (document.activeElement?.id !== "topic")
    document.querySelector<HTMLElement>("#story :is(input, button)")?.focus({ preventScroll: true });
  return true;
}
