import { colouring } from "./colouring.ts";
import { configuration } from "./configuration.ts";
import type { Family } from "./family.ts";
import { miter } from "./miter.ts";
import { parity } from "./parity.ts";
import { pigeonhole } from "./pigeonhole.ts";
import { longClauses, planted, uniform } from "./random.ts";
import { scheduling } from "./scheduling.ts";
import { timetable } from "./timetable.ts";

export const FAMILIES: Readonly<Record<string, Family>> = {
  random: uniform,
  planted,
  pigeonhole,
  colouring,
  parity,
  "long-clauses": longClauses,
  configuration,
  miter,
  timetable,
  scheduling,
};

/** Other names that people will try. */
export const ALIASES: Readonly<Record<string, string>> = {
  ksat: "random",
  php: "pigeonhole",
  coloring: "colouring",
  long: "long-clauses",
  timetabling: "timetable",
  pcmax: "scheduling",
};
