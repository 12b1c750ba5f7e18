// The implication graph and the search tree. Lengths here are drawing units.
export const DRAWING_STYLES = `
.content > svg { max-width: none; margin: auto; overflow: visible; font-size: 17px; text-anchor: middle; fill: var(--ink); }
#tree svg { margin-top: 0; font-size: 15px; }
svg .index { font-size: 0.82em; }
svg [data-step] { cursor: pointer; }

.edge { fill: none; stroke: #7f8b97; stroke-width: 1.4; }
.edge.crossing { stroke: var(--learned); stroke-width: 1.8; }
.edge.active { stroke: var(--ink); stroke-width: 2.6; }
marker.plain { fill: #7f8b97; }
marker.crossing { fill: var(--learned); }
.node > rect { fill: var(--paper); stroke: var(--muted); stroke-width: 1.3; }
.node > text { font-weight: 600; }
.node .caption { font-size: 11px; font-weight: 400; }
.node.earlier > rect { fill: var(--wash); stroke: #aab4be; }
.node.frontier > rect { fill: var(--learned-wash); stroke: var(--learned); stroke-width: 2; }
.node.decide > rect { fill: var(--accent); }
.node.decide:not(.frontier) > rect { stroke: var(--accent); }
.node.decide.frontier > rect { stroke-width: 3.5; }
.node.decide > text, .node.false-clause > text, .flag text { fill: var(--paper); }
.node.resolved > rect { fill: #e3e7eb; stroke-dasharray: 4 3; }
.node.active > rect { stroke: var(--ink); stroke-width: 3; stroke-dasharray: none; }
.node.false-clause > rect { fill: var(--bad); stroke: var(--bad); }
.flag rect { fill: var(--learned); }
.flag text { font-size: 11px; font-weight: 700; }
.conflict-side { fill: var(--bad-wash); opacity: 0.45; }
line.cut { stroke: var(--learned); stroke-width: 2.5; stroke-dasharray: 7 5; }
.cut-name { fill: var(--learned); font-size: 13px; font-weight: 700; text-anchor: start; }

#tree line { stroke: #aab4be; stroke-width: 1.4; }
#tree line.live { stroke: var(--accent); stroke-width: 2.6; }
#tree line:is(.flip, .assert) { stroke-dasharray: 5 3; }
.branch rect { fill: var(--wash); stroke: #aab4be; }
.branch circle { fill: var(--accent); }
.branch.live rect { fill: var(--accent-wash); stroke: var(--accent); stroke-width: 1.5; }
.branch.live.decide rect { fill: var(--accent); }
.branch.live.decide > text:not(.end) { fill: var(--paper); }
.branch.live text { font-weight: 600; }
.end { font-weight: 700; }
.end.conflict { fill: var(--bad); }
.end.model { fill: var(--good); font-size: 20px; }
.fold path { fill: var(--line); stroke: #aab4be; }
.fold text { font-size: 12px; fill: var(--muted); }
`;
