// Every mutant of every exercise: the reference's file with one edit, in a function that the student writes.
import { type AnyNode, parse } from "acorn";
import { fullAncestor } from "acorn-walk";
import { transformSync } from "esbuild";
import { cutSource } from "../../grader/exercises/cut.ts";
import { EXERCISES, type Exercise } from "../../grader/exercises/exercises.ts";
import { packageText } from "../../shared/installation.ts";
import { KINDS } from "./edits.ts";

export interface Mutant {
  /** Readable, and the same as long as its own line of the reference is. */
  name: string;
  exercise: Exercise;
  kind: string;
  text: string;
}

const WITH_FLOATS = /2-heuristics\/(choose|tally|jeroslow-wang|moms)|vsids|restarts|modes|seeds|backoff/;
const LONGEST_QUOTE = 70;

/** The parser reads only JavaScript, which is TypeScript too. */
function withoutTypes(source: string): string {
  const compilerOptions = { useDefineForClassFields: false, verbatimModuleSyntax: true };
  return transformSync(source, { loader: "ts", tsconfigRaw: { compilerOptions } }).code;
}

function functionsIn(code: string): Map<string, AnyNode> {
  const functions = new Map<string, AnyNode>();
  fullAncestor(parse(code, { ecmaVersion: "latest", sourceType: "module" }), (node) => {
    if (node.type === "FunctionDeclaration" && node.id) functions.set(node.id.name, node);
    if (node.type === "MethodDefinition" && node.kind === "method" && node.key.type === "Identifier")
      functions.set(node.key.name, node.value);
  });
  return functions;
}

function quoted(text: string): string {
  return text.split("\n")[0].slice(0, LONGEST_QUOTE).trim();
}

function mutantsOf(exercise: Exercise): Mutant[] {
  const source = packageText(exercise.file);
  const [code, starter] = [source, cutSource(exercise.file, source)].map(withoutTypes);
  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end);
  const given = functionsIn(starter);
  const mutants = new Map<string, Mutant>();
  const names = new Map<string, number>();
  for (const [functionName, whole] of functionsIn(code)) {
    const gap = given.get(functionName);
    if (gap !== undefined && !starter.slice(gap.start, gap.end).includes("Unfinished")) continue;
    let turn = 0;
    fullAncestor(whole, (node, _state, path) => {
      const site = {
        node,
        ancestors: path.slice(0, -1),
        textOf,
        hasFloats: WITH_FLOATS.test(exercise.file),
        turn: turn++,
      };
      for (const [kind, editsAt] of Object.entries(KINDS)) {
        for (const { node: target = node, text: replacement, label } of editsAt(site)) {
          const text = code.slice(0, target.start) + replacement + code.slice(target.end);
          const line = quoted(code.slice(code.lastIndexOf("\n", target.start) + 1).trimStart());
          const change = `${line.startsWith(quoted(textOf(target))) ? "it" : quoted(textOf(target))} → ${label ?? quoted(replacement)}`;
          const name = `${exercise.id} ${functionName}: ${line} :: ${change}`;
          const count = (names.get(name) ?? 0) + 1;
          names.set(name, count);
          if (!mutants.has(text))
            mutants.set(text, { name: count > 1 ? `${name} (${count})` : name, exercise, kind, text });
        }
      }
    });
  }
  return [...mutants.values()];
}

export function allMutants(): Mutant[] {
  return EXERCISES.flatMap(mutantsOf);
}
