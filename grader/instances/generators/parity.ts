import { choice, whole } from "../../../shared/options.ts";
import { family, STATUS_OF_ANSWER, type Status } from "./family.ts";

export const parity = family({
  summary: "the parity of the same bits, summed in two random orders",
  parameters: {
    bits: whole(10, 2, 10_000_000, "how many bits"),
    answer: choice("unsat", ["sat", "unsat"], "sat asks that the two sums agree, unsat that they differ"),
  },
  literals: ({ bits }) => 24 * bits,
  build({ bits, answer }, random, builder): Status {
    const inputs = builder.variables(bits).map((variable) => (random.boolean() ? variable : -variable));
    const sum = (): number => {
      random.shuffle(inputs);
      return inputs.reduce((total, input) => builder.xor(total, input));
    };
    builder.clause([sum()]);
    builder.clause([answer === "sat" ? sum() : -sum()]);
    return STATUS_OF_ANSWER[answer];
  },
});
