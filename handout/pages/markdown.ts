// Markdown, with three additions: a heading may end in {#anchor}, 2^n^ is a power, and x3 is written as in the figures.
import MarkdownIt from "markdown-it";
import { escapeHtml, type Html, html, trustedHtml } from "../../grader/pages/html.ts";
import { literalHtml } from "../../lab/explain/view/notation.ts";

const ANCHOR = / \{#([a-z-]+)\}$/;

export function headingOf(source: string): { anchor: string; text: string } {
  const text = source.replace(ANCHOR, "");
  return { text, anchor: ANCHOR.exec(source)?.[1] ?? text.toLowerCase().replace(/[^a-z0-9]+/g, "-") };
}

const markdown = new MarkdownIt();
const { rules } = markdown.renderer;
rules.heading_open = (tokens, index): string => {
  const { anchor } = headingOf(tokens[index + 1].content);
  return html`<${tokens[index].tag} id="${anchor}">`.markup;
};
rules.text = (tokens, index): string =>
  escapeHtml(tokens[index].content.replace(ANCHOR, ""))
    .replace(/\^([−\w]+)\^/g, "<sup>$1</sup>")
    .replace(
      /(¬?)\bx(\d+)\b/g,
      (_, sign: string, variable: string) => literalHtml(Number(variable) * (sign ? -1 : 1)).markup,
    );
rules.table_open = (): string => '<div class="scroll"><table>';
rules.table_close = (): string => "</table></div>";

export function blocks(source: string): Html {
  return trustedHtml(markdown.render(source));
}

export function inline(source: string): Html {
  return trustedHtml(markdown.renderInline(source));
}
