// The watch schemes by name. Each static one adds a refinement to the one before it.
import { ClassicScheme, type CreateScheme } from "../scheme.ts";
import { StaticScheme, type StaticSteps } from "./static/scheme.ts";

function staticWith(steps: StaticSteps): CreateScheme {
  return (clauses, trail, context) => new StaticScheme(clauses, trail, context, steps);
}

export const SCHEMES = {
  classic: (clauses, trail, context) => new ClassicScheme(clauses, trail, context),
  "static-bare": staticWith({ preferTrue: false, sort: false, xors: false }),
  "static-true": staticWith({ preferTrue: true, sort: false, xors: false }),
  "static-sorted": staticWith({ preferTrue: true, sort: true, xors: false }),
  static: staticWith({ preferTrue: true, sort: true, xors: true }),
} satisfies Record<string, CreateScheme>;

type SchemeName = keyof typeof SCHEMES;
export const SCHEME_NAMES = Object.keys(SCHEMES) as SchemeName[];
