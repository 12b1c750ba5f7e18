// The panels that are text. A state always has a sign or a shape as well as a colour.
export const PANEL_STYLES = `
:root { --learned: #8a3f78; --learned-wash: #f8eaf4; }
.content :is(ul, ol) { margin: 0; padding: 0; list-style: none; }
.placeholder { margin: auto; padding: 0 1rem; color: var(--muted); font-size: 0.9em; text-align: center; }
.remark { margin: 0 0 0.25em; color: var(--muted); font-size: 0.75em; }
.literal { display: inline-block; white-space: nowrap; }
.literal sub { position: relative; top: 0.16em; font-size: 0.8em; line-height: 0; vertical-align: baseline; }
.sentence :is(.literal, .clause-name) { font-weight: 600; }
.or { color: var(--muted); }

.clauses { display: grid; grid-template-columns: repeat(var(--columns), minmax(0, 1fr)); gap: 0.15em; }
.clauses li { display: flex; align-items: baseline; gap: 0.3em; padding: 0.14em 0.25em; border-radius: 0.25em; background: var(--wash); }
.clauses :is(.long, .divider) { grid-column: 1 / -1; }
.clauses .divider { padding-top: 0.4em; background: none; color: var(--muted); font-weight: 700; }
.clauses b { flex: none; min-width: 2.3em; font-size: 0.76em; font-weight: 400; color: var(--muted); }
.clauses .learned b { color: var(--learned); font-weight: 700; }
.clauses .literals { flex: 1; word-spacing: 0.06em; }
.clauses .literal { padding-bottom: 0.22em; line-height: 1.08; }
.clauses .sign { flex: none; width: 0.8em; font-size: 0.85em; font-weight: 700; text-align: center; }
.clauses .literal.true { color: var(--good); font-weight: 700; }
.clauses .literal.false { color: #8b949f; }
.literal.watched { box-shadow: inset 0 -0.14em var(--ink); }
.aside .literal.watched { padding: 0 0 0.15em; margin-left: 0.5em; border-radius: 0; }
.aside .literal, .key { margin-left: 0.3em; padding: 0.05em 0.35em; border-radius: 0.25em; }
.clauses li.satisfied, .key.satisfied { background: var(--good-wash); color: #38586e; }
.clauses .satisfied .watched { box-shadow: inset 0 -0.14em #7d9db3; }
.clauses .unit .literal.false { color: #9a8a4c; }
.clauses .unit .literal.free { font-weight: 700; }
.clauses li.unit, .key.unit { background: #fbe38e; color: var(--ink); }
.clauses li.false, .key.false { background: #f9c3a3; color: #7d2c00; }
.clauses li.false .literal { color: inherit; }
.clauses li[data-current] { outline: 0.14rem solid var(--ink); z-index: 0; }

.trail li { display: flex; align-items: flex-start; gap: 0.4em; padding: 0.12em 0; }
.trail li + li { border-top: 1px solid var(--line); }
.trail.dense { display: flex; flex-wrap: wrap; gap: 0 0.7em; }
.trail.dense li { gap: 0.25em; border: 0; }
.trail li > b { position: sticky; top: 0; flex: none; min-width: 1.2em; padding-top: 0.15em; font-size: 0.9em; color: var(--muted); text-align: right; }
.trail li > span { display: flex; flex-wrap: wrap; gap: 0.2em; }
.entry { padding: 0 0.45em 0.08em; border: 0.07rem solid #b9c3cc; border-radius: 0.8em; font-size: 0.95em; white-space: nowrap; }
.entry small { margin-left: 0.35em; font-size: 0.7em; color: var(--muted); }
.entry.decide { border-color: var(--accent); border-radius: 0.2em; background: var(--accent); color: var(--paper); font-weight: 600; }
.entry.decide small { color: inherit; font-weight: 400; }
.entry.flip { border: 0.07rem dashed var(--accent); background: var(--accent-wash); }
.entry.new { outline: 0.14rem solid var(--ink); }
.entry.refused { border: 0.14rem dashed var(--bad); background: var(--bad-wash); color: var(--bad); font-weight: 700; }

.resolution li { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: baseline; padding: 0.14em 0.25em 0.2em 0.45em; border-radius: 0.25em; }
.resolution { display: grid; grid-template-columns: auto 1fr; gap: 0 0.5em; font-size: 0.95em; }
.resolution.long { font-size: 0.8em; }
.resolution.short { font-size: 1.08em; }
.resolution small { font-size: 0.72em; color: var(--muted); white-space: nowrap; }
.resolution .now { background: var(--learned-wash); box-shadow: inset 0.18em 0 var(--learned); }
.resolution em { font-size: 0.72em; font-style: normal; font-weight: 700; color: var(--learned); white-space: nowrap; }
.result .or { font-size: 0.75em; }
.of-level { color: var(--bad); font-weight: 700; text-decoration: underline; text-underline-offset: 0.25em; text-decoration-thickness: 0.06em; }
.outcome { position: sticky; bottom: -0.25rem; margin-top: 0.2em; padding: 0.2em 0.4em; border-top: 0.1rem solid var(--learned); background: var(--learned-wash); font-weight: 600; }
.outcome small { margin-right: 0.4em; color: var(--learned); }
.outcome.reached { background: var(--learned); color: var(--paper); }
.outcome.wrong { border-color: var(--bad); background: var(--bad); color: var(--paper); }
.outcome:is(.reached, .wrong) :is(small, .or) { color: inherit; }

.scores { display: grid; grid-template-columns: auto 1fr auto; gap: 0 0.5em; font-size: 0.95em; }
.scores li { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: center; padding: 0 0.3em; border-radius: 0.25em; font-variant-numeric: tabular-nums; }
.scores li > :is(:first-child, :last-child) { text-align: right; }
.scores .bar { height: 0.7em; min-width: 1px; border-radius: 0.15em; background: #b4c4d1; }
.past { opacity: 0.7; }
.scores .chosen { background: var(--accent-wash); font-weight: 700; }
.scores .chosen .bar { background: var(--accent); }
.scores .refused { background: var(--bad-wash); color: var(--bad); font-weight: 700; }
.scores .refused .bar { background: var(--bad); }
`;
