/**
 * Where a nondecreasing count first reaches 1, 2, …, `total`, searched from 0 to `last`. A level
 * that is never reached has the position `last` + 1. The search gallops and then bisects, since a
 * count at a high position is the rank of a large matrix.
 */
export function stepPositions(
  count: (position: number) => number,
  total: number,
  last: number,
): number[] {
  const countAt = memoized(count);
  const positions: number[] = [];
  let below = -1;
  for (let level = 1; level <= total; level++) {
    let reached = below + 1;
    for (let stride = 1; reached <= last && countAt(reached) < level; stride *= 2) {
      below = reached;
      reached = Math.min(below + stride, last + 1);
    }
    while (reached - below > 1) {
      const middle = (below + reached) >> 1;
      if (countAt(middle) < level) below = middle;
      else reached = middle;
    }
    positions.push(reached);
  }
  return positions;
}

/** A function that computes its value once for each position. */
export function memoized<Value>(compute: (position: number) => Value): (position: number) => Value {
  const kept = new Map<number, Value>();
  return (position) => {
    const value = kept.get(position) ?? compute(position);
    kept.set(position, value);
    return value;
  };
}
