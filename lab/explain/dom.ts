// The little that the page's script needs of a document.
import { type Content, html } from "../../grader/pages/html.ts";
import type { Room } from "./view/panel.ts";

/** Browsers refuse an address that changes many times a second, as it would under a held key. */
const ADDRESS_MILLISECONDS = 150;

let addressTimer: number | undefined;

export function setAddress(hash: () => string): void {
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(null, "", hash()), ADDRESS_MILLISECONDS);
}

export function find<Found extends HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

/** Replaces only the items of a list that differ. A step changes few clauses, and layout is most of its cost. */
function patchList(shown: Element | null, wanted: Element | null): boolean {
  if (shown?.tagName !== "UL" || wanted === null || !shown.cloneNode().isEqualNode(wanted.cloneNode()))
    return false;
  const [old, fresh] = [[...shown.children], [...wanted.children]];
  for (const [index, item] of fresh.entries()) {
    if (index >= old.length) shown.append(item);
    else if (!item.isEqualNode(old[index])) old[index].replaceWith(item);
  }
  for (const item of old.slice(fresh.length)) item.remove();
  return true;
}

export function fill(selector: string, content: Content): void {
  const target = find(selector);
  const template = document.createElement("template");
  template.innerHTML = html`${content}`.markup;
  const { content: fresh } = template;
  const bothSingle = target.childNodes.length === 1 && fresh.childNodes.length === 1;
  if (bothSingle && target.firstChild?.isEqualNode(fresh.firstChild)) return;
  if (!bothSingle || !patchList(target.firstElementChild, fresh.firstElementChild))
    target.replaceChildren(fresh);
}

/** Less the padding, and a scroll bar that may come. */
export function roomIn(content: HTMLElement): Room {
  const unit = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
  return { width: content.offsetWidth / unit - 22, height: content.offsetHeight / unit - 8 };
}

/** How far to scroll so that the span from `start` to `end` shows between `low` and `high`, with some room after it. */
function shift(start: number, end: number, low: number, high: number): number {
  const margin = Math.max(0, Math.min((high - low) / 4, (high - low - (end - start)) / 2));
  if (start >= low && end <= high - margin) return 0;
  return end > high - margin ? end - high + margin : start - low - margin;
}

/** Scrolls a panel to its current element. */
export function reveal(content: HTMLElement): void {
  const shown = content.querySelector(".marked-wrong") ?? content.querySelector("[data-current]");
  const target = shown?.getBoundingClientRect();
  if (target === undefined) return;
  const { left, right, top, bottom } = content.getBoundingClientRect();
  content.scrollBy(
    shift(target.left, target.right, left, right),
    shift(target.top, target.bottom, top, bottom),
  );
}
