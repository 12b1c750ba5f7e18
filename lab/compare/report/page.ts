// index.html. Its words and tables are there without any script, which adds the plots and the switches.
import { type Html, html } from "../../../grader/pages/html.ts";
import { counted } from "../../../grader/pages/numbers.ts";
import { browserScript, embeddedJson, page } from "../../../grader/pages/page.ts";
import { list, notice, table } from "../../../grader/pages/widgets.ts";
import type { Comparison } from "../comparison.ts";
import { contrasts } from "../statistics/paired.ts";
import { families } from "../statistics/standings.ts";
import { alarmsOf } from "./alarms.ts";
import { formatAmount, measureName } from "./figures.ts";
import { firstChoices, sections } from "./sections.ts";

const STYLES = `
.switches { position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: 0.4rem 1.6rem; align-items: center; padding: 0.5rem 0; background: var(--paper); border-bottom: 1px solid var(--line); }
.switches span, .tools { display: flex; flex-wrap: wrap; gap: 0.35rem; align-items: center; }
select { max-width: min(22rem, 70vw); }
#headline { margin: 0 0 0.8rem; padding: 0.9rem 1.2rem; font-size: 1.3rem; line-height: 1.35; font-weight: 600; }
#headline small { display: block; margin-top: 0.3rem; font-size: 0.9rem; font-weight: 400; }
#headline small:empty { display: none; }
.heading { display: flex; justify-content: space-between; align-items: baseline; gap: 0.2rem 1rem; }
.heading h3 { margin: 1.2rem 0 0.3rem; }
.tools, .tools button { font-size: 0.8rem; color: var(--muted); }
.tools button { padding: 0.1rem 0.5rem; }
.tools { flex: none; }
.plot svg { display: block; width: 100%; margin-bottom: 0.5rem; }
figure { margin: 0 0 0.6rem; }
.pickers { display: flex; flex-wrap: wrap; gap: 0.3rem 1rem; min-height: 2.1rem; margin: 0.3rem 0; align-items: center; }
.pickers select { max-width: 12rem; }
.pickers.one select { max-width: min(30rem, 70vw); }
.sheet th, .sheet td { padding: 0.3rem 0.45rem; font-size: 0.9rem; }
.sheet thead th { font-size: 0.82rem; white-space: normal; }
.sheet td:not(.number) span { display: block; width: max-content; max-width: 14rem; overflow-wrap: anywhere; }
.sheet .scroll { max-height: 36rem; overflow: auto; }
.sheet thead th { position: sticky; top: 0; background: var(--paper); box-shadow: 0 1px var(--ink); }
#decisions td:first-child span { max-width: 9rem; }
.findings { font-size: 0.88rem; }
#record td { overflow-wrap: anywhere; }
@media print { .switches, .tools { display: none; } .sheet .scroll { max-height: none; } }
`;

function limitsText(comparison: Comparison): string {
  const limits = [...new Set(comparison.instances.map(({ limitSeconds }) => limitSeconds))].sort(
    (a, b) => a - b,
  );
  const range = [...new Set([limits[0], limits[limits.length - 1]])].map((limit) =>
    formatAmount(limit, "time"),
  );
  const ticks = [...new Set(comparison.solvers.flatMap(({ tickLimit }) => tickLimit ?? []))];
  const parts = [
    ...ticks.map((limit) => `${formatAmount(limit, "ticks")} ticks`),
    `${range.join(" to ")} of ${measureName(comparison, "time")}`,
  ];
  return `at most ${parts.join(" or ")} a run`;
}

function record(comparison: Comparison): Html {
  const { solvers, origins, seeds, shuffled } = comparison;
  const seedsText =
    seeds.length === 1 ? `Seed ${seeds[0]}` : `Seeds ${seeds[0]} to ${seeds[seeds.length - 1]}`;
  const versions = table(
    [
      { heading: "Solver", cell: ({ label }) => label },
      { heading: "Spec", cell: ({ spec }) => html`<code>${spec}</code>` },
      { heading: "Version", cell: ({ version }) => version },
      { heading: "Start-up", cell: ({ startSeconds }) => formatAmount(startSeconds, "time"), numeric: true },
    ],
    solvers,
    { sortable: false },
  );
  const cards = origins.map(
    ({ command, date, satladder, jobs, machines }) => html`<div class="card">
${machines.map(({ name, description }) => html`<p><strong>${name}</strong>: ${description}</p>`)}
<p>satladder ${satladder}, ${counted(jobs, "run")} at a time, ${date.slice(0, 16).replace("T", " ")} UTC</p>
${command !== "" && html`<pre class="wrap">${command}</pre>`}</div>`,
  );
  return html`<section id="record"><h2>How this was measured</h2>
<p>${seedsText}${shuffled && ", each on its own shuffle of the formula"}; ${limitsText(comparison)}.
Times are of the whole process. Counts are what each solver reports of itself.</p>
${versions}<div class="columns">${cards}</div></section>`;
}

export function comparisonPage(comparison: Comparison): string {
  const { solvers, instances, seeds } = comparison;
  const labels = solvers.map(({ label }) => label);
  const title =
    labels.length <= 3 && labels.join().length <= 60
      ? labels.join(" vs ")
      : `${labels.length} solvers compared`;
  const alarms = alarmsOf(comparison).map(({ tone, heading, lines, output }) =>
    notice(tone, heading, [list(lines), output && html`<pre class="wrap">${output}</pre>`]),
  );
  const body = html`<h1>${title}</h1>
<p class="subtitle">${counted(instances.length, "instance")}, ${counted(seeds.length, "seed")}, ${limitsText(comparison)}</p>
<div id="alarms">${alarms}</div>
<div id="sections">${sections(comparison, contrasts(comparison), firstChoices(comparison), [...families(comparison).keys()]).markup}</div>
${record(comparison)}
${embeddedJson("comparison", comparison)}`;
  return page({ title, body, styles: STYLES, scripts: [browserScript("compare")] });
}
