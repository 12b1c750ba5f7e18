// The searches that the handouts show. Each is run by the reference when the handout is made.

import { generate, parseRecipe } from "../../grader/instances/generators/generate.ts";
import { explanationOf } from "../../lab/explain/page.ts";
import { replay } from "../../lab/explain/replay/history.ts";
import { Moment } from "../../lab/explain/replay/moment.ts";
import type { History } from "../../lab/explain/replay/types.ts";
import { MemorySink } from "../../shared/byte-writer.ts";
import type { Formula } from "../../shared/formula.ts";
import { createContext } from "../../shared/solver.ts";
import type { Statistics } from "../../shared/statistics.ts";
import { TraceWriter } from "../../shared/trace.ts";
import { parseStageSpec } from "../../stages/ladder.ts";

const SEEDS_TRIED = 5000;

export class Search {
  readonly lines: string[];
  readonly statistics: Statistics;
  private replayed: History | undefined;

  /** `spec` names one of stages 1 to 4. */
  constructor(
    readonly formula: Formula,
    spec: string,
    readonly seed = 0,
  ) {
    const sink = new MemorySink();
    const trace = new TraceWriter(sink.write);
    const context = createContext({ seed, trace });
    const { stage, options } = parseStageSpec(spec);
    stage.solve(formula, options, context);
    trace.flush();
    this.lines = sink.text().trimEnd().split("\n");
    this.statistics = context.statistics;
  }

  get history(): History {
    this.replayed ??= replay(explanationOf({ formula: this.formula, trace: this.lines.join("\n") }).data);
    return this.replayed;
  }

  /** The state just after the first trace line with this text. */
  after(text: string): Moment {
    const line = this.lines.indexOf(text) + 1;
    if (line === 0) throw new Error(`the search has no step "${text}"`);
    // The resolutions of a conflict carry its line too, but come after it.
    const { steps } = this.history;
    const exact = steps.findIndex((step) => step.line === line);
    return new Moment(this.history, exact >= 0 ? exact : steps.findLastIndex((step) => step.line < line));
  }

  /** Whether it takes these steps in this order, and makes no other decision on the way. */
  follows(story: readonly string[]): boolean {
    let told = 0;
    for (const line of this.lines) {
      if (told === story.length) break;
      if (line === story[told]) told++;
      else if (line.startsWith("decide ")) return false;
    }
    return told === story.length;
  }
}

/** A search that goes as a handout's text says. If no seed gives one, the text is out of date. */
export function searchThatFollows(
  formula: Formula,
  spec: string,
  story: string[],
  firstSeed: number,
): Search {
  for (let seed = firstSeed; seed < firstSeed + SEEDS_TRIED; seed++) {
    const search = new Search(formula, spec, seed);
    if (search.follows(story)) return search;
  }
  throw new Error(`${spec} no longer takes the steps that the text describes`);
}

/** From a recipe such as "random:variables=20,seed=3". */
export function generated(recipe: string): Formula {
  return generate(parseRecipe(recipe)).formula;
}
