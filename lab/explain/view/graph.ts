// The implication graph: of the current propagation, or at a conflict of all that led to it, with the cut.
import { type Html, html } from "../../../grader/pages/html.ts";
import type { Moment } from "../replay/moment.ts";
import type { Assignment, Conflict, Step } from "../replay/types.ts";
import {
  captionOf,
  NODE_HEIGHT,
  type PlacedEdge,
  type PlacedGraph,
  type PlacedNode,
  type Point,
  placeGraph,
} from "./graph-layout.ts";
import { conflictParts, type GraphParts, propagationParts } from "./graph-parts.ts";
import { literalSvg } from "./notation.ts";
import { type Box, drawing, type Panel, placeholder, type Room } from "./panel.ts";

const TITLE = "Implication graph";
const MARGIN = 8;
/** The room that the cut's caption takes. */
const CAPTION = { width: 108, height: 20 };
const ARROWHEADS = ["plain", "crossing", "active"].map(
  (name) =>
    html`<marker id="head-${name}" class="${name}" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0.5L8 4L0 7.5z"/></marker>`,
);

/** Neighbouring steps mostly share a layout. */
const layouts = new WeakMap<object, PlacedGraph>();

function layOut(parts: GraphParts): PlacedGraph {
  const key = parts.conflict ?? ([...parts.explained].at(-1) as Assignment);
  const graph = layouts.get(key) ?? placeGraph(parts);
  layouts.set(key, graph);
  return graph;
}

/** A large conflict takes longer to lay out than a step may, so the viewer has it done beforehand. */
export function prepareGraph(conflict: Conflict): void {
  layOut(conflictParts(conflict));
}

/** A smooth line that is level at each of the points. */
function curve(points: readonly Point[]): string {
  const at = (x: number, y: number): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const pieces = points.slice(1).map(({ x, y }, index) => {
    const previous = points[index];
    const middle = (previous.x + x) / 2;
    return `C${at(middle, previous.y)} ${at(middle, y)} ${at(x, y)}`;
  });
  return `M${at(points[0].x, points[0].y)}${pieces.join("")}`;
}

function edgeSvg({ from, to, bends }: PlacedEdge, style: string): Html {
  // Arrows arrive spread along the node's side, so that their heads stay apart.
  const arrival = to.y + Math.max(-12, Math.min(12, ((bends.at(-1) ?? from).y - to.y) / 4));
  const side = to.x - to.width / 2;
  const points = [{ x: from.x + from.width / 2, y: from.y }, ...bends, { x: side - 6, y: arrival }];
  return html`<path class="edge ${style}" data-edge="${from.assignment?.literal} ${to.assignment?.literal ?? 0}" d="${curve(points)}H${side.toFixed(1)}" marker-end="url(#head-${style})"/>`;
}

function classesOf(
  node: Assignment,
  { conflict, level, resolved }: Step,
  active: Assignment | undefined,
): string {
  const { pivots = [], frontier = [], minimised = [], uip } = conflict?.analysis ?? {};
  const facts = {
    earlier: node.level < (conflict?.level ?? level),
    frontier: frontier.includes(node),
    resolved: [...pivots, ...minimised].slice(0, resolved).includes(node),
    uip: node === uip,
    active: node === active,
  };
  return [node.kind, ...Object.entries(facts).flatMap(([name, holds]) => (holds ? [name] : []))].join(" ");
}

function nodeSvg({ x, y, width, assignment }: PlacedNode, step: Step, active: Assignment | undefined): Html {
  const { conflict, top } = step;
  const face = (rounding: number, name: Html | string, caption: string): Html =>
    html`<rect x="${-width / 2}" y="${-NODE_HEIGHT / 2}" width="${width}" height="${NODE_HEIGHT}" rx="${rounding}"/><text y="-3">${name}</text><text class="caption" y="14">${caption}</text>`;
  const place = `translate(${x.toFixed(1)} ${y.toFixed(1)})`;
  const isCurrent = assignment === (active ?? (conflict === undefined ? top : conflict.analysis?.uip));
  const current = isCurrent && html` data-current`;
  if (assignment === undefined) {
    return html`<g class="node false-clause" transform="${place}" data-step="${conflict?.step}"${current}>${face(4, "✕", `C${conflict?.clause.number}`)}</g>`;
  }
  const { literal, kind } = assignment;
  const flag =
    assignment === conflict?.analysis?.uip &&
    html`<g class="flag" transform="translate(${width / 2 - 6} ${-NODE_HEIGHT / 2 - 1})"><rect x="-15" y="-7" width="30" height="14" rx="7"/><text y="4">UIP</text></g>`;
  return html`<g class="node ${classesOf(assignment, step, active)}" transform="${place}" data-literal="${literal}" data-step="${assignment.step}"${current}>${face(kind === "decide" ? 4 : 12, literalSvg(literal), captionOf(assignment))}${flag}</g>`;
}

function boxAround(nodes: PlacedNode[], edges: PlacedEdge[], cut: number | undefined): Box {
  const ends = nodes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]);
  const heights = [
    ...nodes.flatMap(({ y }) => [y - NODE_HEIGHT / 2, y + NODE_HEIGHT / 2]),
    ...edges.flatMap(({ bends }) => bends.map(({ y }) => y)),
  ];
  if (cut !== undefined) ends.push(cut + CAPTION.width);
  const x = Math.min(...ends) - MARGIN;
  const y = Math.min(...heights) - MARGIN - (cut === undefined ? 0 : CAPTION.height);
  return { x, y, width: Math.max(...ends) + MARGIN - x, height: Math.max(...heights) + MARGIN - y };
}

function cutSvg(cut: number, { x, y, width, height }: Box): Html {
  return html`<rect class="conflict-side" x="${cut}" y="${y}" width="${x + width - cut}" height="${height}" rx="4"/><line class="cut" x1="${cut}" x2="${cut}" y1="${y}" y2="${y + height}"/><text class="cut-name" x="${cut + 7}" y="${y + 15}">first-UIP cut</text>`;
}

/** The assignment that this very step makes, or resolves on. */
function activeAt({ step: { kind, conflict, resolved, top }, index }: Moment): Assignment | undefined {
  if (kind === "resolve") return conflict?.analysis?.pivots[resolved - 1];
  return top?.step === index ? top : undefined;
}

export function graphPanel(moment: Moment, room: Room): Panel {
  const { step, index } = moment;
  const parts = step.conflict ? conflictParts(step.conflict) : step.top && propagationParts(moment, step.top);
  if (parts === undefined) {
    return {
      title: TITLE,
      body: placeholder("Each literal will get arrows from the literals that forced it."),
    };
  }
  const { cut, omitted, ...graph } = layOut(parts);
  const isReached = ({ assignment }: PlacedNode): boolean =>
    assignment === undefined || (parts.explained.has(assignment) && assignment.step <= index);
  const edges = graph.edges.filter(({ to }) => isReached(to));
  const nodes = graph.nodes.filter(
    (node) => step.conflict || isReached(node) || edges.some(({ from }) => from === node),
  );
  const active = activeAt(moment);
  const styleOf = ({ from, to }: PlacedEdge): string => {
    if (active !== undefined && to.assignment === active) return "active";
    return cut !== undefined && from.x < cut && cut < to.x ? "crossing" : "plain";
  };
  const box = boxAround(nodes, edges, cut);
  const content = [
    html`<defs>${ARROWHEADS}</defs>`,
    cut !== undefined && cutSvg(cut, box),
    edges.map((edge) => edgeSvg(edge, styleOf(edge))),
    nodes.map((node) => nodeSvg(node, step, active)),
  ];
  return {
    title: TITLE,
    aside: omitted > 0 ? `${omitted} more literals are not drawn` : "@level and reason; filled: decided",
    body: drawing(box, room, { label: TITLE, smallest: 0.62 }, content),
  };
}
