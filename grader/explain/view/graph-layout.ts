// Which nodes the implication graph has at a step, and where dagre puts them.
import { Graph, layout } from "@dagrejs/dagre";
import { SHOWN } from "../limits.ts";
import type { Assignment, Conflict } from "../replay/types.ts";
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

export interface PlacedGraph {
  width: number;
  height: number;
  nodes: PlacedNode[];
  edges: { from: PlacedNode; to: PlacedNode; bends: Point[] }[];
  /** Where the first-UIP cut runs, from top to bottom. */
  cut: number | undefined;
  omitted: number;
}

export const NODE_HEIGHT = 40;
/** Room for the cut's caption. */
const CAPTION_HEIGHT = 20;
/** History that the analysis does not need is added only while the graph stays this small. */
const COMFORTABLE = 16;

/** Adds the causes of `from`, and theirs, nearest first. Only the given level is followed back. */
function addAncestors(
  chosen: Set<Assignment>,
  from: readonly Assignment[],
  level: number,
  most: number,
): void {
  const queue = new Set(from);
  for (const node of queue) {
    const causes = node.level === level ? node.causes.filter((cause) => cause.level > 0 || level === 0) : [];
    // A node gets all of its causes or none, so that no reason looks shorter than it is.
    if (chosen.size + causes.filter((cause) => !chosen.has(cause)).length > most) continue;
    for (const cause of causes) {
      chosen.add(cause);
      queue.add(cause);
    }
  }
}

function conflictNodes({ causes, analysis, level }: Conflict): Assignment[] {
  if (analysis === undefined) {
    const chosen = new Set(causes);
    addAncestors(chosen, causes, level, Infinity);
    return [...chosen];
  }
  const { uip, pivots, frontier, minimised } = analysis;
  const chosen = new Set([uip, ...causes.filter((cause) => cause.level > 0)]);
  for (const pivot of pivots) for (const cause of pivot.causes) if (cause.level > 0) chosen.add(cause);
  for (const node of [...frontier, ...minimised]) chosen.add(node);
  addAncestors(chosen, [uip], level, COMFORTABLE);
  return [...chosen];
}

function widthOf({ literal, level, reason }: Assignment): number {
  const caption = `@${level} C${reason?.number ?? ""}`;
  return Math.max(48, 10 * literalName(literal).length + 14, 6.6 * caption.length + 12);
}

function place(wanted: readonly Assignment[], conflict: Conflict | undefined): PlacedGraph {
  const drawn = wanted.slice(0, SHOWN.graphNodes).sort((one, other) => one.position - other.position);
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 9, edgesep: 5, ranksep: 28, marginx: 6, marginy: 6 });
  const nameOf = (node: Assignment | undefined): string =>
    node === undefined ? "conflict" : `node ${node.step}`;
  const all = conflict === undefined ? drawn : [...drawn, undefined];
  for (const node of all)
    graph.setNode(nameOf(node), { width: node ? widthOf(node) : 68, height: NODE_HEIGHT });
  const links = all.flatMap((to) =>
    ((to ?? conflict)?.causes ?? []).filter((from) => drawn.includes(from)).map((from) => ({ from, to })),
  );
  // Every node on the reason side is ranked before an unseen node, and every other after it. The cut is then a
  // straight line, and the arrows that cross it are exactly the cut's.
  const pivots = new Set(conflict?.analysis?.pivots);
  const beyond = (node: Assignment | undefined): boolean => node === undefined || pivots.has(node);
  const hasCut = conflict?.analysis !== undefined;
  const ranks = new Map<Assignment | undefined, number>();
  for (const node of all) {
    const earlier = links
      .filter(({ from, to }) => to === node && beyond(from))
      .map(({ from }) => ranks.get(from) ?? 0);
    ranks.set(node, Math.max(-1, ...earlier) + 1);
  }
  for (const { from, to } of links) graph.setEdge(nameOf(from), nameOf(to), {});
  if (hasCut) {
    graph.setNode("cut", { width: 0, height: 0 });
    for (const node of all) {
      if (beyond(node) && ranks.get(node) === 0) graph.setEdge("cut", nameOf(node), { weight: 0 });
      else if (!beyond(node) && !links.some(({ from, to }) => from === node && !beyond(to)))
        graph.setEdge(nameOf(node), "cut", { weight: 0 });
    }
  }
  layout(graph);

  const top = hasCut ? CAPTION_HEIGHT : 0;
  const lowered = ({ x, y }: Point): Point => ({ x, y: y + top });
  const placed = new Map<Assignment | undefined, PlacedNode>();
  for (const assignment of all) {
    const node = graph.node(nameOf(assignment));
    placed.set(assignment, { ...lowered(node), width: node.width, assignment });
  }
  return {
    width: graph.graph().width,
    height: graph.graph().height + top,
    nodes: [...placed.values()],
    edges: links.map(({ from, to }) => ({
      from: placed.get(from) as PlacedNode,
      to: placed.get(to) as PlacedNode,
      bends: graph.edge(nameOf(from), nameOf(to)).points.slice(1, -1).map(lowered),
    })),
    cut: hasCut ? graph.node("cut").x : undefined,
    omitted: wanted.length - drawn.length,
  };
}

/** What led to a conflict. */
export function placeConflict(conflict: Conflict): PlacedGraph {
  return place(conflictNodes(conflict), conflict);
}

/** The given assignments, the most important first, with their direct causes. */
export function placeAssignments(assignments: readonly Assignment[]): PlacedGraph {
  const nodes = assignments.flatMap((node) => [node, ...node.causes]);
  return place([...new Set(nodes)], undefined);
}
