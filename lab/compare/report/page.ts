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
  return page({ title, body, kind: "compare", scripts: [browserScript("compare")] });
}
