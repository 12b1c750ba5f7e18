// Makes the built-in methods that go through many elements pay for them, so that a copy is not one cheap step.

type Sized = { length: number };
type Cost = (length: number, result: unknown, given: unknown[]) => number;

// These are looked up now, before a student's code can replace them.
const { apply } = Reflect;
const { isArray } = Array;
const { isView } = ArrayBuffer;
const { log2, max, min } = Math;
const TypedArray = Object.getPrototypeOf(Int8Array);
const typedLength = Object.getOwnPropertyDescriptor(TypedArray.prototype, "length")?.get as () => number;
const typedName = Object.getOwnPropertyDescriptor(TypedArray.prototype, Symbol.toStringTag)
  ?.get as () => unknown;

/** The elements in an array, a string, a set or a map. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string" || isArray(value)) return value.length;
  if (isView(value)) return apply(typedName, value, []) === undefined ? 0 : apply(typedLength, value, []);
  return value instanceof Set || value instanceof Map ? value.size : 0;
}

/** The same, or the `size` of a list such as an IntList. */
export function collectionSize(value: unknown): number {
  const size = isArray(value) ? value.length : (value as { size?: unknown } | undefined)?.size;
  return typeof size === "number" ? size : 0;
}

function rangeOf(length: number, start: unknown, end: unknown): number {
  const place = (given: unknown, otherwise: number): number =>
    typeof given !== "number" ? otherwise : given < 0 ? max(0, length + given) : min(length, given);
  return place(end, length) - place(start, 0);
}

const whole: Cost = (length) => length;
const ofResult: Cost = (_length, result) => sizeOf(result);
const sorting: Cost = (length) => length * log2(length + 1);
const range: Cost = (length, _result, given) => rangeOf(length, given[1], given[2]);
const searching: Cost = (length, result) => (typeof result === "number" && result >= 0 ? result : length);
/** Sliding an array along is far quicker than reading it. */
const sliding: Cost = (length) => length / 16;

const METHODS: Record<string, Cost> = {
  ...{ map: whole, filter: whole, forEach: whole, reduce: whole, reduceRight: whole, flatMap: whole },
  ...{ join: whole, reverse: whole, toReversed: whole, with: whole, toSpliced: whole },
  ...{ slice: ofResult, concat: ofResult, flat: ofResult, sort: sorting, toSorted: sorting },
  ...{ fill: range, copyWithin: range, indexOf: searching, lastIndexOf: whole, includes: whole },
  ...{ shift: sliding, unshift: sliding, splice: sliding },
  set: (_length, _result, given) => sizeOf(given[0]),
};

export function chargeBuiltIns(charge: (elements: number) => void): void {
  function wrap(owner: Record<string, unknown>, name: string, cost: Cost): void {
    const original = owner[name];
    if (typeof original !== "function") return;
    function charged(this: Sized, ...given: unknown[]): unknown {
      const result = apply(original as () => unknown, this, given);
      charge(cost(sizeOf(this), result, given));
      return result;
    }
    Object.defineProperty(owner, name, { value: charged });
  }
  for (const owner of [Array.prototype, TypedArray.prototype]) {
    for (const [name, cost] of Object.entries(METHODS)) wrap(owner, name, cost);
  }
  for (const owner of [Array, TypedArray]) wrap(owner, "from", ofResult);
  for (const name of ["keys", "values", "entries"]) wrap(Object as never, name, ofResult);
  wrap(JSON as never, "stringify", ofResult);
  wrap(ArrayBuffer.prototype as never, "slice", (_length, result) => (result as ArrayBuffer).byteLength / 4);
}
