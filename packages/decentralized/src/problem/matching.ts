import { range, sum, type Complex } from '@polymat/poly-core';
import { separation } from '../plant/points.js';

/**
 * For each point its target, under the one-to-one matching with the least sum of squared distances.
 * The Hungarian method, with one shortest augmenting path for each point.
 */
export function matchTargets(points: readonly Complex[], targets: readonly Complex[]): Complex[] {
  const size = targets.length;
  const cost = (i: number, j: number): number =>
    (points[i].re - targets[j].re) ** 2 + (points[i].im - targets[j].im) ** 2;
  const pointPrice = new Float64Array(points.length);
  // The place `size` is the start of each path.
  const targetPrice = new Float64Array(size + 1);
  const owner = new Int32Array(size + 1).fill(-1);

  for (const start of range(points.length)) {
    const slack = new Float64Array(size).fill(Infinity);
    const previous = new Int32Array(size).fill(size);
    const isVisited = new Uint8Array(size + 1);
    let current = size;
    owner[size] = start;
    while (owner[current] >= 0) {
      isVisited[current] = 1;
      const i = owner[current];
      let next = -1;
      for (let j = 0; j < size; j++) {
        if (isVisited[j]) continue;
        const reduced = cost(i, j) - pointPrice[i] - targetPrice[j];
        if (reduced < slack[j]) [slack[j], previous[j]] = [reduced, current];
        if (next < 0 || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      for (let j = 0; j <= size; j++) {
        if (isVisited[j]) {
          pointPrice[owner[j]] += step;
          targetPrice[j] -= step;
        } else slack[j] -= step;
      }
      current = next;
    }
    for (; current !== size; current = previous[current]) owner[current] = owner[previous[current]];
  }
  return points.map((_, i) => targets[owner.indexOf(i)]);
}

/** √Σ |pole − target|² under the best matching. */
export function distanceBetween(poles: readonly Complex[], targets: readonly Complex[]): number {
  const matched = matchTargets(poles, targets);
  return Math.sqrt(sum(poles.map((pole, k) => separation(pole, matched[k]) ** 2)));
}
