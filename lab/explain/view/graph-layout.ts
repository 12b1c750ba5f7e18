// Where dagre puts the nodes and arrows of an implication graph.
import { Graph, layout } from "@dagrejs/dagre";
import { SHOWN } from "../limits.ts";
import type { Assignment } from "../replay/types.ts";
import type { GraphParts } from "./graph-parts.ts";
import { literalName } from "./notation.ts";

export interface Point {
  x: number;
  y: number;
}

export interface PlacedNode extends Point {
  /** Undefined for the conflict itself. */
  assignment: Assignment | undefined;
  width: number;
}

export interface PlacedEdge {
  from: PlacedNode;
  to: PlacedNode;
  /** Where it enters and leaves each column of nodes that it passes. */
  bends: Point[];
}

export interface PlacedGraph {
  nodes: PlacedNode[];
  edges: PlacedEdge[];
  /** Where the first-UIP cut runs, from top to bottom. */
  cut: number | undefined;
  omitted: number;
}

type Node = Assignment | undefined;
type Link = { from: Assignment; to: Node };

export const NODE_HEIGHT = 40;
/** With more arrows, the search for fewer crossings takes longer than a step may, and leaves a thicket all the same. */
const MOST_ORDERED_LINKS = 24;
const CUT = "cut";

function nameOf(node: Node): string {
  return node === undefined ? "conflict" : `node ${node.position}`;
}

export function captionOf({ level, reason, kind }: Assignment): string {
  if (reason !== undefined) return `@${level} C${reason.number}`;
  return kind === "flip" || kind === "pure" ? `@${level} ${kind}` : `@${level}`;
}

function widthOf(node: Node): number {
  if (node === undefined) return 52;
  return Math.max(44, 10 * literalName(node.literal).length + 12, 6.8 * captionOf(node).length + 12);
}

/**
 * Ranks the reason side before an unseen node, and the conflict side after it. The cut is then a straight line, and
 * the arrows that cross it are exactly the cut's.
 */
function separateSides(graph: Graph, nodes: Node[], links: Link[], pivots: readonly Assignment[]): void {
  const beyond = (node: Node): boolean => node === undefined || pivots.includes(node);
  const inner = links.filter(({ from, to }) => beyond(from) === beyond(to));
  graph.setNode(CUT, { width: 0, height: 0 });
  for (const node of nodes) {
    if (beyond(node) && !inner.some(({ to }) => to === node)) graph.setEdge(CUT, nameOf(node), { weight: 0 });
    if (!beyond(node) && !inner.some(({ from }) => from === node))
      graph.setEdge(nameOf(node), CUT, { weight: 0 });
  }
}

export function placeGraph({ nodes: wanted, explained, conflict }: GraphParts): PlacedGraph {
  const drawn = wanted.slice(0, SHOWN.graphNodes).sort((one, other) => one.position - other.position);
  const nodes: Node[] = conflict === undefined ? drawn : [...drawn, undefined];
  const links = nodes
    .filter((to) => to === undefined || explained.has(to))
    .flatMap((to) => ((to ?? conflict)?.causes ?? []).map((from) => ({ from, to })))
    .filter(({ from }) => drawn.includes(from));
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 10, edgesep: 6, ranksep: 30 });
  for (const node of nodes) graph.setNode(nameOf(node), { width: widthOf(node), height: NODE_HEIGHT });
  for (const { from, to } of links) graph.setEdge(nameOf(from), nameOf(to), {});
  if (conflict?.analysis) separateSides(graph, nodes, links, conflict.analysis.pivots);
  layout(graph, { disableOptimalOrderHeuristic: links.length > MOST_ORDERED_LINKS });

  const placed = nodes.map((assignment): PlacedNode => {
    const { x, y, width } = graph.node(nameOf(assignment));
    return { x, y, width, assignment };
  });
  const acrossColumn = ({ x, y }: Point): Point[] => {
    const widths = placed.filter((node) => Math.abs(node.x - x) < 1).map(({ width }) => width);
    const reach = 0.42 * Math.max(0, ...widths);
    return reach === 0 ? [] : [-reach, reach].map((offset) => ({ x: x + offset, y }));
  };
  const edges = links.map(({ from, to }) => ({
    from: placed[nodes.indexOf(from)],
    to: placed[nodes.indexOf(to)],
    bends: graph.edge(nameOf(from), nameOf(to)).points.slice(1, -1).flatMap(acrossColumn),
  }));
  return { nodes: placed, edges, cut: graph.node(CUT)?.x, omitted: wanted.length - drawn.length };
}
