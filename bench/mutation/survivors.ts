// The mutants that are known to keep full marks, as survivors.txt lists them under their reasons.
import { readFileSync } from "node:fs";
import { packagePath } from "../../shared/installation.ts";

export interface Label {
  /** Whether it changes nothing that its contract promises. If it does, it is a miss of the grader's. */
  isHarmless: boolean;
  reason: string;
}

/** By the mutant's name. */
export function knownSurvivors(): Map<string, Label> {
  const labels = new Map<string, Label>();
  let label: Label | undefined;
  for (const line of readFileSync(packagePath("bench", "mutation", "survivors.txt"), "utf8").split("\n")) {
    const [, verdict, reason] = /^(harmless|missed): (.*)/.exec(line) ?? [];
    if (verdict !== undefined) label = { isHarmless: verdict === "harmless", reason };
    else if (label !== undefined && line.startsWith("  ")) labels.set(line.trim(), label);
  }
  return labels;
}
