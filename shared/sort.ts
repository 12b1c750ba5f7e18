// Sorting for hot paths. The built-in sort calls a function for each comparison, and allocates.
import type { IntList } from "./int-list.ts";

const SHORT_LIST = 40;
const counts = new Int32Array(256);
let scratch = new Int32Array(0);

/** Sorts the list by keys[item], smallest first. Items with equal keys keep their order. No key is negative. */
export function sortByKey(list: IntList, keys: Int32Array): void {
  if (list.size <= SHORT_LIST) insertionSort(list.items, list.size, keys);
  else radixSort(list.items, list.size, keys);
}

function insertionSort(items: Int32Array, size: number, keys: Int32Array): void {
  for (let next = 1; next < size; next++) {
    const item = items[next];
    const key = keys[item];
    let place = next;
    for (; place > 0 && keys[items[place - 1]] > key; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}

/** One counting pass for each byte in which the keys differ, lowest byte first. */
function radixSort(items: Int32Array, size: number, keys: Int32Array): void {
  if (scratch.length < size) scratch = new Int32Array(2 * size);
  let differing = 0;
  for (let index = 1; index < size; index++) differing |= keys[items[index]] ^ keys[items[0]];
  let from: Int32Array = items;
  let to: Int32Array = scratch;
  for (let shift = 0; shift < 32; shift += 8) {
    if (((differing >> shift) & 255) === 0) continue;
    distribute(from, to, size, keys, shift);
    const sorted = to;
    to = from;
    from = sorted;
  }
  if (from !== items) for (let index = 0; index < size; index++) items[index] = from[index];
}

function distribute(from: Int32Array, to: Int32Array, size: number, keys: Int32Array, shift: number): void {
  counts.fill(0);
  for (let index = 0; index < size; index++) counts[(keys[from[index]] >> shift) & 255]++;
  for (let byte = 0, start = 0; byte < 256; byte++) {
    const count = counts[byte];
    counts[byte] = start;
    start += count;
  }
  for (let index = 0; index < size; index++) to[counts[(keys[from[index]] >> shift) & 255]++] = from[index];
}
