// The shell of every page: one file that works offline. Its policy allows no request, and no script but our own.
import { createHash } from "node:crypto";
import { packageText } from "../../shared/installation.ts";
import { type Content, type Html, html, trustedHtml } from "./html.ts";
import stylesheet from "./style.css" with { type: "text" };

interface Page {
  title: string;
  /** What goes inside <main>, the heading included. */
  body: Content;
  /** Selects the sections of style.css that apply, beside the one for every page. */
  kind?: "plain" | "class" | "compare" | "explain" | "handout";
  /** Source text of scripts, run in order after the body. Handlers in attributes, such as onclick, do not run. */
  scripts?: string[];
  /** A stylesheet that only this page has. It overrides style.css. */
  styles?: string;
  /** Its script may start a worker from text that the page holds. */
  hasWorker?: boolean;
}

function withoutComments(css: string): string {
  return css.replace(/\/\*.*?\*\//gs, "");
}

/** The layers of style.css that can match on this kind of page, and then its own styles, without indentation. */
function stylesFor(kind: string, own: string): string {
  return withoutComments(stylesheet)
    .split(/^(?=@layer )/m)
    .filter((layer) => layer.startsWith("@layer base") || layer.includes(`.${kind}-page`))
    .concat(withoutComments(own))
    .join("")
    .replace(/\s+/g, " ")
    .replace(/ ?([{};]) ?/g, "$1");
}

export function page({ title, body, kind = "plain", scripts = [], styles = "", hasWorker }: Page): string {
  const content = html`${body}`;
  const sorting = content.markup.includes('class="sortable"') ? [browserScript("sortable")] : [];
  // Inside a script element these would end it, or keep it from ending; in JavaScript's strings \x3c is the same.
  const sources = [...sorting, ...scripts].map((source) =>
    source.replace(/\r\n?/g, "\n").replace(/<(?=\/script|!--)/gi, "\\x3c"),
  );
  const hashes = sources.map((source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`);
  const policy = [
    "default-src 'none'",
    `script-src ${hashes.join(" ") || "'none'"}`,
    ...(hasWorker ? ["worker-src blob:"] : []),
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return html`<!doctype html>
<html lang="en" class="${kind}-page">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${trustedHtml(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${trustedHtml(stylesFor(kind, styles))}</style>
</head>
<body>
<main>
${content}
</main>
${sources.map((source) => html`<script>${trustedHtml(source)}</script>\n`)}</body>
</html>
`.markup;
}

/** The built form of NAME.browser.ts. */
export function browserScript(name: string): string {
  return packageText(`dist/${name}.browser.js`);
}

/** Data for a page's script, which reads it with JSON.parse(document.getElementById(id).textContent). */
export function embeddedJson(id: string, value: unknown): Html {
  const json = JSON.stringify(value).replaceAll("<", "\\u003c");
  return html`<script type="application/json" id="${id}">${trustedHtml(json)}</script>`;
}
