import { real, whole } from "../../../shared/options.ts";
import { demand, exactlyOne, sample, times } from "./common.ts";
import { answerOption, family, STATUS_OF_ANSWER, type Status } from "./family.ts";

const MOST_EDGES = 10_000_000;

export const colouring = family({
  summary: "colour a random graph so that neighbours differ",
  parameters: {
    vertices: whole(30, 2, 1_000_000, "how many vertices"),
    degree: real(4.5, 0, 10_000, "a vertex's average number of neighbours"),
    colours: whole(3, 2, 1000, "how many colours"),
    answer: answerOption("sat hides a colouring, unsat a clique that is too large, any nothing"),
  },
  literals: ({ vertices, degree, colours }) => vertices * colours * (degree + 10) + colours ** 3,
  build({ vertices, degree, colours, answer }, random, builder): Status | undefined {
    // Two vertices of one hidden class are never joined. Unless a colouring is hidden, each is its own class.
    const classes = answer === "sat" ? Math.min(colours, vertices) : vertices;
    const classOf = sample(random, vertices, vertices).map((place) => place % classes);
    const sizes = times(classes, (index) => Math.ceil((vertices - index) / classes));
    const possible = sizes.reduce((sum, size) => sum + size * (vertices - size), 0) / 2;
    const edgeCount = Math.round((vertices * degree) / 2);
    demand(edgeCount <= MOST_EDGES, `${edgeCount} edges are over the limit of ${MOST_EDGES}`);
    demand(
      edgeCount <= possible,
      `this graph has room for ${possible} edges, not ${edgeCount}; lower the degree`,
    );

    const edges = new Set<number>();
    const join = (from: number, to: number): void => {
      if (classOf[from] !== classOf[to]) edges.add(Math.min(from, to) * vertices + Math.max(from, to));
    };
    if (answer === "unsat") {
      demand(vertices > colours, "an unsatisfiable colouring needs more vertices than colours");
      const clique = sample(random, colours + 1, vertices);
      for (const from of clique) for (const to of clique) join(from, to);
    }
    while (edges.size < edgeCount) join(random.below(vertices), random.below(vertices));

    const hasColour = times(vertices, () => builder.variables(colours));
    for (const vertex of hasColour) exactlyOne(builder, vertex);
    for (const edge of Float64Array.from(edges).sort()) {
      const [from, to] = [hasColour[Math.floor(edge / vertices)], hasColour[edge % vertices]];
      for (let colour = 0; colour < colours; colour++) builder.clause([-from[colour], -to[colour]]);
    }
    return STATUS_OF_ANSWER[answer];
  },
});
