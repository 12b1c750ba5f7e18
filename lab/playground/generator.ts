// The dialog that makes a recipe from a family's table of parameters.
import { type Html, html } from "../../grader/pages/html.ts";
import { type Option, whole } from "../../shared/options.ts";
import { fill, find } from "../explain/dom.ts";
import type { Setup } from "./messages.ts";

/** In place of the defaults that give more than a projector shows. */
const SMALL: Record<string, Record<string, number>> = {
  random: { variables: 10 },
  planted: { variables: 10 },
  pigeonhole: { holes: 3 },
  colouring: { vertices: 5, degree: 2.5 },
  parity: { bits: 4 },
  "long-clauses": { variables: 10, clauses: 10, width: 7 },
  configuration: { groups: 4, options: 3 },
  miter: { bits: 2 },
};
const SEED = whole(1, 0, Number.MAX_SAFE_INTEGER, "another seed gives another formula");

function control(name: string, option: Option, value: string): Html {
  if (option.kind === "whole" || option.kind === "real") {
    const step = option.kind === "whole" ? 1 : "any";
    return html`<input name="${name}" type="number" min="${option.minimum}" max="${option.maximum}" step="${step}" value="${value}" required>`;
  }
  const choices = option.kind === "choice" ? option.choices : ["true", "false"];
  return html`<select name="${name}">${choices.map((each) => html`<option${each === value && " selected"}>${each}</option>`)}</select>`;
}

export function startGenerator(families: Setup["families"], onRecipe: (recipe: string) => void): void {
  const [dialog, form] = [find<HTMLDialogElement>("#generator"), find<HTMLFormElement>("#generator form")];
  const family = find<HTMLSelectElement>("#family");
  function showFamily(): void {
    const { summary, parameters } = families[family.value];
    const rows = Object.entries({ ...parameters, seed: SEED }).map(([name, option]) => {
      const value = String(SMALL[family.value]?.[name] ?? option.default);
      return html`<label><b>${name}</b>${control(name, option, value)}<span class="muted">${option.help}</span></label>`;
    });
    fill("#parameters", html`<p>${summary}</p>${rows}`);
  }
  family.addEventListener("change", showFamily);
  showFamily();
  find("#generate").addEventListener("click", () => dialog.showModal());
  find("#cancel").addEventListener("click", () => dialog.close());
  form.addEventListener("submit", () =>
    onRecipe(`${family.value}:${Array.from(new FormData(form), (pair) => pair.join("=")).join()}`),
  );
}
