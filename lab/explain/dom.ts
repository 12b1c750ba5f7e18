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

/** What each filled element, and each item of a list, was made from. A step changes little, and parsing and layout are most of its cost. */
const markups = new WeakMap<Element, string>();
const LIST = /^(<[ou]l[^>]*>)(.*)<\/[ou]l>$/s;

/** Keeps the items that are wanted again, wherever they now stand, and makes only the others. */
function patchList(list: Element, items: string[]): void {
  const wanted = new Set(items);
  const kept = new Map<string | undefined, Element>();
  for (const item of [...list.children]) {
    if (wanted.has(markups.get(item) ?? "")) kept.set(markups.get(item), item);
    else item.remove();
  }
  const template = document.createElement("template");
  template.innerHTML = items.filter((markup) => !kept.has(markup)).join("");
  let next = list.firstElementChild;
  for (const markup of items) {
    const item = kept.get(markup) ?? (template.content.firstElementChild as Element);
    markups.set(item, markup);
    if (item === next) next = item.nextElementSibling;
    else list.insertBefore(item, next);
  }
}

/** If the content is one list, its items must differ from each other, and hold no lists. */
export function fill(selector: string, content: Content): void {
  const target = find(selector);
  const [before, { markup }] = [markups.get(target), html`${content}`];
  if (markup === before) return;
  markups.set(target, markup);
  const [, opening, items] = LIST.exec(markup) ?? [];
  if (opening === undefined || !before?.startsWith(opening) || !LIST.test(before))
    target.innerHTML = opening ?? markup;
  if (opening !== undefined)
    patchList(target.firstElementChild as Element, items.match(/<li.*?<\/li>/gs) ?? []);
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
