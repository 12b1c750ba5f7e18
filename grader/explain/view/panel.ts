import { type Content, type Html, html } from "../../report/html.ts";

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

/** Below this, text cannot be read from the back of a hall, so a drawing scrolls instead. */
const SMALLEST_SCALE = 0.62;
const LARGEST_SCALE = 1.6;

/** An SVG that fills the room as far as it can. */
export function drawing(size: Room, room: Room, label: string, content: Content): Html {
  const fit = Math.min(room.width / size.width, room.height / size.height);
  const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, fit));
  const inRem = (units: number): string => `${Math.floor(units * scale) / 16}rem`;
  return html`<svg role="img" aria-label="${label}" viewBox="0 0 ${size.width} ${size.height}" style="width: ${inRem(size.width)}; height: ${inRem(size.height)}">${content}</svg>`;
}

export function placeholder(text: Content): Html {
  return html`<p class="placeholder">${text}</p>`;
}
