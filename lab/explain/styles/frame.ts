// The page fills the window exactly, and its type grows with the window, so every projector shows the same picture.
export const FRAME_STYLES = `
:root { font-size: max(13px, min(1.3vw, 2.3vh)); line-height: 1.3; }
body { border-top-width: 0.2rem; }
main.full { display: flex; flex-direction: column; gap: 0.45rem; height: calc(100vh - 0.2rem); min-height: 32rem; padding: 0.45rem 0.8rem 0.5rem; }

#top { display: flex; align-items: center; gap: 0.7rem; }
#top h1, #top p { margin: 0; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
#top h1 { font-size: 1.2rem; line-height: 1.4; }
#top p { flex: 1 0 auto; max-width: 45%; font-size: 0.85rem; }
nav { display: flex; gap: 0.2rem; margin-left: auto; font-size: 0.85rem; white-space: nowrap; }
nav button { min-width: 2.2rem; padding: 0.2rem 0.55rem; }
#previous-conflict, #play { margin-left: 0.5rem; }
#notes { margin: 0; padding: 0.2rem 0.7rem; font-size: 0.8rem; }

#story > div { display: flex; align-items: center; gap: 0.9rem; min-height: 3.9rem; max-height: 40vh; overflow-y: auto; padding: 0.25rem 0.8rem; border-radius: 0.4rem; background: var(--tone-wash); --tone: var(--muted); --tone-wash: var(--wash); }
#story > :is(.decide, .flip, .pure, .answer) { --tone: var(--accent); --tone-wash: var(--accent-wash); }
#story > :is(.conflict, .failure) { --tone: var(--bad); --tone-wash: var(--bad-wash); }
#story > :is(.resolve, .minimise, .bump, .learn) { --tone: var(--learned); --tone-wash: var(--learned-wash); }
#story > :is(.restart, .mode, .reduce, .cut) { --tone: var(--warn); --tone-wash: var(--warn-wash); }
#story .label { flex: none; min-width: 7rem; padding: 0.3rem 0.5rem; border-radius: 0.3rem; background: var(--tone); color: var(--paper); font-weight: 700; text-align: center; }
#story p { margin: 0; font-size: 1.22rem; line-height: 1.3; overflow-wrap: anywhere; }
#story .failure { padding-block: 0.45rem; }
#story .rule { color: var(--bad); font-weight: 700; font-size: 1.1rem; }
#story .failure .sentence { font-size: 1.05rem; white-space: pre-wrap; }
#story .hint { font-size: 0.88rem; color: var(--muted); }
#story :is(code, kbd) { background: var(--paper); }

#panels { position: relative; flex: 1; min-height: 0; display: grid; gap: 0.45rem; grid-template: "clauses graph detail" minmax(0, 5fr) "clauses graph tree" minmax(0, 1.5fr) "clauses trail tree" minmax(0, 3.5fr) / minmax(0, 30fr) minmax(0, 42fr) minmax(0, 28fr); }
#panels:not(.cdcl) { grid-template-areas: "clauses tree detail" "clauses tree graph" "clauses trail graph"; grid-template-rows: minmax(0, 4fr) minmax(0, 2.8fr) minmax(0, 3.2fr); grid-template-columns: minmax(0, 30fr) minmax(0, 36fr) minmax(0, 34fr); }
#panels.unscored { grid-template-areas: "clauses tree graph" "clauses tree graph" "clauses tree trail"; grid-template-columns: minmax(0, 30fr) minmax(0, 32fr) minmax(0, 38fr); }
.unscored #detail { display: none; }
#clauses { grid-area: clauses; } #graph { grid-area: graph; } #trail { grid-area: trail; } #detail { grid-area: detail; } #tree { grid-area: tree; }
.panel { display: flex; flex-direction: column; min-width: 0; border: 1px solid var(--line); border-radius: 0.4rem; background: var(--paper); overflow: hidden; }
#panels .enlarged { position: absolute; grid-area: auto; inset: 0; z-index: 1; }
#panels .enlarged .content { font-size: 1.45rem; }
.panel > header { flex: none; display: flex; justify-content: space-between; align-items: center; gap: 0.6rem; height: 1.7rem; padding: 0 0.55rem; white-space: nowrap; }
.panel h2 { margin: 0; font-size: 0.9rem; }
.panel h2 button { padding: 0; border: 0; cursor: zoom-in; }
.panel h2 button:hover { color: var(--accent); }
.enlarged h2 button { cursor: zoom-out; }
.aside { padding: 0.15rem; font-size: 0.72rem; color: var(--muted); overflow: hidden; text-overflow: ellipsis; }
.content { flex: 1; display: flex; flex-direction: column; min-height: 0; padding: 0.15rem 0.45rem 0.25rem; overflow: auto; scrollbar-width: thin; outline-offset: -2px; }
.content > * { flex: none; }

#timeline { display: grid; grid-template-columns: 1fr auto; gap: 0.2rem 1rem; font-size: 0.8rem; font-variant-numeric: tabular-nums; color: var(--muted); }
#legend { display: flex; flex-wrap: wrap; gap: 0 1.1rem; }
#track { grid-column: 1 / -1; position: relative; height: 2.5rem; border-radius: 0.3rem; background: var(--wash); }
#chart, #chart svg, #slider { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; }
#chart .band { position: absolute; height: 100%; padding-left: 0.3rem; font-size: 0.7rem; line-height: 1.2; overflow: hidden; color: var(--ink); }
.band.focused { background: var(--accent-wash); --swatch: #c4e0f2; }
.band.stable { background: var(--warn-wash); --swatch: #f7e1a0; }
#chart .levels { fill: #5a7c96; opacity: 0.4; }
.mark { stroke-width: 0.1rem; vector-effect: non-scaling-stroke; }
.mark.conflict { stroke: var(--series-2); }
.mark.restart { stroke: var(--ink); }
.mark.reduce { stroke: var(--series-3); stroke-dasharray: 3 2; }
#legend .swatch { background: none; }
.swatch::before { content: ""; display: inline-block; width: 0.8rem; height: 0.8rem; margin-right: 0.35rem; vertical-align: -0.1rem; background: var(--swatch, #b4c4d1); }
.swatch.conflict::before { width: 0.15rem; height: 0.45rem; background: var(--series-2); }
.swatch.restart::before { width: 0.15rem; background: var(--ink); }
.swatch.reduce::before { width: 0; border-left: 0.15rem dotted var(--series-3); }
#slider { appearance: none; background: none; cursor: pointer; }
#slider::-webkit-slider-thumb { appearance: none; width: 0.35rem; height: 2.9rem; border-radius: 0.2rem; background: var(--accent); box-shadow: 0 0 0 0.1rem var(--paper); }
#slider::-moz-range-thumb { width: 0.35rem; height: 2.9rem; border: 0; border-radius: 0.2rem; background: var(--accent); }

dialog { max-width: 42rem; border: 1px solid var(--line); border-radius: 0.5rem; color: inherit; font-size: 0.9rem; }
dialog h2 { margin-top: 0; }
dialog table { width: 100%; }
dialog td { padding-block: 0.25rem; }

@media (max-width: 820px) {
  main.full { height: auto; }
  #top { flex-wrap: wrap; }
  #top p { max-width: 100%; }
  #panels, #panels:not(.cdcl), #panels.unscored { flex: none; grid-template: "clauses" 16rem "trail" 10rem "graph" 20rem "detail" 14rem "tree" 16rem / minmax(0, 1fr); }
}
`;
