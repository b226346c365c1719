/** The integers from `start` up to, but without, `end`. With one argument they start at 0. */
export function range(start: number, end?: number): number[] {
  const [first, last] = end === undefined ? [0, start] : [start, end];
  return tabulate(last - first, (k) => first + k);
}

/** The list of `item(0)`, …, `item(length − 1)`. */
export function tabulate<Item>(length: number, item: (index: number) => Item): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < length; index++) items.push(item(index));
  return items;
}

/** The integers below `size` that are not among the indices, ascending. */
export function complement(indices: readonly number[], size: number): number[] {
  const taken = new Set(indices);
  return range(size).filter((index) => !taken.has(index));
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** The largest number, or `least` if none is larger. Safe on lists too long to spread. */
export function maximum(numbers: readonly number[], least = -Infinity): number {
  return numbers.reduce((largest, number) => Math.max(largest, number), least);
}

export function ascending(numbers: readonly number[]): number[] {
  return numbers.toSorted((a, b) => a - b);
}

/** Every choice of `count` integers below `size`, in lexicographic order. */
export function* combinations(size: number, count: number, from = 0): Generator<number[]> {
  if (count === 0) {
    yield [];
    return;
  }
  for (let first = from; first <= size - count; first++) {
    for (const rest of combinations(size, count - 1, first + 1)) yield [first, ...rest];
  }
}

/** A function that computes its value on the first call, and keeps it. */
export function lazy<Value>(compute: () => Value): () => Value {
  let kept: { value: Value } | undefined;
  return () => (kept ??= { value: compute() }).value;
}

/** A function that computes its value once for each key. Objects are keys by their identity. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** Whether the lists hold the same numbers in the same order. */
export function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((value, k) => value === b[k]);
}
