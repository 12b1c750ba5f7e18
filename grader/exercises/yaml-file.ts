// Reads an instructor's YAML file against a zod schema. Every error names the file and the line.
import { readFileSync } from "node:fs";
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { UserError } from "../../shared/errors.ts";
import { decodeText } from "../../shared/text.ts";

type Path = readonly PropertyKey[];

export class YamlFile {
  /** The content, not yet checked. */
  readonly value: unknown;
  private readonly document: Document;
  private readonly lines = new LineCounter();

  constructor(
    readonly path: string,
    text: string = decodeText(readFileSync(path)),
  ) {
    this.document = parseDocument(text.replace(/\r\n?/g, "\n"), {
      lineCounter: this.lines,
      prettyErrors: false,
    });
    const [error] = this.document.errors;
    if (error !== undefined) {
      const cure = error.code === "TAB_AS_INDENT" ? "; indent with spaces" : "";
      throw new UserError(`${path}:${this.lines.linePos(error.pos[0]).line}: ${error.message}${cure}`);
    }
    try {
      this.value = this.document.toJS();
    } catch (cause) {
      throw new UserError(`${path}: ${(cause as Error).message}`);
    }
  }

  /** A top-level setting, not yet checked. */
  setting(name: string): unknown {
    return (this.value as Record<string, unknown> | null)?.[name];
  }

  /** An error about the setting at `path`, such as ["exercises", 2, "points"]. */
  errorAt(path: Path, message: string): UserError {
    const name = path
      .map((step) => (typeof step === "number" ? `[${step + 1}]` : `.${String(step)}`))
      .join("");
    return new UserError(
      `${this.path}:${this.lineOf(path)}: ${name && `${name.replace(/^\./, "")}: `}${message}`,
    );
  }

  /** The checked content. A `version` above `newestVersion` is refused before anything else is looked at. */
  check<Schema extends z.ZodType>(schema: Schema, newestVersion: number): z.output<Schema> {
    const version = this.setting("version");
    if (typeof version === "number" && version > newestVersion) {
      throw this.errorAt(["version"], `this satladder reads up to version ${newestVersion}; upgrade it`);
    }
    const parsed = schema.safeParse(this.value);
    if (parsed.success) return parsed.data;
    // A misspelt name also shows as a missing one, and is the better thing to report.
    const { issues } = parsed.error;
    const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
    if (issue.code === "unrecognized_keys") {
      throw this.errorAt([...issue.path, issue.keys[0]], "there is no such setting; check its spelling");
    }
    const missing = issue.path.length > 0 && !this.document.hasIn(issue.path);
    throw this.errorAt(
      issue.path,
      missing ? "this setting is missing" : issue.message.replace(/^Invalid \w+: /, ""),
    );
  }

  /** The line of the setting, or of the nearest one around it that the file has. */
  private lineOf(path: Path): number {
    if (path.length === 0) return 1;
    const parent = this.document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === String(path.at(-1)))?.key
      : this.document.getIn(path, true);
    return isNode(node) && node.range
      ? this.lines.linePos(node.range[0]).line
      : this.lineOf(path.slice(0, -1));
  }
}
