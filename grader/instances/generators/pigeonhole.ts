import { noTwo } from "../../../shared/builder/cardinality.ts";
import { whole } from "../../../shared/options.ts";
import { times } from "./common.ts";
import { family, type Status } from "./family.ts";

export const pigeonhole = family({
  summary: "each pigeon gets a hole of its own; UNSAT with more pigeons than holes",
  parameters: {
    holes: whole(6, 1, 100_000, "how many holes"),
    pigeons: whole(0, 0, 100_000, "how many pigeons; 0 means one more than the holes"),
  },
  literals: ({ holes, pigeons }) => holes * (pigeons || holes + 1) ** 2,
  build({ holes, pigeons }, _random, builder): Status {
    const sitsIn = times(pigeons || holes + 1, () => builder.variables(holes));
    for (const pigeon of sitsIn) builder.clause(pigeon);
    for (let hole = 0; hole < holes; hole++)
      noTwo(
        builder,
        sitsIn.map((pigeon) => pigeon[hole]),
      );
    return sitsIn.length > holes ? "UNSAT" : "SAT";
  },
});
