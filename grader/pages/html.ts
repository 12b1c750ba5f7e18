// Markup in which every interpolated value is text, unless it is markup already. Also runs in a browser.

export class Html {
  constructor(readonly markup: string) {}

  toString(): string {
    return this.markup;
  }
}

/** false, null and undefined show nothing, so that `condition && html`…`` works. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};
/** Control characters but for tab and line ends, and the marks that reverse the text after them. */
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]).replace(UNPRINTABLE, "\ufffd");
}

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  return content === false || content === null || content === undefined ? "" : escapeHtml(String(content));
}

/** The template tag. Put attribute values in quotes. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.reduce((markup, part, index) => markup + markupOf(values[index - 1]) + part));
}

/** For markup that our own code or a library made from escaped text. Never for a user's text. */
export function trustedHtml(markup: string): Html {
  return new Html(markup);
}
