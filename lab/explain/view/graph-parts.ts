// Which assignments the implication graph shows at a step.
import type { Moment } from "../replay/moment.ts";
import type { Assignment, Conflict } from "../replay/types.ts";

export interface GraphParts {
  /** The most important first, because a big graph is cut short. */
  nodes: Assignment[];
  /** The nodes whose arrows in are drawn. The others stand for facts that are taken as given. */
  explained: Set<Assignment>;
  conflict: Conflict | undefined;
}

/** History that the analysis does not need is added only while the graph stays this small. */
const COMFORTABLE = 14;
/** A long propagation is drawn this many literals at a time. */
const BATCH = 8;
const PROPAGATION = new Set(["propagate", "scan", "visit", "move", "watch"]);

/** What led to a conflict. Analysis ignores level 0, and so does its graph. */
export function conflictParts(conflict: Conflict): GraphParts {
  const { analysis, level } = conflict;
  const relevant = (causes: readonly Assignment[]): Assignment[] =>
    causes.filter((cause) => analysis === undefined || cause.level > 0);
  const nodes = new Set([...(analysis ? [analysis.uip] : []), ...relevant(conflict.causes)]);
  const explained = new Set<Assignment>();
  const explain = (node: Assignment): void => {
    explained.add(node);
    for (const cause of relevant(node.causes)) nodes.add(cause);
  };
  for (const pivot of analysis?.pivots ?? []) explain(pivot);
  // A set's loop also visits what is added during it, so this goes back towards the decision, nearest first.
  for (const node of nodes) {
    const fits = analysis === undefined || nodes.size + node.causes.length <= COMFORTABLE;
    if (fits && (node.level === level || analysis?.minimised.includes(node))) explain(node);
  }
  return { nodes: [...nodes], explained, conflict };
}

/** The latest propagation. It includes literals still to come, so that nodes keep their places as it grows. */
export function propagationParts({ history: { steps }, index }: Moment, top: Assignment): GraphParts {
  let end = index;
  while (PROPAGATION.has(steps[end + 1]?.kind)) end++;
  const run: Assignment[] = [];
  for (let node = steps[end].top; node !== undefined; node = node.below) {
    run.push(node);
    if (node.kind !== "propagate") break;
  }
  run.reverse();
  const first = BATCH * Math.floor(run.indexOf(top) / BATCH);
  const batch = run.slice(first, first + BATCH);
  const nodes = new Set([...batch, ...batch.flatMap(({ causes }) => causes)]);
  return { nodes: [...nodes], explained: new Set(batch), conflict: undefined };
}
