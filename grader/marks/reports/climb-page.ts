// The page for the reference on the suite `climb`: how much each step helps, why, and on which formulas.
import { CLIMB_FAMILIES, type ClimbFamily } from "../../instances/suites/climb.ts";
import { type Html, html } from "../../pages/html.ts";
import { formatSeconds } from "../../pages/numbers.ts";
import { badge, type Column, meter, table } from "../../pages/widgets.ts";
import type { Results } from "../results.ts";
import { par2Meaning, type Step, stepsOf } from "./climb.ts";
import { referencePage } from "./ladder-page.ts";

const STAGE: Column<Step> = {
  heading: "Stage",
  cell: ({ number, stage }) => html`<span class="muted">${number}</span>&nbsp;<b>${stage.id}</b>`,
};

function stepTable(steps: Step[]): Html {
  const most = Math.max(...steps.map(({ par2 }) => par2));
  const columns: Column<Step>[] = [
    STAGE,
    { heading: "Why it helps", cell: ({ why }) => why },
    { heading: "Solved", cell: ({ stage }) => `${stage.solved} / ${stage.runs.length}`, numeric: true },
    { heading: "PAR-2", cell: ({ par2 }) => meter(par2 / most, formatSeconds(par2)), numeric: true },
    { heading: "Ratio to the one before", cell: ({ ratio }) => html`<b>${ratio}</b>`, numeric: true },
  ];
  return table(columns, steps, { id: "climb", sortable: false });
}

function familyColumn({ name, formulas }: ClimbFamily): Column<Step> {
  const files = new Set(formulas.map(([formula]) => `${formula}.cnf`));
  const cell = ({ stage }: Step): Html => {
    const solved = stage.runs.filter((run) => files.has(run.instance) && run.verdict === "solved").length;
    return badge(solved === files.size ? "good" : "plain", `${solved} / ${files.size}`);
  };
  return { heading: name, cell, numeric: true };
}

export function climbPage(results: Results): string {
  const steps = stepsOf(results);
  return referencePage(
    results,
    html`${stepTable(steps)}
<p class="muted">${par2Meaning(results)}</p>
<h2>Solved, by family</h2>
${table([STAGE, ...CLIMB_FAMILIES.map(familyColumn)], steps, { id: "families", sortable: false })}
<p class="muted">Each family was chosen to show one step. On other formulas, a later stage may be no quicker.</p>`,
  );
}
