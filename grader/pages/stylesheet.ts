// The one look of every page. Colour never carries a meaning alone: a word or a sign goes with it.

/** Okabe and Ito's colour-blind-safe palette (without its yellow, which a projector loses), and a grey. */
export const SERIES_COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#8c8c8c",
];

export const STYLESHEET = `
:root {
  color-scheme: light;
  --ink: #1b232c; --muted: #56616d; --line: #d8dee4; --paper: #ffffff; --wash: #f4f6f8;
  --accent: #0067a3; --accent-wash: #e4f1f9;
  --good: #0067a3; --good-wash: #e1f0f9;
  --warn: #7a5200; --warn-wash: #fdf3d5;
  --bad: #ab3f00; --bad-wash: #fde6d8;
  ${SERIES_COLOURS.map((colour, index) => `--series-${index + 1}: ${colour};`).join(" ")}
  --sans: system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif;
  --mono: ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  font: clamp(15px, 8px + 0.6vw, 21px) / 1.5 var(--sans);
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; color: var(--ink); background: var(--paper); border-top: 0.3rem solid var(--accent); }
main { max-width: 72rem; margin: 0 auto; padding: 1.6rem 1.5rem 4rem; }
main.prose { max-width: 52rem; }
main.full { max-width: none; padding: 1rem 1.5rem; }
h1, h2, h3 { line-height: 1.2; overflow-wrap: anywhere; }
h1 { font-size: 1.9rem; margin: 0 0 0.3rem; letter-spacing: -0.01em; }
h2 { font-size: 1.3rem; margin: 2.2rem 0 0.6rem; }
h3 { font-size: 1.05rem; margin: 1.5rem 0 0.4rem; }
p, ul, ol { margin: 0.6rem 0; }
li { overflow-wrap: anywhere; }
a { color: var(--accent); text-underline-offset: 0.15em; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
code, pre, kbd { font-family: var(--mono); font-size: 0.88em; }
code, kbd { background: var(--wash); padding: 0.1em 0.3em; border-radius: 0.25em; }
kbd { border: 1px solid var(--line); }
pre { background: var(--wash); padding: 0.8rem 1rem; border-radius: 0.4rem; overflow-x: auto; line-height: 1.45; }
pre code { padding: 0; font-size: inherit; }
pre.wrap { white-space: pre-wrap; overflow-wrap: anywhere; }
blockquote { margin: 1rem 0; padding: 0.1rem 1rem; border-left: 0.25rem solid var(--line); }
figure { margin: 1rem 0; }
figcaption, footer, .muted, .subtitle { color: var(--muted); }
figcaption, footer { font-size: 0.88rem; }
footer { margin-top: 3rem; padding-top: 0.8rem; border-top: 1px solid var(--line); }
.subtitle { margin: 0 0 1.4rem; }
svg, img { max-width: 100%; height: auto; }
summary { cursor: pointer; }
td pre { margin: 0.3rem 0; border: 1px solid var(--line); }
button, select, input { font: inherit; color: inherit; }
button, select { padding: 0.25rem 0.7rem; background: var(--paper); border: 1px solid var(--line); border-radius: 0.35rem; cursor: pointer; }
button:hover:enabled, select:hover { border-color: var(--accent); }
button:disabled { opacity: 0.45; cursor: default; }
button[aria-pressed="true"] { background: var(--accent); border-color: var(--accent); color: var(--paper); }

.scroll { overflow-x: auto; margin: 0.6rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
.scroll > table { width: 100%; }
th, td { padding: 0.35rem 0.7rem; vertical-align: baseline; text-align: left; border-bottom: 1px solid var(--line); }
thead th { border-bottom: 2px solid var(--ink); font-size: 0.88rem; vertical-align: bottom; }
tbody tr:hover { background: var(--wash); }
.number + :not(.number) { padding-left: 1.5rem; }
.number { text-align: right; white-space: nowrap; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid var(--accent); }
th button::after { content: "\\00a0↕"; color: var(--muted); opacity: 0.5; }
th[aria-sort="ascending"] button::after { content: "\\00a0↑"; opacity: 1; }
th[aria-sort="descending"] button::after { content: "\\00a0↓"; opacity: 1; }

.good { --tone: var(--good); --tone-wash: var(--good-wash); }
.warn { --tone: var(--warn); --tone-wash: var(--warn-wash); }
.bad { --tone: var(--bad); --tone-wash: var(--bad-wash); }
.plain { --tone: var(--muted); --tone-wash: var(--wash); }
.badge { display: inline-block; padding: 0 0.5em; border-radius: 0.7em; font-size: 0.85rem; font-weight: 600; white-space: nowrap; color: var(--tone, var(--muted)); background: var(--tone-wash, var(--wash)); }
.notice { margin: 1rem 0; padding: 0.6rem 1rem; border-radius: 0.3rem; border-left: 0.35rem solid var(--tone, var(--accent)); background: var(--tone-wash, var(--accent-wash)); overflow-wrap: anywhere; }
.notice > strong { color: var(--tone, var(--accent)); }
.notice p, .notice ul { margin: 0.25rem 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 0.8rem; margin: 1rem 0; }
.tile { flex: 1 1 8rem; padding: 0.6rem 1rem; border-radius: 0.4rem; background: var(--wash); color: var(--muted); }
.tile b { display: block; font-size: 1.7rem; line-height: 1.25; color: var(--ink); white-space: nowrap; }
.card { margin: 1rem 0; padding: 0.8rem 1rem; border: 1px solid var(--line); border-radius: 0.4rem; min-width: 0; }
.card > :first-child { margin-top: 0; }
.card > :last-child { margin-bottom: 0; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 0 2.5rem; }
.columns > * { min-width: 0; }
.meter { display: inline-block; width: 7rem; height: 0.65rem; margin-right: 0.6rem; border-radius: 0.2rem; background: var(--line); overflow: hidden; }
.meter-figure { display: inline-block; min-width: 4.2em; }
.meter > span { display: block; height: 100%; background: var(--series-1); }

@media print {
  :root { font-size: 11pt; print-color-adjust: exact; }
  main { max-width: none; padding: 0; }
  pre { white-space: pre-wrap; }
  tr, figure, .card { break-inside: avoid; }
}
`;
