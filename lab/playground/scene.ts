// All that the playground shows, and how the page's address holds it.
import { UserError } from "../../shared/errors.ts";

export const ADDRESS_VERSION = 1;

/** A recipe is written as "random:variables=20,seed=3". A file is one that is too long for the editor. */
export type Source = { text: string } | { recipe: string } | { file: File };

/** A decision that a person makes. Decisions count from 1, over the whole search. */
export type Choice = [decision: number, literal: number];

export interface Scene {
  source: Source;
  /** A stage with options, such as "watched:heuristic=moms". */
  solver: string;
  /** Another, to show side by side. */
  beside?: string;
  seed: number;
  /** They apply to `solver` alone. */
  choices: Choice[];
  /** The topic of the questions, if they are being asked. */
  practice?: string;
  /** Side by side, it counts decisions. */
  step?: number;
}

export function addressOf({ source, solver, beside, seed, choices, practice, step }: Scene): string {
  const fields = {
    v: ADDRESS_VERSION,
    formula: "text" in source ? source.text : undefined,
    recipe: "recipe" in source ? source.recipe : undefined,
    file: "file" in source ? source.file.name : undefined,
    solver,
    beside,
    seed: seed || undefined,
    choices: choices.map((choice) => choice.join(":")).join() || undefined,
    practice,
    // Last, so that a link does not end in a sign that a chat program would leave out.
    step,
  };
  const given = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return `#${new URLSearchParams(given)}`;
}

function wholeNumberIn(fields: URLSearchParams, name: string): number | undefined {
  const text = fields.get(name);
  if (text === null) return undefined;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new UserError(`This link is damaged: its ${name} is not a whole number.`);
}

function choicesIn(text: string): Choice[] {
  if (!/^(\d+:-?\d+(,|$))*$/.test(text))
    throw new UserError("This link is damaged: its choices cannot be read.");
  return Array.from(text.matchAll(/(\d+):(-?\d+)/g), ([, decision, literal]) => [
    Number(decision),
    Number(literal),
  ]);
}

/** Undefined for an address that names no formula. Throws a UserError for one that cannot be followed. */
export function sceneOf(hash: string): Scene | undefined {
  const fields = new URLSearchParams(hash.replace(/^#/, ""));
  if ((wholeNumberIn(fields, "v") ?? ADDRESS_VERSION) > ADDRESS_VERSION)
    throw new UserError("This link is from a newer playground. Write the page again with a newer satladder.");
  const [text, recipe, file] = ["formula", "recipe", "file"].map((name) => fields.get(name) ?? undefined);
  if (file !== undefined)
    throw new UserError(`The formula ${file} is too long for a link. Open that file again.`);
  const source = text !== undefined ? { text } : recipe !== undefined && { recipe };
  if (!source) return undefined;
  return {
    source,
    solver: fields.get("solver") ?? "dpll",
    beside: fields.get("beside") ?? undefined,
    seed: wholeNumberIn(fields, "seed") ?? 0,
    choices: choicesIn(fields.get("choices") ?? ""),
    practice: fields.get("practice") ?? undefined,
    step: wholeNumberIn(fields, "step"),
  };
}
