// The formulas that the page offers: each handout's own, searched as its text tells, and one with names.
import { STAGE_FOLDERS } from "../../grader/exercises/exercises.ts";
import { packageText } from "../../shared/installation.ts";
import type { StageName } from "../../shared/solver.ts";
import type { Scene } from "./scene.ts";

/** A test holds these to the handouts. */
const SEARCHES: Partial<Record<StageName, [solver: string, seed: number]>> = {
  dpll: ["dpll", 0],
  heuristics: ["heuristics:heuristic=moms", 0],
  watched: ["watched:heuristic=first", 3],
  cdcl: ["cdcl", 798],
};

const PICNIC = `# One clause to a line. ! is not, | is or.
!bread | cheese | jam
!cheese | wine | cider
!jam | tea
!wine | !tea
!cider | !bread
bread | cake
!cake | tea
!cheese | !wine | jam
!jam | !bread | wine
`;

export function examplePath(stage: StageName): string {
  return `assignments/${STAGE_FOLDERS[stage]}/example.cnf`;
}

/** `stages` start with the first. */
export function examplesFor(stages: readonly StageName[]): [title: string, scene: Scene][] {
  const fromHandouts = stages.map((stage, index): [string, Scene] => {
    const [solver, seed] = SEARCHES[stage] as [string, number];
    return [
      `Handout ${index + 1}`,
      { source: { text: packageText(examplePath(stage)) }, solver, seed, choices: [] },
    ];
  });
  return [...fromHandouts, ["A picnic", { source: { text: PICNIC }, solver: "dpll", seed: 0, choices: [] }]];
}
