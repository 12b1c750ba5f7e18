// Reads contracts out of the starter's source, so that a handout says what the code says.
// It relies on the formatter's layout: a doc comment ends on the line above what it describes.
import { findRegions } from "../../grader/exercises/cut.ts";

export interface Declaration {
  /** Without its body or its value. */
  signature: string;
  /** Markdown; empty if there is no doc comment. */
  comment: string;
  /** The class or interface that it is a member of, if any, and that one's doc comment. */
  owner: string | undefined;
  ownerComment: string;
}

function commentAbove(lines: readonly string[], index: number): string {
  if (!lines[index - 1]?.endsWith("*/")) return "";
  const start = lines.findLastIndex((line, at) => at < index && line.trim().startsWith("/**"));
  const bare = lines
    .slice(start, index)
    .map((line) => line.replace(/\s*\*\/$/, "").replace(/^\s*(\/\*\*|\*) ?/, ""));
  return bare.join("\n").trim();
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

function declarationAt(lines: readonly string[], index: number): Declaration {
  const end = lines.findIndex((line, at) => at >= index && /[{;]$/.test(line));
  const signature = lines
    .slice(index, end + 1)
    .map((line) => line.trim())
    .join(" ")
    .replace(/\( /g, "(")
    .replace(/,? \)/g, ")")
    .replace(/ = new (\w+).*;$/, ": $1")
    .replace(/^((export|private|readonly|function|const) )+|;$| \{$/g, "");
  const top = lines.findLastIndex((line, at) => at <= index && /^\w/.test(line));
  const owner = /^export (?:class|interface) (\w+)/.exec(lines[top])?.[1];
  return { signature, owner, comment: commentAbove(lines, index), ownerComment: commentAbove(lines, top) };
}

/** The function, method, field or constant of this name. */
export function declarationOf(text: string, name: string): Declaration {
  const lines = text.split("\n");
  const start = new RegExp(`^(export (function|const) |  (readonly )?)${name}(\\(|: | = )`);
  const index = lines.findIndex((line) => start.test(line));
  if (index < 0) throw new Error(`nothing declares ${name}`);
  return declarationAt(lines, index);
}

/** The functions and methods whose bodies are an exercise's gaps. */
export function gapsOf(path: string, text: string, id: string): Declaration[] {
  const lines = text.split("\n");
  return findRegions(path, lines)
    .filter(({ exercise }) => exercise === id)
    .map(({ start }) => {
      const opens = (line: string): boolean => /^\s*\w/.test(line) && indentOf(line) < indentOf(lines[start]);
      return declarationAt(
        lines,
        lines.findLastIndex((line, at) => at < start && opens(line)),
      );
    });
}

/** The invariants in the comment that heads a file, as Markdown; empty if it states none. */
export function invariantsOf(text: string): string {
  const head = (/^(\/\/.*\n)*/.exec(text)?.[0] ?? "").replace(/^\/\/ ?/gm, "");
  return /^Invariants?:.*/ms.exec(head)?.[0].trim() ?? "";
}
