import { describe, expect, it } from 'vitest';
import { range } from '../../base/arrays/sequences.js';
import { mergeRootClusters, rootClusters } from './root-clusters.js';

const ring = (center, radius, count) =>
  range(count).map((k) => ({
    re: center + radius * Math.cos((2 * Math.PI * k) / count),
    im: radius * Math.sin((2 * Math.PI * k) / count),
  }));
const source = { size: 6, normAt: () => 3 };

describe('clusters of computed roots', () => {
  it('merge the ring that rounding makes of a fivefold root, and leave its neighbour', () => {
    const merged = mergeRootClusters([...ring(-2, 1e-3, 5), { re: -2.1, im: 0 }], source);
    expect(new Set(merged.slice(0, 5)).size).toBe(1);
    expect(merged[0]).toEqual({ re: expect.closeTo(-2, 14), im: 0 });
    expect(merged[5]).toEqual({ re: -2.1, im: 0 });
  });

  it('keep apart a ring that is too wide for rounding, but not for a tolerance', () => {
    const points = ring(-2, 1e-2, 3);
    const sizes = (context) => rootClusters(points, source, context).map((c) => c.members.length);
    expect(sizes({})).toEqual([1, 1, 1]);
    expect(sizes({ tolerance: 1e-6 })).toEqual([3, 1, 1, 1]);
  });

  it('are none for no roots', () => {
    expect(rootClusters([], source)).toEqual([]);
  });
});
