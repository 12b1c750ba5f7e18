import { type Content, type Html, html } from "../../../grader/pages/html.ts";

/** What one panel shows at a step. An element with `data-current` is scrolled into view. */
export interface Panel {
  title: string;
  /** A legend or a note, beside the title. */
  aside?: Content;
  body: Content;
}

/** The space inside a panel, in drawing units: sixteenths of the page's font size. */
export interface Room {
  width: number;
  height: number;
}

export interface Box extends Room {
  x: number;
  y: number;
}

/** A small drawing grows until it is this much larger than life, and further only in a panel that fills the page. */
export function largestScale(room: Room): number {
  return Math.max(1.4, room.width / 560);
}

/** An SVG that fills the room. Below the `smallest` scale it could not be read across a hall, so it scrolls. */
export function drawing(
  box: Box,
  room: Room,
  { label, smallest }: { label: string; smallest: number },
  content: Content,
): Html {
  const { x, y, width, height } = box;
  const scale = Math.max(smallest, Math.min(largestScale(room), room.width / width, room.height / height));
  const inRem = (units: number): string => `${Math.floor(units * scale) / 16}rem`;
  return html`<svg role="img" aria-label="${label}" viewBox="${x} ${y} ${width} ${height}" style="width: ${inRem(width)}; height: ${inRem(height)}">${content}</svg>`;
}

/** A panel as a figure, outside the viewer. */
export function framed(name: string, { title, aside, body }: Panel): Html {
  return html`<section class="panel ${name}-panel"><header><b>${title}</b><span class="aside">${aside}</span></header><div class="content">${body}</div></section>`;
}

export function placeholder(text: Content): Html {
  return html`<p class="placeholder">${text}</p>`;
}
