// The implication graph: of the current propagation, or at a conflict of all that led to it, with the cut.
import { type Html, html } from "../../report/html.ts";
import type { Moment } from "../replay/moment.ts";
import type { Assignment, Conflict } from "../replay/types.ts";
import {
  NODE_HEIGHT,
  type PlacedGraph,
  type PlacedNode,
  type Point,
  placeAssignments,
  placeConflict,
} from "./graph-layout.ts";
import { literalSvg } from "./notation.ts";
import { drawing, type Panel, placeholder, type Room } from "./panel.ts";

/** A long propagation is drawn this many literals at a time. */
const BATCH = 12;
const PROPAGATION = new Set(["propagate", "scan", "visit", "move", "watch"]);
const ARROWHEADS = ["plain", "crossing", "active"].map(
  (name) =>
    html`<marker id="head-${name}" class="${name}" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0.5L8 4L0 7.5z"/></marker>`,
);

let cached: { key: Conflict | Assignment; graph: PlacedGraph } | undefined;

function remembered(key: Conflict | Assignment, make: () => PlacedGraph): PlacedGraph {
  if (cached?.key !== key) cached = { key, graph: make() };
  return cached.graph;
}

/** Laid out with the literals that are still to come, so that nodes keep their places from step to step. */
function placePropagation({ history: { steps }, index }: Moment, top: Assignment): PlacedGraph {
  let end = index;
  while (PROPAGATION.has(steps[end + 1]?.kind)) end++;
  const run: Assignment[] = [];
  for (let node = steps[end].top; node !== undefined; node = node.below) {
    run.push(node);
    if (node.kind !== "propagate") break;
  }
  run.reverse();
  const first = BATCH * Math.floor(Math.max(0, run.indexOf(top)) / BATCH);
  const batch = run.slice(first, first + BATCH);
  return remembered(batch[batch.length - 1], () => placeAssignments(batch));
}

/** A smooth line that leaves and arrives level, and keeps near the bends between. */
function curve(points: readonly Point[]): string {
  const at = (x: number, y: number): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const pieces = points.slice(1).map(({ x, y }, index) => {
    const previous = points[index];
    const middle = (previous.x + x) / 2;
    return `C${at(middle, previous.y)} ${at(middle, y)} ${at(x, y)}`;
  });
  return `M${at(points[0].x, points[0].y)}${pieces.join("")}`;
}

function edgeSvg({ from, to, bends }: PlacedGraph["edges"][number], style: string): Html {
  // Arrows arrive spread along the node's side, so that their heads stay apart.
  const arrival = to.y + Math.max(-12, Math.min(12, ((bends.at(-2) ?? from).y - to.y) / 5));
  const side = to.x - to.width / 2;
  const points = [
    { x: from.x + from.width / 2, y: from.y },
    ...bends
      .filter((_, index) => index % 2 === 1)
      .flatMap(({ x, y }) => [
        { x: x - 14, y },
        { x: x + 14, y },
      ]),
    { x: side - 7, y: arrival },
  ];
  return html`<path class="edge ${style}" d="${curve(points)}H${side.toFixed(1)}" marker-end="url(#head-${style})" data-from="${from.assignment?.literal}" data-to="${to.assignment?.literal ?? "conflict"}"/>`;
}

function nodeSvg(
  { x, y, width, assignment }: PlacedNode,
  conflict: Conflict | undefined,
  classes: string,
  isCurrent: boolean,
): Html {
  const rounding = assignment === undefined || assignment.kind === "decide" ? 4 : 14;
  const why = assignment?.reason
    ? `C${assignment.reason.number}`
    : assignment?.kind === "decide"
      ? ""
      : assignment?.kind;
  const [name, caption] =
    assignment === undefined
      ? [html`✕`, `C${conflict?.clause.number}`]
      : [literalSvg(assignment.literal), `@${assignment.level} ${why}`.trim()];
  const isUip = assignment !== undefined && assignment === conflict?.analysis?.uip;
  return html`<g class="node ${classes}" transform="translate(${x.toFixed(1)} ${y.toFixed(1)})" data-literal="${assignment?.literal}" data-step="${assignment?.step ?? conflict?.step}"${isCurrent && html` data-current`}><rect x="${-width / 2}" y="${-NODE_HEIGHT / 2}" width="${width}" height="${NODE_HEIGHT}" rx="${rounding}"/><text y="-2">${name}</text><text class="caption" y="15">${caption}</text>${isUip && html`<g class="flag" transform="translate(${width / 2 - 4} ${-NODE_HEIGHT / 2})"><rect x="-15" y="-7" width="30" height="14" rx="7"/><text y="4">UIP</text></g>`}</g>`;
}

function cutSvg({ cut, width, height }: PlacedGraph): Html | false {
  if (cut === undefined) return false;
  return html`<rect class="conflict-side" x="${cut}" width="${width - cut}" height="${height}" rx="4"/><line class="cut" x1="${cut}" x2="${cut}" y2="${height}"/><text class="cut-name" x="${cut + 6}" y="14">first-UIP cut</text>`;
}

export function graphPanel(moment: Moment, room: Room): Panel {
  const { step, index } = moment;
  const { conflict, top } = step;
  const title = "Implication graph";
  let graph: PlacedGraph;
  if (conflict !== undefined) graph = remembered(conflict, () => placeConflict(conflict));
  else if (top !== undefined) graph = placePropagation(moment, top);
  else return { title, body: placeholder("Each literal will get arrows from the literals that forced it.") };

  const { pivots = [], frontier = [], minimised = [], uip } = conflict?.analysis ?? {};
  const resolved = [...pivots, ...minimised].slice(0, step.resolved);
  const active =
    step.kind === "resolve"
      ? resolved.at(-1)
      : conflict === undefined && top?.step === index
        ? top
        : undefined;
  const current = active ?? uip ?? (conflict === undefined ? top : undefined);
  const level = conflict?.level ?? step.level;
  const classesOf = (node: Assignment | undefined): string => {
    if (node === undefined) return "false-clause";
    const facts = {
      earlier: node.level < level,
      frontier: frontier.includes(node),
      resolved: resolved.includes(node),
      uip: node === uip,
      active: node === active,
    };
    return [node.kind, ...Object.entries(facts).flatMap(([name, holds]) => (holds ? [name] : []))].join(" ");
  };
  const exists = ({ assignment }: PlacedNode): boolean =>
    assignment === undefined || assignment.step <= index;
  const edges = graph.edges.filter(({ to }) => exists(to));
  const awaitsUse = (node: PlacedNode): boolean =>
    conflict === undefined &&
    node.assignment !== top &&
    graph.edges.some(({ from }) => from === node) &&
    (node.assignment?.level ?? 0) < level &&
    !edges.some(({ from }) => from === node);
  const styleOf = ({ from, to }: PlacedGraph["edges"][number]): string => {
    if (active !== undefined && to.assignment === active) return "active";
    return graph.cut !== undefined && from.x < graph.cut && graph.cut < to.x ? "crossing" : "plain";
  };
  const content = html`<defs>${ARROWHEADS}</defs>${cutSvg(graph)}${edges.map((edge) => edgeSvg(edge, styleOf(edge)))}${graph.nodes
    .filter((node) => exists(node) && !awaitsUse(node))
    .map((node) => nodeSvg(node, conflict, classesOf(node.assignment), node.assignment === current))}`;
  const size = { width: Math.max(graph.width, (graph.cut ?? -Infinity) + 104), height: graph.height };
  return {
    title,
    aside:
      graph.omitted > 0
        ? `${graph.omitted} more literals are not drawn`
        : "@level and reason; square: decided",
    body: drawing(size, room, title, content),
  };
}
