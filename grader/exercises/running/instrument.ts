// Makes a bundled program report its steps to harness/meter.ts. No line moves, so lines still lead to the source.
import { createHash } from "node:crypto";
import { type AnyNode, type Function as FunctionNode, parse } from "acorn";
import { full } from "acorn-walk";
import { Insertions } from "./insertions.ts";

/** The meter counts nothing of the harness, the loops of given code, and a student's loops and calls. */
export type Author = "harness" | "given" | "student";

const HOOKS = ["step", "round", "enter", "leave", "made", "spread", "grows"];
/** The methods that add to a collection. */
const ADDING = ["push", "unshift", "add", "set"];
/** Looking up a global in a separate realm is slow, so the common ones become constants. */
const GLOBALS = "Math,Number,String,Array,Reflect,Int8Array,Uint8Array,Int32Array,Float64Array";
/** The engine quotes the first 128 characters of a function in some errors. These are what it finds. */
const PADDING = `/*${" ".repeat(128)}*/`;

interface Instrumented {
  /** An expression: a function from the hooks to the harness. */
  code: string;
  /** The column that a place in `code` had in the bundle. */
  columnBefore(line: number, column: number): number;
}

/** Lines count from 1, and columns from 0. */
export function instrument(bundle: string, authorOf: (line: number) => Author): Instrumented {
  // No text can hold its own hash, so the program cannot name a hook, or hide it behind a variable of its own.
  const prefix = `$${createHash("sha256").update(bundle).digest("hex").slice(0, 24)}`;
  const text = new Insertions(bundle);

  function meterFunction(node: FunctionNode, line: number, author: Author): void {
    const { body } = node;
    const isBlock = body.type === "BlockStatement";
    const [step, enter, leave] = ["step", "enter", "leave"].map((name) => `${prefix}${name}(${line}`);
    if (author === "given") text.around(body, PADDING, "");
    // These two kinds can leave the stack and come back, so they have no depth.
    else if (node.generator || node.async)
      text.around(body, isBlock ? `{${step});` : `(${step}),`, isBlock ? "}" : ")");
    else if (isBlock) text.around(body, `{${enter});try`, `finally{${leave})}}`);
    else text.around(body, `(${enter}),${leave},(`, ")))");
  }

  function meterSpreads(items: (AnyNode | null)[], asArguments: boolean): void {
    for (const item of items) {
      if (item?.type === "SpreadElement")
        text.around(item.argument, `${prefix}spread((`, `),${asArguments})`);
    }
  }

  function meterAdding(callee: AnyNode, line: number): void {
    if (callee.type !== "MemberExpression" || callee.property.type !== "Identifier") return;
    const { object, property } = callee;
    // Wrapping `super` is no JavaScript, and wrapping part of an optional chain would end the chain there.
    const isPlain = object.type !== "Super" && !bundle.slice(object.start, object.end).includes("?.");
    if (isPlain && ADDING.includes(property.name)) text.around(object, `${prefix}grows(${line},(`, "))");
  }

  // The walk goes from the leaves up, so each wrapping goes round the earlier ones.
  full(parse(bundle, { ecmaVersion: "latest" }), (node: AnyNode): void => {
    const line = text.lineAt(node.start);
    const author = authorOf(line);
    if (author === "harness") return;
    switch (node.type) {
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        text.around(node.body, `{${prefix}round(${line});`, "}");
        break;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        meterFunction(node, line, author);
        break;
      case "ClassDeclaration":
      case "ClassExpression":
        text.around(node.body, PADDING, "");
        break;
      case "NewExpression":
        meterSpreads(node.arguments, true);
        text.around(node, `(${prefix}made(`, "))");
        break;
      case "ArrayExpression":
        meterSpreads(node.elements, false);
        break;
      case "CallExpression":
        meterSpreads(node.arguments, true);
        if (author === "student") meterAdding(node.callee, line);
        break;
      // Defaults and fields run before any body does, so they could recurse unseen.
      case "AssignmentPattern":
        if (author === "student") text.around(node.right, `(${prefix}step(${line}),`, ")");
        break;
      case "PropertyDefinition":
        if (author === "student" && node.value) text.around(node.value, `(${prefix}step(${line}),`, ")");
    }
  });
  const hooks = HOOKS.map((name) => prefix + name).join(",");

  return {
    code: `(function(${hooks}){"use strict";const {${GLOBALS}}=globalThis;${text.toString()}\nreturn harness})`,
    columnBefore: (line, column) => text.columnBefore(line, column),
  };
}
