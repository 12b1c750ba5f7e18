// Product configuration, as for a car: one option from each group, rules between options, and a customer's order.
import { real, whole } from "../../../shared/options.ts";
import { exactlyOne, sample, times } from "./common.ts";
import { answerOption, family, STATUS_OF_ANSWER, type Status } from "./family.ts";

export const configuration = family({
  summary: "configure a product: one option a group, under rules and a customer's order",
  parameters: {
    groups: whole(15, 4, 1_000_000, "groups of options, such as engine or paint"),
    options: whole(4, 2, 1000, "options in a group"),
    rules: real(
      12,
      0,
      100_000,
      "rules for each group: one or two options exclude another, or need one of several",
    ),
    answer: answerOption(
      "sat hides a valid product, unsat orders one that a chain of rules forbids, any neither",
    ),
  },
  literals: ({ groups, options, rules }) => groups * (12 * options + rules * (2 + options / 2)),
  build({ groups, options, rules, answer }, random, builder): Status | undefined {
    const catalogue = times(groups, () => builder.variables(options));
    const anyOption = (group: number): number => catalogue[group][random.below(options)];
    const product = times(groups, anyOption);
    const isBuilt = new Set(product);
    for (const group of catalogue) exactlyOne(builder, group);

    for (let made = 0; made < groups * rules; ) {
      const [target, ...sources] = sample(random, random.below(4) === 0 ? 2 : 3, groups);
      const conditions = sources.map((group) => -anyOption(group));
      const consequences = random.boolean()
        ? [-anyOption(target)]
        : sample(random, Math.ceil(options / 2), options).map((option) => catalogue[target][option]);
      const rule = [...conditions, ...consequences];
      const holds = rule.some((literal) => isBuilt.has(Math.abs(literal)) === literal > 0);
      if (answer !== "any" && !holds) continue;
      builder.clause(rule);
      made++;
    }

    const [ordered, ...chain] = sample(random, 4, groups);
    builder.clause([product[ordered]]);
    if (answer !== "unsat") return STATUS_OF_ANSWER[answer];
    // Two groups are split in halves, and each pair of halves leads to an option that the order excludes.
    const [first, second, last] = chain.map((group) => catalogue[group]);
    const halves = (group: number[]): number[][] => [group.slice(0, options >> 1), group.slice(options >> 1)];
    const forbidden = last[random.below(options)];
    for (const left of halves(first)) {
      for (const right of halves(second)) builder.clause([...left, ...right, forbidden]);
    }
    builder.clause([-product[ordered], -forbidden]);
    return "UNSAT";
  },
});
