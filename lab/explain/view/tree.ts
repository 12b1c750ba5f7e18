// The search tree so far. Children stand in the order of their visits, which a general graph layout would not keep.
// What no longer fits is folded, oldest first, into a triangle that counts its nodes.
import { type Html, html } from "../../../grader/pages/html.ts";
import { formatCount } from "../../../grader/pages/numbers.ts";
import { SHOWN } from "../limits.ts";
import type { Moment } from "../replay/moment.ts";
import type { Branch } from "../replay/types.ts";
import { literalSvg, longestName } from "./notation.ts";
import { drawing, type Panel, placeholder, type Room } from "./panel.ts";

const ROW = 35;
const MARGIN = 14;
const ENDS = { conflict: "✕", model: "✓", restart: "↺" };
/** The tree is scaled down this far before anything is folded. */
const SMALLEST_SCALE = 0.8;

interface Placed {
  branch: Branch;
  column: number;
  row: number;
  children: Placed[];
  /** The number of nodes in its earlier subtrees that are not drawn, and their triangle's column. */
  folded?: { count: number; column: number };
}

/** The latest nodes, as many as have `leaves` leaves among them, with their ancestors. */
function choose(reached: readonly Branch[], current: Branch, leaves: number): Set<Branch> {
  const chosen = new Set<Branch>();
  let left = leaves;
  for (const newest of [current, ...reached.slice(-SHOWN.treeNodes).reverse()]) {
    if (chosen.has(newest)) continue;
    if (left-- <= 0 || chosen.size >= SHOWN.treeNodes) break;
    for (let node: Branch | undefined = newest; node && !chosen.has(node); node = node.parent)
      chosen.add(node);
  }
  return chosen;
}

function sizeOf(branches: readonly Branch[], index: number): number {
  const found = [...branches];
  for (const { children } of found) for (const child of children) if (child.step <= index) found.push(child);
  return found.length;
}

function place(top: Branch, chosen: Set<Branch>, index: number): { nodes: Placed[]; columns: number } {
  const nodes: Placed[] = [];
  let columns = 0;
  const visit = (branch: Branch, row: number): Placed => {
    const reached = row < SHOWN.treeNodes ? branch.children.filter(({ step }) => step <= index) : [];
    const hidden = reached.filter((child) => !chosen.has(child));
    const folded = hidden.length > 0 ? { count: sizeOf(hidden, index), column: columns++ } : undefined;
    const children = reached.filter((child) => chosen.has(child)).map((child) => visit(child, row + 1));
    const last = children.at(-1)?.column ?? folded?.column ?? columns++;
    const placed = {
      branch,
      row,
      column: ((folded?.column ?? children[0]?.column ?? last) + last) / 2,
      children,
      folded,
    };
    nodes.push(placed);
    return placed;
  };
  visit(top, 0);
  return { nodes, columns };
}

export function treePanel({ history, step, index }: Moment, room: Room): Panel {
  const title = "Search tree";
  const reached = history.branches.filter((branch) => branch.step <= index);
  if (reached.length === 1) return { title, body: placeholder("It grows with each decision.") };
  const current = step.top?.branch ?? reached[0];
  const path: Branch[] = [];
  for (let node: Branch | undefined = current; node; node = node.parent) path.push(node);
  const onPath = new Set(path);
  const top = path[Math.min(path.length, SHOWN.treeNodes) - 1];
  const pitch = 9 * longestName(history.data.variableCount) + 14;
  const fitting = Math.floor(room.width / SMALLEST_SCALE / pitch);
  let leaves = fitting;
  let tree = place(top, choose(reached, current, leaves), index);
  // Triangles take columns too.
  while (tree.columns > fitting && leaves > 2) tree = place(top, choose(reached, current, --leaves), index);

  const x = (column: number): number => (column + 0.5) * pitch;
  const y = (row: number): number => MARGIN + row * ROW;
  const line = (from: Placed, column: number, classes: string): Html =>
    html`<line class="${classes}" x1="${x(from.column)}" y1="${y(from.row)}" x2="${x(column)}" y2="${y(from.row + 1) - 8}"/>`;
  const edges = tree.nodes.map((node) => [
    node.children.map(({ branch, column }) =>
      line(node, column, `${branch.kind}${onPath.has(branch) ? " live" : ""}`),
    ),
    node.folded && line(node, node.folded.column, "folded"),
  ]);
  const labels = tree.nodes.map(({ branch, column, row, folded, children }) => {
    const end = children.length === 0 && branch.end !== undefined && branch.end.step <= index && branch.end;
    const shape =
      branch.kind === "root"
        ? html`<circle r="7"/>`
        : html`<rect x="${2 - pitch / 2}" y="-11" width="${pitch - 4}" height="23" rx="${branch.kind === "decide" ? 3 : 11}"/><text y="4">${literalSvg(branch.literal)}</text>`;
    return html`<g class="branch ${branch.kind}${onPath.has(branch) && " live"}" transform="translate(${x(column)} ${y(row)})" data-step="${branch.step}"${branch === current && html` data-current`}>${shape}${end && html`<text class="end ${end.kind}" y="28" data-step="${end.step}">${ENDS[end.kind]}</text>`}</g>${folded && html`<g class="fold" transform="translate(${x(folded.column)} ${y(row + 1)})"><path d="M0 -10L13 9H-13z"/><text y="22">${formatCount(folded.count)}</text></g>`}`;
  });
  const rows = Math.max(...tree.nodes.map(({ row, folded }) => row + (folded ? 1 : 0)));
  const box = { x: 0, y: 0, width: tree.columns * pitch, height: y(rows) + 34 };
  return {
    title,
    aside:
      top.kind === "root"
        ? `dashed: ${history.data.stage === "cdcl" ? "asserted" : "flipped"}`
        : `the last ${SHOWN.treeNodes} rows`,
    body: drawing(box, room, { label: title, smallest: SMALLEST_SCALE }, [edges, labels]),
  };
}
