// The formula's text, with each mistake marked on its line. A file that is dropped or opened goes there too.
import { html } from "../../grader/pages/html.ts";
import { detectCompression } from "../../shared/dimacs/compression.ts";
import { decodeText } from "../../shared/text.ts";
import { fill, find } from "../explain/dom.ts";
import { EDITED_CHARACTERS } from "./limits.ts";
import type { Problem } from "./messages.ts";
import type { Source } from "./scene.ts";

const TYPING_MILLISECONDS = 250;

async function sourceOf(file: File): Promise<Source> {
  if (file.size > EDITED_CHARACTERS) return { file };
  // A folder cannot be read. The worker says so.
  const bytes = new Uint8Array(await file.arrayBuffer().catch(() => new ArrayBuffer(1)));
  const text = decodeText(bytes);
  return detectCompression(bytes) !== undefined || text.includes("\0") ? { file } : { text };
}

export class Editor {
  private readonly area = find<HTMLTextAreaElement>("#formula");
  private readonly hint = this.area.placeholder;
  private problems: readonly Problem[] = [];
  private typing: number | undefined;

  constructor(onSource: (source: Source) => void, beforeReplacing: () => void) {
    const { area } = this;
    const take = (source: Source): void => {
      beforeReplacing();
      this.show(source);
      onSource(source);
    };
    const open = (file: File | undefined): void => void (file && sourceOf(file).then(take));
    area.addEventListener("input", () => {
      clearTimeout(this.typing);
      this.typing = window.setTimeout(() => onSource({ text: area.value }), TYPING_MILLISECONDS);
      this.drawLines();
    });
    area.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (text.length <= EDITED_CHARACTERS) return;
      event.preventDefault();
      take({ file: new File([text], "the pasted text") });
    });
    area.addEventListener("scroll", () => this.drawLines());
    new ResizeObserver(() => this.drawLines()).observe(area);
    const picker = find<HTMLInputElement>("#file");
    find("#open").addEventListener("click", () => picker.click());
    picker.addEventListener("change", () => {
      open(picker.files?.[0]);
      picker.value = "";
    });
    const takesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
    document.addEventListener("dragover", (event) => takesFiles(event) && event.preventDefault());
    document.addEventListener("drop", (event) => {
      if (!takesFiles(event)) return;
      event.preventDefault();
      open(event.dataTransfer?.files[0]);
    });
    find("#problems").addEventListener("click", ({ target }) => {
      const line = (target as Element).closest("[data-line]")?.getAttribute("data-line");
      if (line) this.select(Number(line));
    });
  }

  show(source: Source): void {
    clearTimeout(this.typing);
    const name = "file" in source ? source.file.name : "recipe" in source ? source.recipe : undefined;
    this.area.value = "text" in source ? source.text : "";
    this.area.placeholder = name === undefined ? this.hint : `${name}\nis not shown here.`;
    this.mark([]);
  }

  mark(problems: readonly Problem[]): void {
    this.problems = problems;
    this.area.setAttribute("aria-invalid", String(problems.some(({ isWarning }) => !isWarning)));
    const items = problems.map(
      ({ line, message, isWarning }) =>
        html`<li class="${isWarning ? "warn" : "bad"}">${line && html`<button type="button" data-line="${line}">Line ${line}</button>`} ${message}</li>`,
    );
    fill("#problems", html`${items}`);
    this.drawLines();
  }

  private select(line: number): void {
    const { area } = this;
    const lines = area.value.split("\n").slice(0, line);
    const end = lines.join("\n").length;
    area.focus();
    area.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
    area.scrollTop = (line - 2) * this.lineHeight();
  }

  private lineHeight(): number {
    return Number.parseFloat(getComputedStyle(this.area).lineHeight);
  }

  /** The numbers and marks lie behind the text, and only those in view are drawn. */
  private drawLines(): void {
    const { area } = this;
    const height = this.lineHeight();
    const first = Math.floor(area.scrollTop / height);
    const count = Math.min(area.value.split("\n").length - first, Math.ceil(area.clientHeight / height) + 1);
    const rows = Array.from({ length: count }, (_, offset) => {
      const number = first + offset + 1;
      const problem = this.problems.find(({ line }) => line === number);
      return html`<div class="${problem && (problem.isWarning ? "warn" : "bad")}"><b>${problem && "✕"}${number}</b></div>`;
    });
    fill("#lines", html`<div style="margin-top: ${first * height - area.scrollTop}px">${rows}</div>`);
  }
}
