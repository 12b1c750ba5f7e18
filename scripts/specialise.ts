// V8 checks an array's shape, and fetches its address and length, at nearly every access. It drops all that where the
// array is a constant of the compiled code, as are the variables of a closure that is made only once, and their
// read-only fields. So the build copies the search into such a closure, for the first solver of a process:
//
//   function search(state) {                   function makeCopy(state) {
//     if (state === first) return copy();        function analyze(_, conflict) { … }
//     …                                          return () => { … };
//   }                                          }
//
// Invariants: a copy is the function's own text, and runs only on the objects that it was made with, so results never
// change; a copy is held weakly, so it keeps no finished solver in memory.
import { type AnyNode, type FunctionDeclaration, parse } from "acorn";
import { full, simple } from "acorn-walk";

/** A top-level function, and those of its first parameters that are the same objects all through a search. */
export interface HotFunction {
  name: string;
  fixed: readonly string[];
}

interface Insertion {
  position: number;
  text: string;
}

/** Gives each hot function of a bundle a copy for the objects of its first call. */
export function specialise(code: string, hot: readonly HotFunction[]): string {
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module" });
  const taken = namesIn(program).find((name) => name.includes("$"));
  if (taken !== undefined) throw new Error(`the bundle has the name ${taken}, but $ is kept for copies`);
  const functions = program.body.filter((node) => node.type === "FunctionDeclaration");
  const insertions = hot.flatMap(({ name, fixed }): Insertion[] => {
    // esbuild numbers a name that two files use.
    const found = functions.filter((node) => node.id.name.replace(/\d+$/, "") === name && takes(node, fixed));
    if (found.length !== 1) throw new Error(`the bundle has ${found.length} functions ${name}(${fixed})`);
    const [root] = found;
    if (root.params.some(({ type }) => type !== "Identifier"))
      throw new Error(`${name} has a parameter that is more than a name`);
    const own = namesIn(root).find((used) => used === "this" || used === "arguments");
    if (own !== undefined) throw new Error(`${name} uses ${own}, which its copy lacks`);
    const [key, ...others] = fixed;
    const same = ["copy$", ...others.map((other) => `copy$.${other} === ${other}`)].join(" && ");
    const choice = `
  const copy$ = (${name}$copies ??= new WeakMap().set(${key}, { run$: ${name}$make(${fixed}), ${others} })).get(${key});
  if (${same}) return copy$.run$(${otherParameters(code, root, fixed)});`;
    const maker = `\nvar ${name}$copies;\nfunction ${name}$make(${fixed}) {\n${copies(code, root, fixed, functions)}}`;
    return [
      { position: root.body.start + 1, text: choice },
      { position: root.end, text: maker },
    ];
  });
  return withInsertions(code, 0, code.length, insertions);
}

/** Code that returns the root's copy, after copies of all the functions that the fixed parameters are handed on to. */
function copies(
  code: string,
  root: FunctionDeclaration,
  fixed: readonly string[],
  functions: readonly FunctionDeclaration[],
): string {
  const called = new Set<FunctionDeclaration>();
  const bodyOf = (node: FunctionDeclaration): string => {
    const bound = boundNames(node, fixed.length);
    const changed = fixed.find((name) => bound.has(name));
    if (changed !== undefined) throw new Error(`${node.id.name} gives ${changed} another meaning`);
    const insertions: Insertion[] = [];
    simple(node.body, {
      CallExpression({ callee, arguments: given }) {
        if (callee.type !== "Identifier" || bound.has(callee.name) || !startsWith(given, fixed)) return;
        const target = functions.find(({ id }) => id.name === callee.name);
        if (target === undefined || !takes(target, fixed)) return;
        called.add(target);
        insertions.push({ position: callee.end, text: "$" });
      },
    });
    return withInsertions(code, node.body.start, node.body.end, insertions);
  };
  // Calls keep their arguments, but a copy reads the closure's variables in place of the fixed ones.
  const unused = fixed.map((name) => `${name}$unused`);
  let text = `return (${otherParameters(code, root, fixed)}) => ${bodyOf(root)};\n`;
  // The loop also reaches the functions that `bodyOf` adds.
  for (const node of called) {
    const parameters = [...unused, ...otherParameters(code, node, fixed)];
    text = `function ${node.id.name}$(${parameters}) ${bodyOf(node)}\n${text}`;
  }
  return text;
}

function takes(node: FunctionDeclaration, fixed: readonly string[]): boolean {
  return !node.generator && !node.async && startsWith(node.params, fixed);
}

function startsWith(nodes: readonly AnyNode[], names: readonly string[]): boolean {
  return names.every((name, index) => nodes[index]?.type === "Identifier" && nodes[index].name === name);
}

function otherParameters(code: string, node: FunctionDeclaration, fixed: readonly string[]): string[] {
  return node.params.slice(fixed.length).map(({ start, end }) => code.slice(start, end));
}

/** The names that a function declares or assigns to, apart from its own and those of its first parameters. */
function boundNames(node: FunctionDeclaration, skipped: number): Set<string> {
  const names = new Set<string>();
  const rest = { ...node, id: null, params: node.params.slice(skipped) };
  full(rest, (inner, _, kind) => {
    if (kind === "VariablePattern" && inner.type === "Identifier") names.add(inner.name);
    const isLoop = inner.type === "ForOfStatement" || inner.type === "ForInStatement";
    // The walk takes a loop's target for an expression.
    if (isLoop && inner.left.type !== "VariableDeclaration")
      for (const name of namesIn(inner.left)) names.add(name);
  });
  return names;
}

function namesIn(node: AnyNode): string[] {
  const names: string[] = [];
  full(node, (inner) => {
    if (inner.type === "Identifier") names.push(inner.name);
    if (inner.type === "ThisExpression") names.push("this");
  });
  return names;
}

function withInsertions(code: string, start: number, end: number, insertions: Insertion[]): string {
  let result = "";
  let copied = start;
  for (const { position, text } of insertions.sort((one, other) => one.position - other.position)) {
    result += code.slice(copied, position) + text;
    copied = position;
  }
  return result + code.slice(copied, end);
}
