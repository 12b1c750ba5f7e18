// Three controls that together name a stage with options.
import { type Html, html } from "../../grader/pages/html.ts";
import { parseOptionList } from "../../shared/options.ts";
import { STAGE_NAMES } from "../../shared/solver.ts";
import { fill, find } from "../explain/dom.ts";

const SCORES = {
  jw2: "Jeroslow-Wang, two-sided",
  jw: "Jeroslow-Wang",
  moms: "MOMS",
  dlis: "DLIS",
  dlcs: "DLCS",
  first: "Lowest variable",
  random: "Random",
};

/** By stage: the option that names its heuristic, and that option's values, the default first. */
const STAGES: Record<string, { title: string; option?: string; heuristics: Record<string, string> }> = {
  dpll: { title: "1 DPLL", heuristics: { "": "Lowest variable" } },
  heuristics: { title: "2 Heuristics", option: "heuristic", heuristics: SCORES },
  watched: { title: "3 Watched literals", option: "heuristic", heuristics: SCORES },
  cdcl: {
    title: "4 CDCL",
    option: "decision",
    heuristics: { auto: "VMTF and VSIDS", vsids: "VSIDS", vmtf: "VMTF", dlis: "DLIS" },
  },
};

const SAMPLE_OPTIONS: Partial<Record<string, string>> = {
  heuristics: "top=3",
  watched: "top=3",
  cdcl: "restart=luby,lubyUnit=1",
};

function optionsFor(labels: [value: string, label: string][]): Html[] {
  return labels.map(([value, label]) => html`<option value="${value}">${label}</option>`);
}

/** `none` is the label of a first choice that names no stage. */
export function pickerMarkup(id: string, legend: string, stages: readonly string[], none?: string): Html {
  const choices = stages.map((name): [string, string] => [name, STAGES[name].title]);
  return html`<fieldset id="${id}"><legend>${legend}</legend>
<select name="stage" aria-label="${legend}: stage">${optionsFor(none === undefined ? choices : [["", none], ...choices])}</select>
<select name="heuristic" aria-label="${legend}: heuristic"></select>
<input name="options" aria-label="${legend}: more options" autocapitalize="off" autocomplete="off" spellcheck="false"></fieldset>`;
}

/** What the controls do not understand goes among the options, where the stage will object to it. */
function partsOf(spec: string): { stage: string; heuristic: string; options: string } {
  const [name, list = ""] = spec.split(":");
  const stage = STAGE_NAMES[Number(name) - 1] ?? name;
  const { option = "", heuristics = {} } = Object.hasOwn(STAGES, stage) ? STAGES[stage] : {};
  const given = parseOptionList(list);
  const isKnown = Object.hasOwn(heuristics, given[option]);
  const rest = Object.entries(given).filter(([each]) => !isKnown || each !== option);
  const heuristic = isKnown ? given[option] : Object.keys(heuristics)[0];
  return { stage, heuristic, options: rest.map((pair) => pair.join("=")).join() };
}

export function solverTitle(spec: string): string {
  const { stage, heuristic, options } = partsOf(spec);
  if (!Object.hasOwn(STAGES, stage)) return spec;
  return [`Stage ${STAGES[stage].title}`, STAGES[stage].heuristics[heuristic], options]
    .filter(Boolean)
    .join(", ");
}

export class SolverPicker {
  constructor(
    private readonly id: string,
    onPick: (spec: string | undefined) => void,
  ) {
    find(`#${id}`).addEventListener("change", ({ target }) => {
      const [stage, heuristic, options] = this.controls().map(({ value }) => value);
      const isNewStage = target === this.controls()[0];
      const { option, heuristics = {} } = STAGES[stage] ?? {};
      const named = option !== undefined && heuristic in heuristics && `${option}=${heuristic}`;
      const list = [named, !isNewStage && options.trim()].filter(Boolean).join();
      const spec = stage === "" ? undefined : [stage, list].filter(Boolean).join(":");
      this.show(spec);
      onPick(spec);
    });
  }

  show(spec: string | undefined): void {
    const parts = partsOf(spec ?? "");
    const [stage, heuristic, options] = this.controls();
    const heuristics = Object.entries(
      Object.hasOwn(STAGES, parts.stage) ? STAGES[parts.stage].heuristics : {},
    );
    fill(`#${this.id} [name=heuristic]`, optionsFor(heuristics));
    stage.value = parts.stage;
    heuristic.value = parts.heuristic;
    heuristic.disabled = heuristics.length < 2;
    options.value = parts.options;
    options.placeholder = `options, as in ${SAMPLE_OPTIONS[parts.stage] ?? "pure=false"}`;
    heuristic.hidden = options.hidden = spec === undefined;
  }

  private controls(): HTMLInputElement[] {
    return ["stage", "heuristic", "options"].map((name) => find(`#${this.id} [name=${name}]`));
  }
}
