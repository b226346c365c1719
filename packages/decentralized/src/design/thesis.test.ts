import { describe, expect, it } from 'vitest';
import { ask, THESIS } from '../plugin.fixtures.js';

const design = (example, request) => ask('decentralized-place', { ...THESIS[example], ...request });

describe("Al-Hamadi's designs", () => {
  it.each([
    ['3.9.1', { poles: '[-1, -0.5, -0.3]', orders: [1, 0] }, 1],
    ['3.9.1', { poles: '[-1, -2+i, -2-i]', method: 'one-row' }, 1],
    ['3.9.1', { poles: '[-1, -0.5]' }, 1],
    ['3.9.2', { poles: '[-0.2, -1]' }, 0],
    ['3.9.3', { poles: '[-2, -1+i, -1-i]', method: 'optimize' }, 0],
    ['3.9.3', { poles: '[-2, -1+i, -1-i]', method: 'one-row' }, 1],
    ['3.10.3', { poles: '[-2.2+2.2*i, -2.2-2.2*i]', gainBound: 125, field: 'R' }, 0],
    ['4.4', { poles: '[-1+i, -1-i, -1.5+0.5*i, -1.5-0.5*i, -2+i, -2-i, -3]', orders: [1, 1] }, 2],
    ['4.4', { poles: '[-1, -1, -1, -2, -2, -2, -7]', orders: [1, 1], field: 'R' }, 2],
  ])('places the poles of %s: %j', (example, request, order) => {
    expect(design(example, request)).toMatchObject({ placed: true, order });
  });

  // The printed controllers reach 7.19, 1.12, 1.71, 2.01 and 2.34.
  it.each([
    ['3.9.1', { poles: '[-1, -0.5]', orders: [0, 0], margin: 0.1 }, 2.14],
    ['3.10.1', { poles: '[-1+i, -1-i]', orders: [0, 0], margin: 1, damping: 0.7 }, 1.125],
    ['3.10.2', { poles: '[-1+i, -1-i, -2]', orders: [0, 0] }, 1.05],
    ['3.10.2', { poles: '[-1+i, -1-i, -2+i, -2-i]', orders: [1, 0] }, 1.45],
    ['4.3', { poles: '[-1+i, -1-i, -2+i, -2-i, -2.5]', orders: [0, 0] }, 2.341],
  ])('comes at least as near in %s: %j', (example, request, bound) => {
    const { placed, distance, poles, warnings } = design(example, request);
    expect(placed).toBe(false);
    expect(warnings).toContain('not-placed');
    expect(distance).toBeLessThan(bound);
    for (const { re } of poles) expect(-re).toBeGreaterThan(0.999 * (request.margin ?? 0));
  });
});
