// The kinds of mistake that a program can make in one piece of syntax. Each is a plain function in one table.
import type { AnyNode, Expression } from "acorn";

export interface Site {
  node: AnyNode;
  /** From the outermost in. The first is the function. */
  ancestors: AnyNode[];
  textOf(node: AnyNode): string;
  /** Whether the file computes with fractions, or with numbers past 2^31. */
  hasFloats: boolean;
  /** Counts the file's nodes, so that neighbours take different sizes from a list. */
  turn: number;
}

export interface Edit {
  /** What is replaced. The site's node by default. */
  node?: AnyNode;
  text: string;
  /** Says what changed, where the text is too long for that. */
  label?: string;
}

const OPERATORS: Record<string, string[]> = {
  ...{
    "<": ["<=", ">="],
    "<=": ["<", ">"],
    ">": [">=", "<="],
    ">=": [">", "<"],
    "===": ["!=="],
    "!==": ["==="],
  },
  ...{
    "+": ["-"],
    "-": ["+"],
    "*": ["+"],
    "/": ["*"],
    "%": ["&"],
    "**": ["*"],
    "^": ["|"],
    ">>": ["<<"],
    "<<": [">>"],
  },
  ...{ "&&": ["||"], "||": ["&&"], "+=": ["=", "-="], "-=": ["+="], "*=": ["="], "/=": ["*="] },
};

const OTHER_NAMES: Record<string, string[]> = {
  ...{ TRUE: ["FALSE", "FREE"], FALSE: ["TRUE", "FREE"], FREE: ["TRUE", "FALSE"] },
  ...{ positive: ["negative"], negative: ["positive"], negate: [""], variableOf: [""] },
  ...{ "Math.min": ["Math.max"], "Math.max": ["Math.min"], "Math.floor": ["Math.ceil", ""] },
  ...{ '"SAT"': ['"UNSAT"'], '"UNSAT"': ['"SAT"', '"UNKNOWN"'], '"UNKNOWN"': ['"UNSAT"'] },
  ...{ '"deadline"': ['"failure"'], '"failure"': ['"deadline"'], '"glue"': ['"luby"'], '"luby"': ['"glue"'] },
  ...{ true: ["false"], false: ["true"], "Number.POSITIVE_INFINITY": ["32", "1000"] },
};

/** What the names stand for that a file may not have imported. */
const SPELT_OUT: Record<string, string> = {
  ...{ TRUE: "(1)", FALSE: "(-1)", FREE: "(0)" },
  ...{ positive: "((each) => 2 * each)", negative: "((each) => 2 * each + 1)" },
};
const LOOPS = ["ForStatement", "ForOfStatement", "WhileStatement", "DoWhileStatement"];

function operator({ node, ancestors, textOf }: Site): Edit[] {
  if (node.type === "UpdateExpression") {
    const [name, other] = [textOf(node.argument), node.operator === "++" ? "--" : "++"];
    const moved = node.prefix ? name + node.operator : node.operator + name;
    const isUsed = !["ExpressionStatement", "ForStatement"].includes(ancestors.at(-1)?.type ?? "");
    return [node.prefix ? other + name : name + other, ...(isUsed ? [moved] : [])].map((text) => ({ text }));
  }
  if (node.type === "UnaryExpression" && "!-".includes(node.operator))
    return [{ text: `(${textOf(node.argument)})` }];
  if (
    !(
      node.type === "BinaryExpression" ||
      node.type === "LogicalExpression" ||
      node.type === "AssignmentExpression"
    )
  )
    return [];
  const side = (each: AnyNode): string =>
    "left" in each || "test" in each ? `(${textOf(each)})` : textOf(each);
  return (OPERATORS[node.operator] ?? []).map((other) => ({
    text: `(${side(node.left)} ${other} ${side(node.right)})`,
  }));
}

function constant({ node, textOf }: Site): Edit[] {
  if (node.type === "Literal" && typeof node.value === "number")
    return [node.value + 1, node.value - 1].map((value) => ({ text: `(${value})` }));
  if (!["Literal", "Identifier", "MemberExpression"].includes(node.type)) return [];
  const others = Object.hasOwn(OTHER_NAMES, textOf(node)) ? OTHER_NAMES[textOf(node)] : [];
  return others.map((name) => ({ text: SPELT_OUT[name] ?? name, label: name || "nothing" }));
}

function droppedStatement({ node, ancestors }: Site): Edit[] {
  const isLast = ancestors.length === 2 && node.type === "ReturnStatement";
  const kinds = ["ExpressionStatement", "ReturnStatement", "BreakStatement", "ContinueStatement", ...LOOPS];
  return kinds.includes(node.type) && !isLast ? [{ text: ";", label: "nothing" }] : [];
}

function testOf(node: AnyNode): Expression | undefined {
  return node.type === "IfStatement" || node.type === "ConditionalExpression" ? node.test : undefined;
}

function droppedBranch({ node, textOf }: Site): Edit[] {
  if (node.type === "LogicalExpression")
    return [node.left, node.right].map((side) => ({ text: `(${textOf(side)})` }));
  const test = testOf(node);
  return test === undefined ? [] : ["true", "false"].map((text) => ({ node: test, text }));
}

function ignoredResult({ node, textOf }: Site): Edit[] {
  const test = testOf(node);
  // Only these calls do something besides answering.
  if (test === undefined || !/keepTrue|assignAll|doChores|decide|Covered|switchingMode/.test(textOf(test)))
    return [];
  return ["true", "false"].map((value) => ({ node: test, text: `(${textOf(test)}, ${value})` }));
}

/** What a narrower array or variable would make of a number. */
function narrowed({ node, textOf, hasFloats, turn }: Site): Edit[] {
  if (node.type === "NewExpression" && textOf(node.callee) === "Int32Array")
    return ["Uint8Array", "Uint16Array"].map((text) => ({ node: node.callee, text }));
  const isPush = node.type === "CallExpression" && textOf(node.callee).endsWith(".push");
  const isStore =
    node.type === "AssignmentExpression" && (node.left.type === "MemberExpression" || hasFloats);
  const value = isPush
    ? node.arguments[0]
    : isStore
      ? node.right
      : node.type === "ReturnStatement" && hasFloats
        ? node.argument
        : undefined;
  if (!value || /^([A-Z_]+|\d+|true|false|!.*)$|[{<>]|===| \? [A-Z]/.test(textOf(value))) return [];
  const forms = hasFloats
    ? ["(# | 0)", "Math.fround(#)"]
    : [turn % 2 === 0 ? "(# << 24 >> 24)" : "(# << 16 >> 16)"];
  return forms.map((form) => ({ node: value, text: form.replace("#", () => `(${textOf(value)})`) }));
}

function tolerance({ node, textOf }: Site): Edit[] {
  if (
    node.type !== "BinaryExpression" ||
    !/^[<>]=?$/.test(node.operator) ||
    !/scores\[|activities\[/.test(textOf(node))
  )
    return [];
  const sign = node.operator === "<" || node.operator === ">=" ? "-" : "+";
  return [{ node: node.right, text: `(${textOf(node.right)} ${sign} 1e-9)` }];
}

function cappedLoop({ node, textOf, turn }: Site): Edit[] {
  if (!LOOPS.includes(node.type) || !("body" in node)) return [];
  const [whole, body] = [textOf(node), node.body as AnyNode];
  const [head, tail] = [whole.slice(0, body.start - node.start), whole.slice(body.end - node.start)];
  return [[31, 64, 256][turn % 3], [1024, 4096, 65_536][turn % 3]].map((cap) => ({
    text: `{ let rounds = 0; ${head}{ if (++rounds > ${cap}) break; ${textOf(body)} }${tail} }`,
    label: `at most ${cap} rounds`,
  }));
}

/** Reads before a loop what the loop reads afresh, or keeps from the first call what each call reads. */
function hoistedRead({ node, ancestors, textOf }: Site): Edit[] {
  const loop = ancestors.findLast(({ type }) => LOOPS.includes(type));
  const isField =
    node.type === "MemberExpression" && !node.computed && ancestors.at(-1)?.type !== "CallExpression";
  const source =
    node.type === "VariableDeclarator" && node.id.type === "ObjectPattern" ? node.init : undefined;
  if (source && loop === undefined) {
    const text = `((globalThis.first ??= new WeakMap()).get(${textOf(source)}) ?? globalThis.first.set(${textOf(source)}, { ...${textOf(source)} }).get(${textOf(source)}))`;
    return [{ node: source, text, label: `as at the first call, for ${textOf(node).split(" = ")[0]}` }];
  }
  const test = loop && "test" in loop ? loop.test : undefined;
  const read =
    source ?? (isField && test && node.start >= test.start && node.end <= test.end ? node : undefined);
  if (loop === undefined || read === undefined) return [];
  const whole = textOf(loop);
  const inside = `${whole.slice(0, read.start - loop.start)}before${whole.slice(read.end - loop.start)}`;
  const text = `{ const before = ${source ? `{ ...${textOf(read)} }` : textOf(read)}; ${inside} }`;
  return [{ node: loop, text, label: `with ${textOf(read)} read before it` }];
}

function keptHistory({ node, ancestors, textOf }: Site): Edit[] {
  if (ancestors.length !== 1 || node.type !== "BlockStatement") return [];
  return [
    {
      text: `{ (globalThis.history ??= []).push({ calls: history.length, note: "" }); ${textOf(node)} }`,
      label: "a record of each call",
    },
  ];
}

export const KINDS: Record<string, (site: Site) => Edit[]> = {
  operator,
  constant,
  "dropped statement": droppedStatement,
  "dropped branch": droppedBranch,
  "ignored result": ignoredResult,
  "narrowed number": narrowed,
  tolerance,
  "capped loop": cappedLoop,
  "hoisted read": hoistedRead,
  "kept history": keptHistory,
};
